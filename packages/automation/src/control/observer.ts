import type { Clock } from "@hvac/core";
import { withRole, type CommandReport, type Device, type Property } from "@hvac/hub";
import type { ControlRecord, Values } from "./record.js";
import { rivalsOf, viewsOf } from "./views.js";

/** A difference must last this long, since one late answer can show an old value for the length of a poll. */
const CONFIRM_MS = 4000;
/** For this long after a command, the device may still be settling on its values. */
const SETTLING_MS = 12_000;
/** A ventilation unit ends a boost by itself after 30 minutes. */
const OWN_BOOST_END_MS = 29 * 60_000;

/** Changes that the hub did not make. */
export interface Found {
  readonly byPerson: Values;
  readonly byDevice: Values;
  /** Values seen for the first time, which are no change. */
  readonly first: Values;
  /** Whether they were made at some time while the hub could not see the device. */
  readonly afterGap: boolean;
}

/** Tells a person's change at the remote control from our own writes, and from what a device does by itself. */
export class Observer {
  readonly #device: Device;
  readonly #record: ControlRecord;
  readonly #clock: Clock;
  #afterGap = true;
  #differsSinceMs: number | undefined;
  #lastCommandMs = -Infinity;
  #justWritten: readonly string[] = [];

  constructor(device: Device, record: ControlRecord, clock: Clock) {
    this.#device = device;
    this.#record = record;
    this.#clock = clock;
  }

  get isAfterGap(): boolean {
    return this.#afterGap;
  }

  /** When `take` should next be called, on the monotonic clock. */
  get dueMs(): number {
    const differing = this.#differing();
    if (differing.length === 0) this.#differsSinceMs = undefined;
    if (differing.length === 0 || !this.#canLook()) return Infinity;
    const nowMs = this.#clock.nowMs();
    if (this.#afterGap || differing.some(({ name }) => !(name in this.#record.seen))) return nowMs;
    const dueMs = (this.#differsSinceMs ??= nowMs) + CONFIRM_MS;
    const areAllSettling = differing.every(({ name }) => this.#isSettling(name));
    return areAllSettling ? Math.max(dueMs, this.#lastCommandMs + SETTLING_MS) : dueMs;
  }

  /** The hub has lost sight of the device. */
  noteGap(): void {
    this.#afterGap = true;
  }

  /** Gives whether other hardware has taken the device's place. What that shows is nobody's change. */
  noteHardware(): boolean {
    const { hardwareId } = this.#device.info;
    const before = this.#record.hardwareId;
    if (!this.#device.available || hardwareId === null || hardwareId === before) return false;
    this.#record.hardwareId = hardwareId;
    if (before !== undefined) this.#record.seen = {};
    return before !== undefined;
  }

  /** What a command read back is what the device is compared with from now on. */
  noteCommand({ applied, changes, raw, outcome }: CommandReport): void {
    // A heat pump's power, mode and circuits change together.
    if (rivalsOf(this.#device, applied).length > 0) for (const name of viewsOf(this.#device)) this.accept(name);
    if (this.#device.state.leftOff === true) this.accept("leftOff");
    if (raw !== null || (outcome === "failed" && applied.length === 0)) return;
    const earlier = this.#justWritten.filter((name) => this.#isSettling(name));
    this.#justWritten = [...new Set([...earlier, ...Object.keys(changes)])];
    this.#lastCommandMs = this.#clock.nowMs();
    for (const name of applied) this.accept(name);
  }

  /** Takes the device's present value as known, so that it counts as nobody's change. */
  accept(name: string): void {
    const value = this.#device.state[name] ?? null;
    if (value === null) return;
    const isPower = withRole(this.#device, "power")?.name === name;
    if (isPower && value === false && this.#record.seen[name] === true) this.#record.offAtMs = this.#clock.wallMs();
    this.#record.seen[name] = value;
  }

  /** Gives what has changed since the last look, or `undefined` if the device cannot be judged now. */
  take(): Found | undefined {
    if (!this.#canLook()) return undefined;
    const found = { byPerson: {} as Values, byDevice: {} as Values, first: {} as Values, afterGap: this.#afterGap };
    const differing = this.#differing().filter(({ name }) => !this.#isSettling(name));
    for (const property of differing) {
      const { name } = property;
      const value = this.#device.state[name] ?? "";
      if (!(name in this.#record.seen)) found.first[name] = value;
      else if (this.#isOwnDoing(property)) found.byDevice[name] = value;
      else found.byPerson[name] = value;
    }
    for (const { name } of differing) this.accept(name);
    this.accept("leftOff");
    this.#afterGap = false;
    this.#differsSinceMs = undefined;
    return found;
  }

  #canLook(): boolean {
    return this.#device.available && Object.keys(this.#device.pendingChanges).length === 0;
  }

  #isSettling(name: string): boolean {
    return this.#justWritten.includes(name) && this.#clock.nowMs() < this.#lastCommandMs + SETTLING_MS;
  }

  #differing(): Property[] {
    const { properties, state } = this.#device;
    const { seen } = this.#record;
    return properties.filter(({ name, writable }) => writable && (state[name] ?? seen[name]) !== seen[name]);
  }

  /** Whether the device is known to make this change by itself. */
  #isOwnDoing({ name, role }: Property): boolean {
    const { state } = this.#device;
    const [before, now] = [this.#record.seen[name], state[name]];
    const sinceCommandMs = (this.#differsSinceMs ?? this.#clock.nowMs()) - this.#lastCommandMs;
    // The hub left a heat pump off, or has switched it on again.
    const wasLeftOff = state.leftOff === true || this.#record.seen.leftOff === true;
    if (wasLeftOff && viewsOf(this.#device).includes(name)) return true;
    // A side effect of a command, as when a fan speed ends turbo, or a mode brings its own setpoint.
    if (role !== "power" && sinceCommandMs < SETTLING_MS && !this.#justWritten.includes(name)) return true;
    if (role === "boost") {
      const { boostAtMs } = this.#record;
      return now === false && (boostAtMs === undefined || this.#clock.wallMs() - boostAtMs >= OWN_BOOST_END_MS);
    }
    if (role === "mode") return before === "vacation" && state.modeTimeLeft === 0;
    if (role === "fanSpeed") return state.scheduleEnabled === true;
    if (typeof before !== "number" || typeof now !== "number") return false;
    if (role === "holiday" || name === "modeTimeLeft") return now < before;
    // Sleep shifts the setpoint through the night, and a display in °F rounds it.
    return role === "setpoint" && (state.sleep === true || Math.abs(now - before) < 0.45);
  }
}
