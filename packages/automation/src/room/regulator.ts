import { InputError } from "@hvac/core";
import { MINUTE_MS } from "../calendar/zone.js";

/** How far above the target the unit must be set in each mode, in kelvin. */
export interface Offsets {
  readonly heat: number;
  readonly cool: number;
}

export interface RegulatorOptions {
  /** The unit's setpoints, in °C. The steps count from `min`. */
  readonly step: number;
  readonly min: number;
  readonly max: number;
  /** A reading that is older than this is not trusted. Default: 150 minutes. */
  readonly staleAfterMs?: number | undefined;
  /** What an earlier regulator had learnt. Default: nothing. */
  readonly offsets?: Offsets | undefined;
}

export interface RegulatorInput {
  /** On any clock that does not jump. */
  readonly nowMs: number;
  /** Any mode but `heat` and `cool` gets the plain target. */
  readonly mode: string;
  readonly targetC: number;
  /** The room's last reading, or `null` if there is none. */
  readonly roomC: number | null;
  readonly roomAgeMs: number;
  /** What the unit is set to now. */
  readonly setpointC: number;
}

export const DEFAULT_STALE_AFTER_MS = 150 * MINUTE_MS;
export const MAX_OFFSET_K = 6;
/** A room takes this long to follow a new target, so its error until then says nothing about the unit. */
const SETTLE_MS = 30 * MINUTE_MS;
/** Each command beeps, so adjustments keep this far apart. */
const ADJUSTMENT_GAP_MS = 30 * MINUTE_MS;
/** A late call counts for no more than this, as nothing is known of the time in between. */
const LONGEST_STEP_MINUTES = 5;
const SMOOTHING_MINUTES = 20;
const LEARNING_MINUTES = 240;
const MAX_ERROR_K = 2;
const DEAD_BAND_K = 0.3;
const ERROR_GAIN = 0.75;
/** Finer steps than this are not worth a beep. */
const SMALLEST_ADJUSTMENT_K = 1;
const EPSILON_K = 1e-6;

const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

export const isRoomTemperature = (celsius: unknown): celsius is number =>
  typeof celsius === "number" && celsius >= -40 && celsius <= 60;

/**
 * Finds the setpoint at which a unit holds its room at a target. It slowly learns an offset for each mode, and adds a
 * share of the room's smoothed error. It has no I/O and no timers: call `next` about once a minute.
 */
export class Regulator {
  readonly #options: RegulatorOptions;
  readonly #offsets: { heat: number; cool: number };
  #aim: { readonly mode: string; readonly targetC: number; readonly sinceMs: number } | undefined;
  #errorK = 0;
  #lastCallMs = -Infinity;
  #setpointC: number | undefined;
  #setpointSinceMs = -Infinity;

  constructor(options: RegulatorOptions) {
    const { step, min, max } = options;
    if (!(step > 0 && min <= max && Number.isFinite(step + min + max))) {
      throw new InputError(`A regulator needs a step above 0 and a range, not ${min} to ${max} in steps of ${step}.`);
    }
    this.#options = options;
    this.#offsets = { heat: 0, cool: 0, ...options.offsets };
  }

  get offsets(): Offsets {
    return { ...this.#offsets };
  }

  /** The setpoint that the unit should have, in °C. It is `setpointC` itself while nothing need be sent. */
  next(input: RegulatorInput): number {
    const { nowMs, mode, targetC, roomC, roomAgeMs, setpointC } = input;
    const { step, staleAfterMs = DEFAULT_STALE_AFTER_MS } = this.#options;
    // A change is seen one call after it was made.
    if (setpointC !== (this.#setpointC ?? setpointC)) {
      this.#setpointSinceMs = Math.max(this.#lastCallMs, nowMs - MINUTE_MS);
    }
    this.#setpointC = setpointC;
    const minutes = clamp((nowMs - this.#lastCallMs) / MINUTE_MS, 0, LONGEST_STEP_MINUTES);
    this.#lastCallMs = nowMs;

    const aim = this.#aim;
    const isNewAim = aim?.mode !== mode || aim.targetC !== targetC;
    if (isNewAim) this.pause(input);
    if (mode !== "heat" && mode !== "cool") return this.#nearest(targetC, setpointC);
    if (isNewAim) return this.#nearest(targetC + this.#offsets[mode], setpointC);

    const isFresh = isRoomTemperature(roomC) && roomAgeMs <= staleAfterMs;
    if (!isFresh) this.#errorK = 0;
    else if (nowMs - aim.sinceMs >= SETTLE_MS) this.#learn(mode, targetC - roomC, setpointC, minutes);

    const wantedC = targetC + this.#offsets[mode] + ERROR_GAIN * this.#errorK;
    const isWorthSending = !isFresh || Math.abs(wantedC - setpointC) >= Math.max(step, SMALLEST_ADJUSTMENT_K);
    const isDue = nowMs - this.#setpointSinceMs >= ADJUSTMENT_GAP_MS;
    return isWorthSending && isDue ? this.#nearest(wantedC, setpointC) : setpointC;
  }

  /**
   * Call this in place of `next` while the room says nothing about the unit, as when that is off or a window is open.
   * The unit's setpoint is taken to suit this target, and nothing is learnt for the next 30 minutes.
   */
  pause({ nowMs, mode, targetC }: Pick<RegulatorInput, "nowMs" | "mode" | "targetC">): void {
    this.#aim = { mode, targetC, sinceMs: nowMs };
    this.#errorK = 0;
    this.#setpointSinceMs = nowMs;
  }

  #learn(mode: keyof Offsets, errorK: number, setpointC: number, minutes: number): void {
    const { min, max } = this.#options;
    this.#errorK += ((clamp(errorK, -MAX_ERROR_K, MAX_ERROR_K) - this.#errorK) * minutes) / SMOOTHING_MINUTES;
    const isAtLimit = this.#errorK > 0 ? setpointC >= max - EPSILON_K : setpointC <= min + EPSILON_K;
    if (Math.abs(this.#errorK) <= DEAD_BAND_K || isAtLimit) return;
    const offsetK = this.#offsets[mode] + (this.#errorK * minutes) / LEARNING_MINUTES;
    this.#offsets[mode] = clamp(offsetK, -MAX_OFFSET_K, MAX_OFFSET_K);
  }

  #nearest(wantedC: number, presentC: number): number {
    const { step, min, max } = this.#options;
    const nearestC = clamp(min + Math.round((wantedC - min) / step) * step, min, max);
    // A unit whose display is in °F shows its setpoint a little beside the steps.
    return Math.abs(nearestC - presentC) < step * 0.45 ? presentC : nearestC;
  }
}
