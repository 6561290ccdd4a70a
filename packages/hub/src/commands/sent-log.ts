import type { Connection } from "../driver.js";
import type { Change } from "../model/changes.js";
import type { Property } from "../model/property.js";
import { isSwitchOff, type Batch } from "./batch.js";
import type { Command } from "./command.js";

/** The newest command that was sent for each property, so that an older one is never sent or judged after it. */
export class SentLog {
  /** The value is `undefined` where the device chose it, as a side effect. */
  readonly #newest = new Map<string, { commandId: number; value: Change["value"] | undefined }>();
  /** For each property, the newest command that sent another value than the one before it. */
  readonly #lastChangeIds = new Map<string, number>();
  #lastModeChangeId = 0;
  #lastRawWriteId = 0;

  record({ commands, winners }: Batch, connection: Connection): void {
    for (const { raw, id } of commands) if (raw) this.#lastRawWriteId = id;
    for (const [name, { change, command }] of winners) {
      this.#note(name, command.id, change.value);
      for (const affected of connection.sideEffects?.(change) ?? []) {
        if (!winners.has(affected)) this.#note(affected, command.id, undefined);
      }
      if (change.property.role === "mode" || isSwitchOff(change)) {
        this.#lastModeChangeId = Math.max(this.#lastModeChangeId, ...commands.map(({ id }) => id));
      }
    }
  }

  /** Takes out of a command the values that newer ones have replaced, and ends it if none is left. */
  supersede(command: Command): void {
    for (const name of command.open.keys()) if (this.#isReplaced(command, name)) command.markSuperseded(name);
    command.endIfDone();
  }

  /**
   * Whether a later command could explain a new value of this property.
   * A device may keep other settings for each mode, and may reset some as it switches off.
   */
  mayHaveChangedSince(command: Command, { name, role }: Property, sentUpToId: number): boolean {
    const followsMode = role !== "power" && role !== "mode";
    return (
      this.#isReplaced(command, name) ||
      // The value may have been changed and changed back, with a reading in between.
      (this.#lastChangeIds.get(name) ?? 0) > sentUpToId ||
      this.#lastRawWriteId > command.id ||
      (followsMode && this.#lastModeChangeId > sentUpToId)
    );
  }

  #isReplaced({ id, asked }: Command, name: string): boolean {
    const newest = this.#newest.get(name);
    return newest !== undefined && newest.commandId > id && newest.value !== asked[name];
  }

  #note(name: string, commandId: number, value: Change["value"] | undefined): void {
    const before = this.#newest.get(name);
    if (commandId < (before?.commandId ?? 0)) return;
    if (value !== before?.value) this.#lastChangeIds.set(name, commandId);
    this.#newest.set(name, { commandId, value });
  }
}
