import type { Connection } from "../driver.js";
import type { Change } from "../model/changes.js";
import type { Property } from "../model/property.js";
import { changesOf, isSwitchOff, type Batch } from "./batch.js";
import type { Command } from "./command.js";

/** The newest command that was sent for each setting, so that an older one is never sent or judged after it. */
export class SentLog {
  /** The value is `undefined` where the device chose it, as a side effect. */
  readonly #newest = new Map<string, { commandId: number; value: Change["value"] | undefined }>();
  /** For each setting, the newest command that sent another value than the one before it. */
  readonly #lastChangeIds = new Map<string, number>();
  /** The setting that each of a command's properties stood for when it was last sent. */
  readonly #sentAs = new WeakMap<Command, Batch["settings"]>();
  #last: { readonly batch: Batch; readonly connection: Connection } | undefined;
  #lastModeChangeId = 0;
  #lastRawWriteId = 0;

  record(batch: Batch, connection: Connection): void {
    const { commands, winners, settings } = batch;
    this.#last = { batch, connection };
    for (const command of commands) this.#sentAs.set(command, settings);
    const settingOf = (name: string): string =>
      settings.get(name) ?? connection.settingOf?.(name, changesOf(batch)) ?? name;
    for (const { raw, id } of commands) if (raw) this.#lastRawWriteId = id;
    for (const [name, { change, command }] of winners) {
      this.#note(settingOf(name), command.id, change.value);
      for (const affected of connection.sideEffects?.(change) ?? []) {
        if (!winners.has(affected)) this.#note(settingOf(affected), command.id, undefined);
      }
      if (change.property.role === "mode" || isSwitchOff(change)) {
        this.#lastModeChangeId = Math.max(this.#lastModeChangeId, ...commands.map(({ id }) => id));
      }
    }
  }

  /** Takes out of a command the values that newer ones have replaced, and ends it if none is left. */
  supersede(command: Command): void {
    for (const name of command.open.keys()) {
      if (this.#isReplaced(command, name, this.#settingNow(command, name))) command.markSuperseded(name);
    }
    command.endIfDone();
  }

  /**
   * Whether a later command could explain a new value of this property.
   * A device may keep other settings for each mode, and may reset some as it switches off.
   */
  mayHaveChangedSince(command: Command, { name, role }: Property, sentUpToId: number): boolean {
    const followsMode = role !== "power" && role !== "mode";
    const setting = this.#sentAs.get(command)?.get(name) ?? name;
    return (
      this.#isReplaced(command, name, setting) ||
      // The value may have been changed and changed back, with a reading in between.
      (this.#lastChangeIds.get(setting) ?? 0) > sentUpToId ||
      this.#lastRawWriteId > command.id ||
      (followsMode && this.#lastModeChangeId > sentUpToId)
    );
  }

  /** The setting that a property is being sent to, or would go to if its command were sent next. */
  #settingNow(command: Command, name: string): string {
    if (!this.#last) return name;
    const { batch, connection } = this.#last;
    if (batch.commands.includes(command)) return batch.settings.get(name) ?? name;
    return connection.settingOf?.(name, [...command.open.values()]) ?? name;
  }

  #isReplaced({ id, asked }: Command, name: string, setting: string): boolean {
    const newest = this.#newest.get(setting);
    return newest !== undefined && newest.commandId > id && newest.value !== asked[name];
  }

  #note(setting: string, commandId: number, value: Change["value"] | undefined): void {
    const before = this.#newest.get(setting);
    if (commandId < (before?.commandId ?? 0)) return;
    if (value !== before?.value) this.#lastChangeIds.set(setting, commandId);
    this.#newest.set(setting, { commandId, value });
  }
}
