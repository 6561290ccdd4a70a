import { describeFault, type Clock, type Logger, type Timer } from "@hvac/core";
import { convertTemperature, type Device, type Memory } from "@hvac/hub";
import { MINUTE_MS } from "../calendar/zone.js";
import { describeRoom } from "./describe.js";
import { MAX_OFFSET_K, Regulator } from "./regulator.js";
import { RoomOverlay } from "./room-overlay.js";
import type { RoomSensor } from "./sensor.js";
import { isSameSetpoint, Setpoints, type Pair, type Purpose } from "./setpoints.js";
import type { RoomStatus } from "./status.js";
import { Tries } from "./tries.js";
import { kelvinIn, nearestSetpoint, type UnitView } from "./unit-view.js";

export interface RoomContext {
  readonly store: Memory;
  readonly clock: Clock;
  readonly logger: Logger;
  isWindowOpen(deviceId: string): boolean;
  report(kind: "sensor" | "regulation", deviceId: string, problem: string | undefined): void;
  onStatus(deviceId: string): void;
  /** The room has no sensor any more, and its unit is back at the plain target. */
  onReleased(deviceId: string): void;
}

interface RunningRegulator {
  readonly instance: Regulator;
  /** The unit and the range that it was made for. */
  readonly key: string;
  /** The mode and target that it has been working on without a break. Empty during a pause. */
  aim: string;
}

/** Lets a schedule's write or the rest of a person's changes go first, so that one event is one command. */
const FOLLOW_UP_MS = 2000;
const AT_LIMIT_ALERT_MS = 120 * MINUTE_MS;
/** A room that is this far from its target is not being held. */
const MISSED_K = 1;

/** Regulates one unit. Without a sensor, it brings the unit back to the plain target and ends. */
export class Room {
  readonly device: Device;
  sensor: RoomSensor | undefined;
  readonly #context: RoomContext;
  readonly #setpoints: Setpoints;
  readonly #overlay: RoomOverlay;
  #regulator: RunningRegulator | undefined;
  readonly #tries: Tries;
  #atLimitSinceMs: number | undefined;
  #followUp: Timer | undefined;
  #shownStatus = "";
  #closed = false;

  constructor(device: Device, context: RoomContext) {
    this.device = device;
    this.#context = context;
    this.#tries = new Tries(context.clock);
    this.#setpoints = new Setpoints(device.id, context.store, context.clock);
    this.#overlay = new RoomOverlay(this.#setpoints, {
      roomC: () => this.sensor?.roomC ?? null,
      offsetK: (purpose) => this.#offsetK(purpose),
    });
  }

  get status(): RoomStatus | undefined {
    const { sensor } = this;
    const { view } = this.#overlay;
    const offsetK = this.#offsetK(view?.purpose ?? "plain");
    return sensor && describeRoom({ sensor, view, pair: this.#pair, offsetK, whyIdle: this.#whyIdle() });
  }

  get #pair(): Pair | undefined {
    const { view } = this.#overlay;
    return view && this.#setpoints.pairOf(view.setting);
  }

  useSensor(sensor: RoomSensor | undefined): void {
    this.sensor = sensor;
    if (!sensor) this.clearAlerts();
    this.show();
    this.#followUpSoon();
  }

  /** Brings what the device shows up to date with the sensor. */
  show(): void {
    this.sensor?.look();
    this.device.setOverlay(this.#overlay);
    this.#publish();
  }

  /** The device has changed, or a command to it has ended. */
  onChange(): void {
    const { view } = this.#overlay;
    const pair = this.#pair;
    // The minute's tick would miss a pause that is shorter than a minute.
    if (this.#whyIdle() || pair?.isResting) this.#pause();
    this.#resumeIfOwed();
    if (!this.sensor || pair?.purpose !== view?.purpose) this.#followUpSoon();
    this.#publish();
  }

  resume(): void {
    // A unit that is out of sight may have been set by its remote control, which only shows when it is back.
    if (!this.#pair?.isResting && this.device.available) return;
    this.#setpoints.mustResume = true;
    this.#resumeIfOwed();
  }

  /** Call once a minute. */
  tick(): void {
    this.show();
    if (!this.#setpoints.isSettling) this.#tries.noteSetpoint(this.#overlay.view?.setpoint ?? null);
    this.onChange();
    this.#regulate();
    this.#reportProblems();
    this.#publish();
  }

  clearAlerts(): void {
    for (const kind of ["sensor", "regulation"] as const) this.#context.report(kind, this.device.id, undefined);
  }

  close(): void {
    this.#closed = true;
    this.#followUp?.cancel();
    this.device.setOverlay(undefined);
  }

  #offsetK(purpose: Purpose): number {
    if (purpose === "plain" || !this.sensor) return 0;
    return this.#setpoints.offsets[purpose];
  }

  #whyIdle(): string | undefined {
    const { view } = this.#overlay;
    if (!this.device.available) return "the unit is offline";
    if (this.#context.isWindowOpen(this.device.id)) return "the window is open";
    if (view?.isOn === false) return "the unit is off";
    if (!view?.property.writable || view.setpoint === null) return "the unit has no temperature to set";
    if (view.purpose === "plain") return "the unit is neither heating nor cooling";
    return view.runsProgramme ? "the unit is in sleep, turbo or frost protection" : undefined;
  }

  /** A person's command that is still waiting would lose to a newer one of ours. */
  #isFree(): boolean {
    return this.device.available && !this.#overlay.own && Object.keys(this.device.pendingChanges).length === 0;
  }

  #followUpSoon(): void {
    if (this.#closed) return;
    this.#followUp ??= this.#context.clock.after(FOLLOW_UP_MS, () => {
      this.#followUp = undefined;
      this.#sendOwed();
    });
  }

  /**
   * The target comes back into view through a command that sends nothing, so that nobody takes it for a change at the
   * remote control. The unit's setpoint then goes with the next command, or by itself if none follows.
   */
  #resumeIfOwed(): void {
    if (!this.#setpoints.mustResume || !this.#isFree()) return;
    this.#setpoints.mustResume = false;
    this.#tries.reset();
    if (this.#pair?.isResting) void this.#send(null);
  }

  /** Sends the setpoint that a new mode, a resume or the end of regulation calls for. */
  #sendOwed(): void {
    const { view } = this.#overlay;
    const pair = this.#pair;
    if (this.#closed || !this.#isFree()) return;
    if (!view?.property.writable || view.setpoint === null || !pair || pair.isResting) {
      if (!this.sensor) this.#release();
      return;
    }
    if (this.sensor && (pair.purpose === view.purpose || !view.isOn)) return;
    if (view.runsProgramme && (this.sensor || view.setpoint !== pair.setpoint)) return;
    const setpoint = this.#overlay.startingSetpoint(pair.target, view);
    if (!isSameSetpoint(setpoint, view.setpoint)) this.#adjust(setpoint);
    else if (this.sensor) this.#setpoints.put(view.setting, { ...pair, purpose: view.purpose });
    else if (this.#setpoints.isSettling) this.#followUpSoon();
    else this.#release();
  }

  #release(): void {
    const shifted = [...(this.#overlay.view?.namedSettings ?? [])].flatMap(([name, setting]) => {
      const pair = this.#setpoints.pairOf(setting);
      const isShifted = pair && !pair.isResting && this.#overlay.view?.state[name] === pair.setpoint;
      return isShifted && pair.setpoint !== pair.target ? [[name, pair.target] as const] : [];
    });
    // A unit with a setpoint for each mode gets its other modes' targets back too.
    if (shifted.length > 0) {
      if (this.#tries.take("other modes")) void this.#set(Object.fromEntries(shifted));
      return;
    }
    this.#setpoints.forget();
    this.clearAlerts();
    this.#context.onReleased(this.device.id);
  }

  #pause(): void {
    if (this.#regulator) this.#regulator.aim = "";
    this.#atLimitSinceMs = undefined;
  }

  #regulate(): void {
    const { sensor } = this;
    const { view } = this.#overlay;
    const pair = this.#pair;
    if (!sensor || !view || view.setpoint === null || pair?.purpose !== view.purpose) return this.#pause();
    if (pair.isResting || this.#whyIdle() || (sensor.roomC === null && !sensor.isLost)) return this.#pause();
    if (!this.#isFree() || this.#setpoints.isSettling) return;

    const inCelsius = (degrees: number): number => convertTemperature(degrees, view.unit, "°C");
    const nowMs = this.#context.clock.nowMs();
    const input = { nowMs, mode: view.purpose, targetC: inCelsius(pair.target), setpointC: inCelsius(view.setpoint) };
    const regulator = this.#regulatorFor(view);
    // The overlay has sent the setpoint for a new target already, and a restart must not send it again.
    const aim = `${view.purpose} ${pair.target}`;
    if (regulator.aim !== aim) regulator.instance.pause(input);
    regulator.aim = aim;
    const setpointC = regulator.instance.next({ ...input, roomC: sensor.roomC, roomAgeMs: 0 });
    this.#setpoints.noteOffsets(regulator.instance.offsets);
    this.#watchLimit(view, sensor.roomC === null ? 0 : input.targetC - sensor.roomC, regulator.instance);
    if (setpointC === input.setpointC) this.#tries.reset();
    else this.#adjust(nearestSetpoint(convertTemperature(setpointC, "°C", view.unit), view.property));
  }

  /** Some units have another range in each mode. */
  #regulatorFor({ property: { min, max, step = 1 }, unit }: UnitView): RunningRegulator {
    const key = [min, max, step, unit, this.device.info.hardwareId].join();
    if (this.#regulator?.key === key) return this.#regulator;
    const instance = new Regulator({
      step: step / kelvinIn(unit),
      min: min === undefined ? 5 : convertTemperature(min, unit, "°C"),
      max: max === undefined ? 35 : convertTemperature(max, unit, "°C"),
      offsets: this.#setpoints.offsets,
    });
    return (this.#regulator = { key, instance, aim: "" });
  }

  /** The unit's range can end before the offset reaches its cap, and the room is then just as far out of reach. */
  #watchLimit({ purpose, setpoint, property }: UnitView, errorK: number, { offsets }: Regulator): void {
    const isAtCap = purpose !== "plain" && Math.abs(offsets[purpose]) >= MAX_OFFSET_K;
    const isShort = purpose === "heat" ? errorK >= MISSED_K : errorK <= -MISSED_K;
    const isAtEnd = setpoint === (purpose === "heat" ? property.max : property.min);
    if (isAtCap || (isShort && isAtEnd)) this.#atLimitSinceMs ??= this.#context.clock.nowMs();
    else this.#atLimitSinceMs = undefined;
  }

  #adjust(setpoint: number): void {
    const aim = [this.sensor?.id, this.#overlay.view?.purpose, this.#pair?.target].join();
    if (this.#tries.take(aim, setpoint)) void this.#send(setpoint);
  }

  async #send(setpoint: number | null): Promise<void> {
    const { view } = this.#overlay;
    const pair = this.#pair;
    if (!view || !pair) return;
    const target = nearestSetpoint(pair.target, view.property);
    this.#overlay.own = { target, setpoint, view };
    await this.#set({ [view.property.name]: target });
  }

  async #set(targets: Record<string, number>): Promise<void> {
    try {
      await this.device.set(targets, { origin: "regulator" });
    } catch (thrown) {
      this.#context.logger.debug(`Regulation did not set ${this.device.name}: ${describeFault(thrown)}`);
    }
    this.#overlay.own = undefined;
    // The wait starts afresh, so that a schedule's write that was held up by ours goes next.
    this.#followUp?.cancel();
    this.#followUp = undefined;
    if (!this.#closed) this.onChange();
  }

  #reportProblems(): void {
    const { sensor, device } = this;
    if (!sensor) return;
    const lost = `${sensor.name} gives no room temperature, so ${device.name} uses its own sensor. Check the battery.`;
    // While the first reading is awaited, an alert from before a restart stays as it is.
    if (sensor.isLost || sensor.roomC !== null)
      this.#context.report("sensor", device.id, sensor.isLost ? lost : undefined);

    const nowMs = this.#context.clock.nowMs();
    if (nowMs - (this.#atLimitSinceMs ?? nowMs) >= AT_LIMIT_ALERT_MS) {
      const advice = `${sensor.name} may be in another room, or the unit may be too small.`;
      this.#context.report("regulation", device.id, `${device.name} cannot hold its room at the target. ${advice}`);
    } else if (this.#tries.areFutile) {
      this.#context.report("regulation", device.id, `${device.name} does not keep the setpoint that its room needs.`);
    } else if (this.#atLimitSinceMs === undefined && this.#regulator?.aim) {
      // Only a regulator at work can tell that the trouble is over, so a night with the unit off repeats no alert.
      this.#context.report("regulation", device.id, undefined);
    }
  }

  #publish(): void {
    const status = JSON.stringify(this.status ?? null);
    if (status === this.#shownStatus) return;
    this.#shownStatus = status;
    this.#context.onStatus(this.device.id);
  }
}
