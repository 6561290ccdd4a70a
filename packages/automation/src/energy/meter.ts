import type { Device, Value } from "@hvac/hub";
import { HOUR_MS } from "../calendar/zone.js";
import { isZone } from "../control/products.js";
import { isCount, isOtherHardware, parseBaseline, readCounter, type Baseline } from "./counter.js";
import { RUN, RUN_IN, SPREAD, WH } from "./day-row.js";
import type { Ledger, Span } from "./ledger.js";

/** Books a span in which a device was seen to run, or to rest. */
export function bookRunning(ledger: Ledger, deviceId: string, span: Span, isRunning: boolean, mode?: string): void {
  const series = isRunning && mode !== undefined ? RUN_IN + mode : RUN;
  ledger.book(deviceId, series, span, isRunning ? (span.toMs - span.fromMs) / 1000 : 0);
}

/** Turns what one device reports into bookings. */
export class Meter {
  readonly #device: Device;
  readonly #ledger: Ledger;
  /** When the device was last looked at, on the monotonic clock, and what it did then. */
  #lookedMs = 0;
  #isRunning: boolean | undefined;
  #mode: string | undefined;
  #watts: number | undefined;
  #baseline: Baseline | undefined;
  #hasLoaded = false;

  constructor(device: Device, ledger: Ledger) {
    this.#device = device;
    this.#ledger = ledger;
  }

  /**
   * Books what the device has done since the last look, up to `untilMs` on the monotonic clock. Adding `offsetMs`
   * gives the wall clock's time. A span over `longestMs` means that the hub did not run, so it is left as no data.
   */
  bookUntil(untilMs: number, offsetMs: number, longestMs: number): void {
    const lengthMs = untilMs - this.#lookedMs;
    if (lengthMs <= 0 || lengthMs > longestMs) return;
    const span = { fromMs: this.#lookedMs + offsetMs, toMs: untilMs + offsetMs };
    const { id } = this.#device;
    if (this.#isRunning !== undefined) bookRunning(this.#ledger, id, span, this.#isRunning, this.#mode);
    if (this.#watts !== undefined) this.#ledger.book(id, WH, span, (this.#watts * lengthMs) / HOUR_MS);
  }

  /** Books nothing from here until the next look. */
  pause(): void {
    this.#isRunning = this.#watts = undefined;
  }

  /** Takes in the device's present values. Gives true if its counter has got a first baseline. */
  look(nowMs: number, wallMs: number): boolean {
    this.#lookedMs = nowMs;
    this.pause();
    const { available, state } = this.#device;
    if (!available) return false;
    const { roles } = this.#device.capabilities;
    const valueOf = (name: string | undefined): Value | undefined => (name === undefined ? undefined : state[name]);
    const [running, mode, watts] = [roles.running ?? roles.power, roles.mode, roles.powerDraw].map(valueOf);
    // An open damper does not say that anything runs.
    if (typeof running === "boolean" && !isZone(this.#device)) this.#isRunning = running;
    this.#mode = typeof mode === "string" ? mode : undefined;
    if (roles.energy !== undefined) return this.#count(valueOf(roles.energy), wallMs);
    // A counter that is known, or may yet be found, would count the same energy again.
    const isOnlyMeter = typeof watts === "number" && !this.#ownBaseline() && !this.#device.health.discovery;
    if (isOnlyMeter && watts >= 0) this.#watts = watts;
    return false;
  }

  #ownBaseline(): Baseline | undefined {
    if (!this.#hasLoaded) this.#baseline = parseBaseline(this.#ledger.baselineOf(this.#device.id));
    this.#hasLoaded = true;
    return this.#baseline && isOtherHardware(this.#baseline, this.#device.pin?.value) ? undefined : this.#baseline;
  }

  #count(wh: Value | undefined, wallMs: number): boolean {
    if (!isCount(wh)) return false;
    const { id, pin } = this.#device;
    const before = this.#ownBaseline();
    const { baseline, rise } = readCounter(before ?? { wh, changedMs: wallMs, seenMs: wallMs }, wh, wallMs);
    if (rise) this.#ledger.book(id, WH, rise, rise.wh, true);
    if (rise?.isSpread) this.#ledger.book(id, SPREAD, rise, 0);
    this.#baseline = { ...baseline, pin: pin?.value ?? baseline.pin };
    this.#ledger.setBaseline(id, this.#baseline);
    return before === undefined;
  }
}
