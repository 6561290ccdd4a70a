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
import { isContactOpen, stepWindow, WINDOW_DELAY_MS, windowStateSchema } from "./window.js";

/** A reading goes stale with no event to say so. */
const LOOK_EVERY_MS = 60_000;

const NONE: readonly Override[] = [];

const recordSchema = z.object({
  rules: z.array(ruleStateSchema).default(() => []),
  windows: z.array(windowStateSchema).default(() => []),
});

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
  #runs: readonly RuleRun[] = [];
  /** The devices whose changes can matter. */
  #watched = new Set<string>();
  #overrides = new Map<string, Override[]>();
  #timer: Timer | undefined;

  constructor(parts: RulesParts) {
    super(parts.logger);
    this.#parts = parts;
    this.#record = new SteadyRecord(parts.store, parts.clock, "rules", recordSchema);
    this.#startedMs = this.#record.nowMs();
    // Not from within the event, whose later listeners would hear of a rule's write before they hear of its cause.
    const lookSoon = ({ id }: Device): void => {
      if (this.#watched.has(id)) this.#lookAfter(0);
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
    this.#plan = plan;
    this.#runs = plan.rules
      .filter(({ enabled }) => enabled)
      .map((rule) => {
        const state = data.rules.find(({ name, subject }) => name === rule.name && subject === subjectOf(rule));
        return Object.assign(this.#runs.find((run) => run.state === state) ?? new RuleRun(rule, state), { rule });
      });
    data.rules = this.#runs.map(({ state }) => state);
    const contacts = new Set([...plan.devices.values()].flatMap(({ window }) => window ?? []));
    const windows = new Map(data.windows.map((state) => [state.contact, state]));
    data.windows = [...contacts].map((contact) => windows.get(contact) ?? { contact });
    this.#watched = new Set([...contacts, ...this.#runs.map(({ rule }) => rule.device)]);
    this.#look();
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
      const changed = this.#look();
      if (changed.length > 0) this.emit("change", changed);
    });
  }

  /** Gives the devices whose overrides have changed. */
  #look(): string[] {
    const nowMs = this.#record.nowMs();
    const dueMs = Math.min(this.#stepRules(nowMs), this.#stepWindows(nowMs));
    this.#lookAfter(Math.max(0, dueMs - nowMs));
    this.#record.save();
    const before = this.#overrides;
    const after = (this.#overrides = this.#collectOverrides());
    this.#followAlerts();
    const ids = new Set([...before.keys(), ...after.keys()]);
    return [...ids].filter((id) => !isDeepStrictEqual(before.get(id), after.get(id)));
  }

  #stepRules(nowMs: number): number {
    const { hub, clock } = this.#parts;
    let dueMs = Infinity;
    for (const run of this.#runs) {
      const { device: id, property } = run.rule;
      const device = hub.find(id);
      if (device) run.step(readKnown(device, property, staleLimitMs(this.#plan, device)), nowMs, clock.wallMs());
      else run.reset();
      dueMs = Math.min(dueMs, run.dueMs, nowMs + LOOK_EVERY_MS);
    }
    return dueMs;
  }

  #stepWindows(nowMs: number): number {
    const { hub, clock } = this.#parts;
    const connectedMs = this.#startedMs + WINDOW_DELAY_MS;
    let dueMs = Infinity;
    for (const state of this.#record.data.windows) {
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
    for (const { contact, openedWallMs: startedMs } of this.#record.data.windows) {
      if (startedMs === undefined) continue;
      for (const [id, { window }] of this.#plan.devices) {
        if (window === contact) add(id, { layer: "window", name: contact, startedMs, changes: {}, keep: false });
      }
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
