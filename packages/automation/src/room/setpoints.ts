import type { Clock } from "@hvac/core";
import type { Memory } from "@hvac/hub";
import { z } from "zod";
import { MAX_OFFSET_K, type Offsets } from "./regulator.js";

export const MEMORY_KEY = "room";

const pairSchema = z.object({
  target: z.number(),
  setpoint: z.number(),
  /** What the setpoint was worked out for. `null` if it has yet to be. */
  purpose: z.enum(["heat", "cool", "plain"]).nullable(),
  /** Whether a person chose the setpoint at the unit. */
  isResting: z.boolean(),
});

/** A target and the unit's setpoint that stands for it, in the device's unit. */
export type Pair = Readonly<z.infer<typeof pairSchema>>;
export type Purpose = NonNullable<Pair["purpose"]>;

const offsetSchema = z.number().min(-MAX_OFFSET_K).max(MAX_OFFSET_K);

const recordSchema = z.object({
  hardwareId: z.string().nullable(),
  offsets: z.object({ heat: offsetSchema, cool: offsetSchema }),
  /** By setting, since some units keep a setpoint for each mode. */
  pairs: z.record(z.string(), pairSchema),
  /** A write that may or may not have reached the unit. */
  unconfirmed: z.object({ setting: z.string(), pair: pairSchema }).optional(),
  /** Set from a resume until the unit can be seen. */
  mustResume: z.boolean().optional(),
});

type RoomRecord = z.infer<typeof recordSchema>;

const emptyRecord = (): RoomRecord => ({ hardwareId: null, offsets: { heat: 0, cool: 0 }, pairs: {} });

/** For this long after a write, a unit may show the old value again, briefly or for good. */
const SETTLING_MS = 12_000;
/** One late answer can show a wrong value for this long. */
const GLITCH_MS = 4000;
/** An unconfirmed write that does not show after this long in sight of the unit never arrived. */
const UNCONFIRMED_MS = 120_000;
/** An offset is stored once it has moved this far, so that learning costs a few writes a day. */
const STORED_OFFSET_STEP_K = 0.1;

/** A display in °F rounds a setpoint in °C by less than this, and the smallest real change is more. */
export const isSameSetpoint = (a: number, b: number): boolean => Math.abs(a - b) < 0.45;

/** Remembers which target the unit's setpoint stands for, and tells our own writes from a person's change. */
export class Setpoints {
  readonly #deviceId: string;
  readonly #memory: Memory;
  readonly #clock: Clock;
  #record: RoomRecord;
  #saved: string | undefined;
  /** The pair that the last change replaced. It comes back if the unit soon shows its setpoint again. */
  #former: { readonly setting: string; readonly pair: Pair; readonly untilMs: number } | undefined;
  #unconfirmedUntilMs = Infinity;
  /** The last setpoint that the unit gave itself. */
  #drifted: number | undefined;

  constructor(deviceId: string, memory: Memory, clock: Clock) {
    this.#deviceId = deviceId;
    this.#memory = memory;
    this.#clock = clock;
    this.#record = recordSchema.safeParse(memory.get(deviceId, MEMORY_KEY)).data ?? emptyRecord();
    this.#saved = JSON.stringify(this.#record);
  }

  get offsets(): Offsets {
    return this.#record.offsets;
  }

  get mustResume(): boolean {
    return this.#record.mustResume ?? false;
  }

  set mustResume(must: boolean) {
    this.#record.mustResume = must || undefined;
    this.#save();
  }

  /** Whether the unit may yet turn out to have another setpoint, because of a recent change. */
  get isSettling(): boolean {
    return this.#clock.nowMs() < (this.#former?.untilMs ?? -Infinity);
  }

  pairOf(setting: string): Pair | undefined {
    return this.#record.pairs[setting];
  }

  /** What was learnt says nothing about a unit that replaces this one. */
  keepTo(hardwareId: string | null): void {
    if (hardwareId === null || hardwareId === this.#record.hardwareId) return;
    this.#record = { ...(this.#record.hardwareId === null ? this.#record : emptyRecord()), hardwareId };
  }

  noteOffsets(offsets: Offsets): void {
    const hasMoved = (mode: keyof Offsets): boolean =>
      Math.abs(offsets[mode] - this.offsets[mode]) >= STORED_OFFSET_STEP_K;
    if (!hasMoved("heat") && !hasMoved("cool")) return;
    this.#record.offsets = offsets;
    this.#save();
  }

  noteOffline(): void {
    this.#unconfirmedUntilMs = Infinity;
  }

  /** Stored before the write, so that it is known as ours even if the hub is killed meanwhile. */
  noteSending(setting: string, pair: Pair): void {
    this.#record.unconfirmed = { setting, pair };
    this.#unconfirmedUntilMs = Infinity;
    this.#save();
  }

  noteNotApplied(): void {
    this.#record.unconfirmed = undefined;
    this.#save();
  }

  noteApplied(setting: string, pair: Pair): void {
    this.#record.unconfirmed = undefined;
    this.#drifted = undefined;
    this.#replace(setting, pair, SETTLING_MS);
  }

  put(setting: string, pair: Pair): void {
    this.#replace(setting, pair, 0);
  }

  /** Takes in the setpoint that the unit shows. `isOwnDoing` says whether the unit may have moved it there by itself. */
  observe(setting: string, shown: number, purpose: Purpose, isOwnDoing: (from: number) => boolean): void {
    const pair = this.pairOf(setting);
    const nowMs = this.#clock.nowMs();
    this.#unconfirmedUntilMs = Math.min(this.#unconfirmedUntilMs, nowMs + UNCONFIRMED_MS);
    if (this.#record.unconfirmed && nowMs > this.#unconfirmedUntilMs) this.noteNotApplied();
    if (pair && isSameSetpoint(shown, pair.setpoint)) {
      this.#drifted = undefined;
      return;
    }
    const { unconfirmed } = this.#record;
    const former = this.isSettling ? this.#former : undefined;
    if (unconfirmed?.setting === setting && isSameSetpoint(shown, unconfirmed.pair.setpoint)) {
      this.noteApplied(setting, unconfirmed.pair);
    } else if (!pair) {
      this.put(setting, { target: shown, setpoint: shown, purpose, isResting: false });
    } else if (former?.setting === setting && isSameSetpoint(shown, former.pair.setpoint)) {
      this.#replace(setting, former.pair, SETTLING_MS);
    } else if (isOwnDoing(pair.setpoint)) {
      this.#drifted = shown;
    } else {
      const isHarmless = shown === this.#drifted || isSameSetpoint(shown, pair.target);
      this.#drifted = undefined;
      this.#replace(setting, { ...pair, setpoint: shown, isResting: pair.isResting || !isHarmless }, GLITCH_MS);
    }
  }

  forget(): void {
    this.#memory.set(this.#deviceId, MEMORY_KEY, null);
  }

  #replace(setting: string, pair: Pair, undoableMs: number): void {
    const before = this.pairOf(setting);
    this.#former = before && { setting, pair: before, untilMs: this.#clock.nowMs() + undoableMs };
    this.#record.pairs[setting] = pair;
    this.#save();
  }

  #save(): void {
    const json = JSON.stringify(this.#record);
    if (json === this.#saved) return;
    this.#saved = json;
    this.#memory.set(this.#deviceId, MEMORY_KEY, JSON.parse(json));
  }
}
