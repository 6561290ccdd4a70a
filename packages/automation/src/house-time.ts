import type { Clock } from "@hvac/core";
import type { Memory } from "@hvac/hub";
import { z } from "zod";
import type { AwayPeriod } from "./control/context.js";
import { HOUSE } from "./house-id.js";

/** Time servers step a clock back by a little now and then, which is no reason to pause. */
const TOLERANCE_MS = 120_000;
/** How often the latest time is stored, which is a trade against wear on an SD card. */
const STORE_EVERY_MS = 600_000;
/** If the two clocks part by more than this between two looks, the wall clock was set. */
const JUMP_MS = 1000;

const periodSchema = z.object({ fromMs: z.number(), untilMs: z.number().optional(), hasBegun: z.boolean() });

/**
 * Whether the wall clock can be believed, and whether the household is away. A machine with no clock of its own starts
 * in the past, and schedules must not run on that time.
 */
export class HouseTime {
  readonly #clock: Clock;
  readonly #memory: Memory;
  #latestMs: number;
  #storedLatestMs: number;
  #offsetMs: number;
  #period: z.infer<typeof periodSchema> | undefined;

  constructor(clock: Clock, memory: Memory) {
    this.#clock = clock;
    this.#memory = memory;
    this.#latestMs = this.#storedLatestMs = z.number().safeParse(memory.get(HOUSE, "latestTimeMs")).data ?? 0;
    this.#offsetMs = clock.wallMs() - clock.nowMs();
    this.#period = periodSchema.safeParse(memory.get(HOUSE, "away")).data;
  }

  /** The latest time that the hub has ever seen. */
  get latestMs(): number {
    return this.#latestMs;
  }

  get isTrusted(): boolean {
    return this.#clock.wallMs() >= this.#latestMs - TOLERANCE_MS;
  }

  /** The absence that is planned or in force. */
  get period(): (AwayPeriod & { readonly hasBegun: boolean }) | undefined {
    return this.#period;
  }

  /** How long until an absence begins or ends. */
  get awayDueInMs(): number {
    if (!this.#period || !this.isTrusted) return Infinity;
    const { hasBegun, fromMs, untilMs = Infinity } = this.#period;
    return (hasBegun ? untilMs : fromMs) - this.#clock.wallMs();
  }

  /** Gives whether the wall clock has been set since the last look. */
  look(): boolean {
    const wallMs = this.#clock.wallMs();
    const offsetMs = wallMs - this.#clock.nowMs();
    const hasJumped = Math.abs(offsetMs - this.#offsetMs) > JUMP_MS;
    if (hasJumped) this.#offsetMs = offsetMs;
    this.#latestMs = Math.max(this.#latestMs, wallMs);
    if (this.#latestMs - this.#storedLatestMs >= STORE_EVERY_MS) this.#storeLatest();
    return hasJumped;
  }

  /** The owner says that the clock is right, and the later time that it once showed was wrong. */
  confirm(): void {
    this.#latestMs = this.#clock.wallMs();
    this.#storeLatest();
  }

  setAway(period: AwayPeriod | undefined): void {
    this.#storePeriod(period && { ...period, hasBegun: period.fromMs <= this.#clock.wallMs() });
  }

  /** Begins or ends the absence if that is due, and says which it did. */
  advanceAway(): "begun" | "ended" | undefined {
    const period = this.#period;
    if (!period || this.awayDueInMs > 0) return undefined;
    const isOver = (period.untilMs ?? Infinity) <= this.#clock.wallMs();
    this.#storePeriod(isOver ? undefined : { ...period, hasBegun: true });
    return isOver ? "ended" : "begun";
  }

  #storePeriod(period: z.infer<typeof periodSchema> | undefined): void {
    this.#period = period;
    this.#memory.set(HOUSE, "away", period ?? null);
  }

  #storeLatest(): void {
    this.#storedLatestMs = this.#latestMs;
    this.#memory.set(HOUSE, "latestTimeMs", this.#latestMs);
  }
}
