import { ExpiredError, HvacError, isExpired, type Clock } from "@hvac/core";
import type { State } from "../model/property.js";
import type { Command } from "./command.js";

const MAX_WAITING = 64;
/** A scene is over when no further message has come for this long. */
const GATHER_GAP_MS = 250;
/** Messages that never pause, as from a dragged slider, are sent this often. */
const GATHER_MAX_MS = 1500;

/** The commands of one device that have not been sent, oldest first. */
export class WaitingLine {
  readonly #clock: Clock;
  #commands: Command[] = [];
  #scene = { number: 0, startMs: -Infinity, endMs: -Infinity };

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  get commands(): readonly Command[] {
    return (this.#commands = this.#commands.filter((command) => !command.hasEnded));
  }

  get changes(): State {
    return Object.fromEntries(
      this.commands.flatMap(({ open }) => [...open].map(([name, { value }]) => [name, value] as const)),
    );
  }

  /** Until when the oldest command waits for the rest of its scene. */
  get gatherUntilMs(): number {
    return this.commands[0]?.scene === this.#scene.number ? this.#scene.endMs : -Infinity;
  }

  /** The first moment at which a command is overdue. */
  get nextExpiryMs(): number {
    return Math.min(...this.commands.map(({ sendByMs }) => sendByMs)) + 1;
  }

  add(command: Command, gather: boolean): void {
    if (gather) command.scene = this.#joinScene();
    for (const older of this.commands) {
      if (command.raw && older.raw?.label === command.raw.label) older.supersede("A newer write replaced this one.");
    }
    this.#commands.push(command);
    if (this.commands.length > MAX_WAITING) this.#makeRoom();
  }

  /** Takes back commands for another try. They keep their place, by age. */
  putBack(commands: readonly Command[]): void {
    this.#commands = [...commands, ...this.#commands].sort((a, b) => a.id - b.id);
  }

  take(commands: readonly Command[]): void {
    this.#commands = this.#commands.filter((command) => !commands.includes(command));
  }

  dropExpired(): void {
    for (const command of this.commands) if (isExpired(this.#clock, command.sendByMs)) command.drop(new ExpiredError());
  }

  #joinScene(): number {
    const nowMs = this.#clock.nowMs();
    if (nowMs >= this.#scene.endMs) this.#scene = { number: this.#scene.number + 1, startMs: nowMs, endMs: nowMs };
    this.#scene.endMs = Math.min(nowMs + GATHER_GAP_MS, this.#scene.startMs + GATHER_MAX_MS);
    return this.#scene.number;
  }

  /** Drops a command that newer ones make needless, or else the oldest. The newest is never turned away. */
  #makeRoom(): void {
    const { commands } = this;
    const isCovered = ({ raw, open }: Command, index: number): boolean =>
      !raw && [...open.keys()].every((name) => commands.slice(index + 1).some((newer) => newer.open.has(name)));
    const covered = commands.find(isCovered);
    if (covered) covered.supersede("Newer commands replaced this one.");
    else commands[0]?.drop(new HvacError("BUSY", "The device has too many newer commands, so nothing was sent."));
  }
}
