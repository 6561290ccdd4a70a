import { ClosedError, Emitter, InputError, quote, requireName, silentLogger, systemClock } from "@hvac/core";
import type { Clock, Logger, Timer } from "@hvac/core";
import type { Device, Hub, Store } from "@hvac/hub";
import { ActivityLog } from "./activity/activity-log.js";
import { Alerts } from "./alerts/alerts.js";
import { loadCalendar, type Calendar } from "./calendar/calendar.js";
import { utcOffsetMinutes } from "./calendar/zone.js";
import { parseDuration } from "./config/durations.js";
import type { AwayPeriod, ControlContext } from "./control/context.js";
import { describeControl } from "./control/describe.js";
import { DeviceControl, LOOK_AT_CLOCK_MS, OWN_ORIGINS } from "./control/device-control.js";
import { madeSafe } from "./control/safety.js";
import { inDeviceNames } from "./control/values.js";
import { Energy } from "./energy/energy.js";
import { HouseTime } from "./house-time.js";
import { EMPTY_PLAN, type Changes, type Plan } from "./plan.js";
import { Rooms } from "./room/rooms.js";
import { Rules } from "./rules/rules.js";
import { applyScene, checkTimerChanges, switchAllOff } from "./scenes.js";
import type { Activity, DeviceAutomation, HouseStatus, SceneResult } from "./status.js";

export interface AutomationOptions {
  hub: Hub;
  /** Keeps holds, timers, learnt offsets, the activity log and the energy ledger. Close it after the automation. */
  store: Store;
  /** What `parsePlan` gave. Default: no schedules, scenes or rules; alerts and the ledger need no set-up. */
  plan?: Plan;
  /** Default: the system's. */
  clock?: Clock;
  /** Default: log nothing. */
  logger?: Logger;
}

export interface AutomationEvents {
  /** `statusOf` may give something new for this device. */
  status: [deviceId: string];
  /** `house` has changed, other than in its time. */
  house: [];
}

/** Give exactly one of `after` and `for`, such as `"2h"` or `"90 min"`. */
export interface TimerRequest {
  /** Make the changes after this long. */
  readonly after?: string | undefined;
  /** Make the changes now, and undo them after this long. */
  readonly for?: string | undefined;
  readonly set: Changes;
}

const MAX_TIMER_MS = 7 * 86_400_000;

/** Runs a hub's devices by schedules, timers, rules and room sensors. It changes them only through `Device.set`. */
export class Automation extends Emitter<AutomationEvents> {
  readonly activity: ActivityLog;
  readonly alerts: Alerts;
  readonly energy: Energy;
  readonly #hub: Hub;
  readonly #time: HouseTime;
  readonly #rules: Rules;
  readonly #rooms: Rooms;
  readonly #context: ControlContext;
  readonly #controls = new Map<string, DeviceControl>();
  readonly #stops: (() => void)[] = [];
  #plan = EMPTY_PLAN;
  #calendar: Calendar | undefined;
  #timer: Timer | undefined;
  #wasClockTrusted = true;
  #utcOffsetMinutes = 0;
  #closed = false;

  private constructor({ hub, store, clock = systemClock, logger = silentLogger }: AutomationOptions) {
    super(logger);
    const parts = { hub, store, clock, logger };
    this.#hub = hub;
    this.#time = new HouseTime(clock, store);
    this.activity = new ActivityLog(parts);
    this.alerts = new Alerts(parts);
    this.energy = new Energy({ ...parts, time: this.#time });
    this.#rules = new Rules({ ...parts, alerts: this.alerts });
    this.#rooms = new Rooms({ ...parts, alerts: this.alerts, isWindowOpen: (id) => this.#rules.isWindowOpen(id) });
    this.#context = {
      clock,
      logger,
      memory: store,
      plan: () => this.#plan,
      calendar: () => this.#calendar,
      isClockTrusted: () => this.#time.isTrusted,
      away: () => (this.#time.period?.hasBegun ? this.#time.period : undefined),
      overridesFor: (id) => this.#rules.overridesFor(id),
      log: (line) => this.#log(line),
      onWriteProblem: (device, message) => this.alerts.report({ kind: "automation", device }, message),
      onResume: (id) => this.#rooms.resume(id),
      onStatus: (id) => this.emit("status", id),
    };
  }

  /** Add the hub's devices first: what is stored about a device that the hub lacks may be forgotten. */
  static async start(options: AutomationOptions): Promise<Automation> {
    const plan = options.plan ?? EMPTY_PLAN;
    const calendar = await calendarFor(plan);
    const automation = new Automation(options);
    automation.#configure(plan, calendar);
    automation.#follow();
    return automation;
  }

  get plan(): Plan {
    return this.#plan;
  }

  get house(): HouseStatus {
    const iso = (atMs: number): string => new Date(atMs).toISOString();
    const { period, isTrusted, latestMs } = this.#time;
    const until = period?.untilMs === undefined ? null : iso(period.untilMs);
    return {
      timeZone: this.#plan.timeZone ?? null,
      utcOffsetMinutes: utcOffsetMinutes(this.#context.clock.wallMs(), this.#plan.timeZone),
      now: iso(this.#context.clock.wallMs()),
      clockBehind: isTrusted ? null : { lastSeen: iso(latestMs) },
      away: period ? { active: period.hasBegun, from: iso(period.fromMs), until } : null,
      scenes: [...this.#plan.scenes.keys()],
    };
  }

  /** Takes a new plan. What it leaves as it was goes on undisturbed. */
  async apply(plan: Plan): Promise<void> {
    const calendar = await calendarFor(plan);
    if (this.#closed) throw new ClosedError("The automation");
    this.#configure(plan, calendar);
    this.#stepAll();
  }

  /** What rules a device now, until when, and what comes next. */
  statusOf(deviceId: string): DeviceAutomation {
    const status = describeControl(this.#control(deviceId), this.#context);
    const regulation = this.#rooms.statusOf(deviceId) ?? null;
    return { ...status, regulation, canResume: status.canResume || regulation?.state === "resting" };
  }

  /** A device has one timer, so this replaces any other. Throws an `InputError` for a bad length or change. */
  setTimer(deviceId: string, request: TimerRequest): void {
    const control = this.#control(deviceId);
    const length = request.after ?? request.for;
    if (length === undefined || (request.after !== undefined && request.for !== undefined)) {
      throw new InputError('A timer needs either "after" or "for", such as "2h".');
    }
    const lengthMs = parseDuration(length);
    if (lengthMs <= 0 || lengthMs > MAX_TIMER_MS) {
      throw new InputError(`A timer runs for more than no time and at most 7 days, not ${quote(length)}.`);
    }
    checkTimerChanges(control.device, request.set, this.#plan.devices.get(deviceId)?.ceilingF);
    control.setTimer(request.after === undefined ? "for" : "after", request.set, lengthMs);
  }

  cancelTimer(deviceId: string): void {
    this.#control(deviceId).cancelTimer();
  }

  /**
   * Brings another hub's command within this hub's safety limits, such as a water heater's ceiling. `notes` has a
   * sentence for each value that was changed or left out. `origin` is the one at that hub: a person's is not limited.
   */
  withinLimits(deviceId: string, changes: Changes, origin: string): { values: Changes; notes: readonly string[] } {
    if (!OWN_ORIGINS.includes(origin)) return { values: changes, notes: [] };
    const { device } = this.#control(deviceId);
    const { ceilingF } = this.#plan.devices.get(deviceId) ?? {};
    // The lower limit is left to the other hub, since only it knows whether it is putting back a person's setting.
    return madeSafe(device, inDeviceNames(device, changes), { ceilingF, mayGoCold: true, mayPutBack: true });
  }

  /** Ends a hold, so that the schedule or away rules again, and lets regulation go on. */
  resume(deviceId: string): void {
    this.#control(deviceId).resume();
  }

  /** A scene is a person's change, so it starts holds. `origin` says who asked, as in `Device.set`. */
  async applyScene(name: string, origin = "program"): Promise<SceneResult[]> {
    const scene = this.#plan.scenes.get(name) ?? this.#plan.scenes.get(this.#sceneNamed(name));
    return applyScene(this.#hub, scene ?? {}, origin);
  }

  /** Switches off whatever heats, cools or dries a room, and is not off already. */
  allOff(origin = "program"): Promise<SceneResult[]> {
    return switchAllOff(this.#hub, origin);
  }

  /** Begins an absence now or plans one, in place of any other. Times are Unix milliseconds. */
  startAway(period: Partial<AwayPeriod> = {}, origin = "program"): void {
    const wallMs = this.#context.clock.wallMs();
    const fromMs = Math.max(period.fromMs ?? wallMs, wallMs);
    const { untilMs } = period;
    if (!Number.isFinite(fromMs) || (untilMs !== undefined && !(untilMs > fromMs && untilMs < 8.64e15))) {
      throw new InputError("Away must end after it begins, and in the future.");
    }
    this.#time.setAway({ fromMs, untilMs });
    this.#log({
      device: null,
      origin,
      outcome: "applied",
      cause: fromMs > wallMs ? "planning away" : "away beginning",
    });
    this.#stepAll();
  }

  endAway(origin = "program"): void {
    if (!this.#time.period) return;
    this.#time.setAway(undefined);
    this.#log({ device: null, origin, outcome: "applied", cause: "the end of away" });
    this.#stepAll();
  }

  /** Says that the clock is right although it is behind a time that the hub has seen, so that schedules go on. */
  confirmClock(): void {
    this.#time.confirm();
    for (const control of this.#controls.values()) control.run.rewind();
    this.#stepAll();
  }

  /** Stops. Devices stay as they are, and what is stored lets the next start go on from here. */
  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    this.#timer?.cancel();
    for (const stop of this.#stops) stop();
    for (const control of this.#controls.values()) control.close();
    for (const part of [this.#rooms, this.#rules, this.energy, this.activity]) part.close();
    await this.alerts.close();
  }

  #configure(plan: Plan, calendar: Calendar | undefined): void {
    this.#plan = plan;
    this.#calendar = calendar;
    for (const part of [this.alerts, this.energy, this.#rules, this.#rooms]) part.configure(plan);
  }

  #follow(): void {
    const hub = this.#hub;
    const controlOf = ({ id }: Device): DeviceControl | undefined => this.#controls.get(id);
    const add = (device: Device): DeviceControl => {
      const control = new DeviceControl(device, this.#context, this.#time.latestMs);
      this.#controls.set(device.id, control);
      return control;
    };
    hub.devices.forEach(add);
    this.#stops.push(
      hub.on("added", (device) => add(device).step()),
      hub.on("removed", (device) => {
        controlOf(device)?.close();
        this.#controls.delete(device.id);
      }),
      hub.on("change", (device, change) => controlOf(device)?.onChange(change)),
      hub.on("command", (device, report) => controlOf(device)?.onCommand(report)),
      hub.on("takenBack", (device, report) => controlOf(device)?.onTakenBack(report)),
      hub.on("stall", () => this.#controls.forEach((control) => control.onStall())),
      this.#rules.on("change", (deviceIds) => deviceIds.forEach((id) => this.#controls.get(id)?.step())),
      this.#rooms.on("status", (id) => this.emit("status", id)),
    );
    this.#stepAll();
  }

  #stepAll(): void {
    this.#lookAtClock(true);
  }

  /** Each device waits for its own next event. They all look again when something changes for the whole house. */
  #lookAtClock(hasChanged: boolean): void {
    const time = this.#time;
    const hasJumped = time.look();
    const away = time.advanceAway();
    if (away) {
      const cause = away === "begun" ? "away beginning" : "the end of away";
      this.#log({ device: null, origin: "away", outcome: "applied", cause });
    }
    const { isTrusted } = time;
    const offset = utcOffsetMinutes(this.#context.clock.wallMs(), this.#plan.timeZone);
    if (hasChanged || hasJumped || away || isTrusted !== this.#wasClockTrusted) {
      this.#wasClockTrusted = isTrusted;
      this.alerts.report({ kind: "clock", device: null }, isTrusted ? undefined : clockProblem(time.latestMs));
      for (const control of this.#controls.values()) control.step();
      this.emit("house");
    } else if (offset !== this.#utcOffsetMinutes) this.emit("house");
    this.#utcOffsetMinutes = offset;
    this.#timer?.cancel();
    this.#timer = this.#context.clock.after(Math.min(LOOK_AT_CLOCK_MS, time.awayDueInMs), () =>
      this.#lookAtClock(false),
    );
  }

  #control(deviceId: string): DeviceControl {
    const control = this.#controls.get(this.#hub.get(deviceId).id);
    if (!control || this.#closed) throw new ClosedError("The automation");
    return control;
  }

  #sceneNamed(name: string): string {
    try {
      return requireName("scene", name, [...this.#plan.scenes.keys()]);
    } catch (thrown) {
      throw new InputError(thrown instanceof Error ? thrown.message : "", { code: "UNKNOWN_SCENE" });
    }
  }

  #log(line: Parameters<ControlContext["log"]>[0]): void {
    const at = new Date(this.#context.clock.wallMs()).toISOString();
    const activity: Activity = { at, changes: {}, cause: null, detail: null, entryAt: null, ...line };
    this.activity.add(activity);
  }
}

/** Time zones take megabytes to load, so a hub with no schedule does without. */
async function calendarFor({ schedules, timeZone }: Plan): Promise<Calendar | undefined> {
  return [...schedules.values()].some(({ enabled }) => enabled) ? loadCalendar(timeZone) : undefined;
}

function clockProblem(latestMs: number): string {
  const seen = new Date(latestMs).toISOString().slice(0, 16).replace("T", " ");
  return `The hub's clock is behind: it has already seen ${seen} UTC. Schedules wait until the clock is right, or you confirm it.`;
}
