import { isDeepStrictEqual } from "node:util";
import { Emitter, type Clock, type Logger, type Timer } from "@hvac/core";
import { withRole, type Device, type Hub, type Memory } from "@hvac/hub";
import { z } from "zod";
import type { Alerts } from "../alerts/alerts.js";
import { SteadyRecord } from "../alerts/steady-record.js";
import type { Override } from "../control/context.js";
import { EMPTY_PLAN, type Plan } from "../plan.js";
import { readKnown, staleLimitMs } from "./reading.js";
import { RuleRun, ruleStateSchema, subjectOf } from "./rule-run.js";
import { isContactOpen, stepWindow, WINDOW_DELAY_MS, windowStateSchema, type WindowState } from "./window.js";

/** A reading goes stale with no event to say so. */
const LOOK_EVERY_MS = 60_000;

const NONE: readonly Override[] = [];

const recordSchema = z.object({
  rules: z.array(ruleStateSchema).default(() => []),
  windows: z.array(windowStateSchema).default(() => []),
});

interface Watchers {
  readonly runs: RuleRun[];
  readonly windows: WindowState[];
}

export interface RulesParts {
  readonly hub: Hub;
  readonly store: Memory;
  readonly clock: Clock;
  readonly logger: Logger;
  readonly alerts: Alerts;
}

/** Says which rules are active and which windows are open. The layers make the changes. */
export class Rules extends Emitter<{ change: [deviceIds: string[]] }> {
  readonly #parts: RulesParts;
  readonly #record: SteadyRecord<z.infer<typeof recordSchema>>;
  readonly #startedMs: number;
  readonly #stops: (() => void)[];
  #plan = EMPTY_PLAN;
  #runs: RuleRun[] = [];
  /** By the id of the device that they watch. */
  #watchers = new Map<string, Watchers>();
  /** The watched devices that have changed since the last look. */
  readonly #changedIds = new Set<string>();
  /** When all must be looked at, even if no device changes. */
  #dueMs = Infinity;
  #overrides = new Map<string, Override[]>();
  #timer: Timer | undefined;

  constructor(parts: RulesParts) {
    super(parts.logger);
    this.#parts = parts;
    this.#record = new SteadyRecord(parts.store, parts.clock, "rules", recordSchema);
    this.#startedMs = this.#record.nowMs();
    // Not from within the event, whose later listeners would hear of a rule's write before they hear of its cause.
    const lookSoon = ({ id }: Device): void => {
      if (!this.#watchers.has(id)) return;
      if (this.#changedIds.size === 0) this.#lookAfter(0);
      this.#changedIds.add(id);
    };
    this.#stops = [
      parts.hub.on("change", lookSoon),
      parts.hub.on("added", lookSoon),
      parts.hub.on("removed", lookSoon),
    ];
  }

  /** A rule that still watches the same property goes on where it was. This emits no `change`. */
  configure(plan: Plan): void {
    const { data } = this.#record;
    const stored = new Map(data.rules.map((state) => [state.name, state]));
    const earlier = new Map(this.#runs.map((run) => [run.state.name, run]));
    this.#plan = plan;
    this.#runs = plan.rules
      .filter(({ enabled }) => enabled)
      .map((rule) => {
        const run = earlier.get(rule.name) ?? new RuleRun(rule, stored.get(rule.name));
        return run.state.subject === subjectOf(rule) ? Object.assign(run, { rule }) : new RuleRun(rule);
      });
    const contacts = new Set([...plan.devices.values()].flatMap(({ window }) => window ?? []));
    const windows = new Map(data.windows.map((state) => [state.contact, state]));
    data.windows = [...contacts].map((contact) => windows.get(contact) ?? { contact });
    this.#watchers = new Map(data.windows.map((state) => [state.contact, { runs: [], windows: [state] }]));
    for (const run of this.#runs) {
      const watchers = this.#watchers.get(run.rule.device) ?? { runs: [], windows: [] };
      watchers.runs.push(run);
      this.#watchers.set(run.rule.device, watchers);
    }
    this.#lookAtAll();
  }

  /** The active rules that change this device, and its window if that is open. */
  overridesFor(deviceId: string): readonly Override[] {
    const overrides = this.#overrides.get(deviceId);
    if (!overrides) return NONE;
    // What the device calls its power is known only once it has answered.
    const device = this.#parts.hub.find(deviceId);
    const power = device && withRole(device, "power");
    // A heat pump serves the whole house and its hot water, so one window does not stop it.
    const off = power?.writable && device?.capabilities.class !== "heatPump" ? { [power.name]: false } : {};
    return overrides.map((override) => (override.layer === "window" ? { ...override, changes: off } : override));
  }

  isWindowOpen(deviceId: string): boolean {
    return this.#overrides.get(deviceId)?.some(({ layer }) => layer === "window") ?? false;
  }

  close(): void {
    this.#timer?.cancel();
    for (const stop of this.#stops) stop();
  }

  #lookAfter(delayMs: number): void {
    this.#timer?.cancel();
    if (delayMs === Infinity) return;
    this.#timer = this.#parts.clock.after(delayMs, () => {
      const changed = this.#record.nowMs() >= this.#dueMs ? this.#lookAtAll() : this.#lookAtChanged();
      if (changed.length > 0) this.emit("change", changed);
    });
  }

  /** Gives the devices whose overrides have changed. */
  #lookAtAll(): string[] {
    this.#dueMs = Infinity;
    this.#step({ runs: this.#runs, windows: this.#record.data.windows });
    return this.#conclude();
  }

  /** As `#lookAtAll`. Most new readings start or end nothing, and then cost the same however many rules there are. */
  #lookAtChanged(): string[] {
    const all = [...this.#changedIds].flatMap((id) => this.#watchers.get(id) ?? []);
    const [runs, windows] = [all.flatMap((one) => one.runs), all.flatMap((one) => one.windows)];
    const states = (): string => JSON.stringify([runs.map(({ state }) => state), windows]);
    const before = states();
    this.#step({ runs, windows });
    // A blind rule's alert has the device's name in it, which may be what has changed.
    return states() !== before || runs.some(({ state }) => state.isBlind) ? this.#conclude() : [];
  }

  #step({ runs, windows }: Watchers): void {
    const nowMs = this.#record.nowMs();
    this.#changedIds.clear();
    this.#dueMs = Math.min(this.#dueMs, this.#stepRules(runs, nowMs), this.#stepWindows(windows, nowMs));
    this.#lookAfter(Math.max(0, this.#dueMs - nowMs));
  }

  /** Stores the states, and makes the overrides and alerts follow them. */
  #conclude(): string[] {
    this.#record.data.rules = this.#runs.filter(({ isIdle }) => !isIdle).map(({ state }) => state);
    this.#record.save();
    const before = this.#overrides;
    const after = (this.#overrides = this.#collectOverrides());
    this.#followAlerts();
    const ids = new Set([...before.keys(), ...after.keys()]);
    return [...ids].filter((id) => !isDeepStrictEqual(before.get(id), after.get(id)));
  }

  #stepRules(runs: readonly RuleRun[], nowMs: number): number {
    const { hub, clock } = this.#parts;
    let dueMs = Infinity;
    for (const run of runs) {
      const { device: id, property } = run.rule;
      const device = hub.find(id);
      if (device) run.step(readKnown(device, property, staleLimitMs(this.#plan, device)), nowMs, clock.wallMs());
      else run.reset();
      dueMs = Math.min(dueMs, run.dueMs, nowMs + LOOK_EVERY_MS);
    }
    return dueMs;
  }

  #stepWindows(windows: readonly WindowState[], nowMs: number): number {
    const { hub, clock } = this.#parts;
    const connectedMs = this.#startedMs + WINDOW_DELAY_MS;
    let dueMs = Infinity;
    for (const state of windows) {
      const isOpen = isContactOpen(hub.find(state.contact));
      // An unknown contact counts as closed. Just after a start, a stored wait first gives it time to be heard.
      const isAwaited = isOpen === undefined && state.differsSinceMs !== undefined && nowMs < connectedMs;
      dueMs = Math.min(dueMs, isAwaited ? connectedMs : stepWindow(state, isOpen ?? false, nowMs, clock.wallMs()));
    }
    return dueMs;
  }

  #collectOverrides(): Map<string, Override[]> {
    const overrides = new Map<string, Override[]>();
    const add = (id: string, override: Override): unknown =>
      overrides.set(id, [...(overrides.get(id) ?? []), override]);
    for (const { rule, state } of this.#runs) {
      if (!state.active) continue;
      const { purpose, startedWallMs: startedMs } = state.active;
      const layer = purpose === "ordinary" ? "rule" : "protection";
      for (const [id, changes] of Object.entries(rule.set ?? {})) {
        add(id, { layer, name: rule.name, startedMs, changes, keep: purpose === "problem" });
      }
    }
    for (const [id, { window: name }] of this.#plan.devices) {
      if (name === undefined) continue;
      const startedMs = this.#watchers.get(name)?.windows[0]?.openedWallMs;
      if (startedMs !== undefined) add(id, { layer: "window", name, startedMs, changes: {}, keep: false });
    }
    return overrides;
  }

  #followAlerts(): void {
    const { hub, alerts } = this.#parts;
    const wanted = this.#runs.flatMap((run) => run.alerts(hub.find(run.rule.device)?.name ?? run.rule.device));
    alerts.followRules(new Map(wanted), ({ rule: name, property }) => {
      const run = this.#runs.find(({ rule }) => rule.name === name);
      // If the rule is met and its alert is not wanted, the alert was edited out. Only such alerts name a property.
      return run?.state.met && property !== null ? undefined : (run?.value ?? undefined);
    });
  }
}
