import { sleep } from "@hvac/core";
import { erdPace } from "../erds/index.js";
import type { Board } from "./board.js";
import type { Bus } from "./bus.js";
import { TYPE_ERD } from "./identify.js";

/** The most of the bus's time that adaptive polling takes, all appliances together. */
const BUS_SHARE = 0.3;
/** The pace for ERDs that have not been read since the start. It leaves the bus mostly idle. */
const FIRST_READ_GAP_MS = 100;
const CHANGED_LATELY_MS = 60_000;
const BATCH_SIZE = 8;
/**
 * What one repeated answer counts as against `BUS_SHARE`. A GEA2 board that misses our ACK sends nothing for up to
 * 113 ms, and other boards' exchanges queue up behind it. bench/gea2.js checks that this keeps nine in ten quick.
 */
const REPEAT_COST_MS = 400;
/** A board's two repeats come within this time. */
const REPEATS_WITHIN_MS = 400;

/**
 * Keeps a board's values current. It reads every ERD in turn (the round robin), and between turns it reads those that
 * tend to change (adaptive refreshes). Only one read is out at a time, so that a write never waits long.
 */
export class Poller {
  readonly #board: Board;
  readonly #bus: Bus;
  readonly #erds: Set<number>;
  readonly #askedAtMs = new Map<number, number>();
  /** When the refresh of an ERD ended, unless it has been asked for since. A value soon after that is a repeat. */
  readonly #refreshedAtMs = new Map<number, number>();
  #round: number[] = [];

  /** Polls the `stored` ERDs, and every other that the board gives. */
  constructor(board: Board, bus: Bus, stored: readonly number[]) {
    this.#board = board;
    this.#bus = bus;
    this.#erds = new Set([...stored, ...board.values.keys()]);
    board.on("value", (erd) => this.#erds.add(erd));
    if (board.settings.protocol !== "gea2") return;
    const stop = board.client.on("value", (source, erd) => {
      const nowMs = board.settings.clock.nowMs();
      const isRepeat =
        source === board.address && nowMs - (this.#refreshedAtMs.get(erd) ?? -Infinity) < REPEATS_WITHIN_MS;
      if (isRepeat) this.#charge(nowMs, REPEAT_COST_MS);
    });
    board.released.addEventListener("abort", stop);
  }

  /** In place of `run`: asks only often enough that a healthy appliance does not look lost. */
  async keepAlive(signal: AbortSignal): Promise<never> {
    const { clock, lostMs } = this.#board.settings;
    for (;;) {
      await sleep(clock, lostMs / 4, signal);
      await this.#ask(TYPE_ERD, signal);
    }
  }

  async run(signal: AbortSignal): Promise<never> {
    const { clock, pollingIntervalMs, lostMs } = this.#board.settings;
    let turnAtMs = clock.nowMs();
    let askedAtMs = turnAtMs;
    for (;;) {
      const unread = [...this.#erds].find((erd) => this.#lastMs(erd) === -Infinity);
      const turnDueMs = turnAtMs + Math.min(pollingIntervalMs, unread === undefined ? Infinity : FIRST_READ_GAP_MS);
      const refreshDueMs = this.#refreshDueMs();
      // Ask something several times within `lostMs`, or slow polling would make a healthy appliance look lost.
      const dueMs = Math.min(turnDueMs, refreshDueMs, askedAtMs + lostMs / 4);
      if (dueMs > clock.nowMs()) await sleep(clock, dueMs - clock.nowMs(), signal);
      askedAtMs = clock.nowMs();
      if (dueMs === turnDueMs) {
        turnAtMs = askedAtMs;
        await this.#ask(unread ?? this.#nextTurn(), signal);
      } else if (dueMs !== refreshDueMs) await this.#ask(TYPE_ERD, signal);
      else await this.refreshIfDue(signal);
    }
  }

  /** At most one adaptive refresh. Discovery calls this between probes, so that the state stays current. */
  async refreshIfDue(signal: AbortSignal): Promise<void> {
    const { settings } = this.#board;
    const startMs = settings.clock.nowMs();
    if (this.#refreshDueMs() > startMs) return;
    const erds = this.#changing().slice(0, BATCH_SIZE);
    if (this.#board.canBatch) {
      for (const erd of erds) this.#noteAsked(erd);
      await this.#board.askBatch(erds, signal);
    } else await this.#ask(erds[0] ?? TYPE_ERD, signal);
    // A batch is repeated as one frame, so its first ERD stands for all.
    this.#refreshedAtMs.set(erds[0] ?? TYPE_ERD, settings.clock.nowMs());
    this.#charge(startMs, settings.clock.nowMs() - startMs);
  }

  /** Puts off the next refresh for long enough that this use of the bus stays within our share. */
  #charge(fromMs: number, usedMs: number): void {
    this.#bus.restUntilMs = Math.max(this.#bus.restUntilMs, fromMs) + usedMs / BUS_SHARE;
  }

  #noteAsked(erd: number): void {
    this.#askedAtMs.set(erd, this.#board.settings.clock.nowMs());
    this.#refreshedAtMs.delete(erd);
  }

  async #ask(erd: number, signal: AbortSignal): Promise<void> {
    this.#noteAsked(erd);
    await this.#board.ask(erd, signal);
  }

  #nextTurn(): number {
    const { settings, values } = this.#board;
    if (!this.#round.length)
      this.#round = [...this.#erds].filter(
        (erd) => !(settings.adaptive && erdPace(erd) === "fixed" && values.has(erd)),
      );
    return this.#round.shift() ?? TYPE_ERD;
  }

  #lastMs(erd: number): number {
    return Math.max(this.#askedAtMs.get(erd) ?? -Infinity, this.#board.readAtMs.get(erd) ?? -Infinity);
  }

  /** The ERDs that adaptive polling refreshes, starting with the one that was read longest ago. */
  #changing(): number[] {
    const { settings, values, changedAtMs } = this.#board;
    if (!settings.adaptive) return [];
    const latelyMs = settings.clock.nowMs() - CHANGED_LATELY_MS;
    return [...values.keys()]
      .filter((erd) => erdPace(erd) === "live" || (changedAtMs.get(erd) ?? -Infinity) > latelyMs)
      .sort((a, b) => this.#lastMs(a) - this.#lastMs(b));
  }

  #refreshDueMs(): number {
    const [stalest] = this.#changing();
    if (stalest === undefined) return Infinity;
    return Math.max(this.#lastMs(stalest) + this.#board.settings.refreshMs, this.#bus.restUntilMs);
  }
}
