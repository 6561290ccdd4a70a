import type { Value } from "@hvac/hub";
import { z } from "zod";
import type { Draft } from "../alerts/book.js";
import { BLIND_LIMITS_MS, DEFAULT_REST_MS, mannerOf } from "./defaults.js";
import { judge } from "./judge.js";
import type { KnownReading } from "./reading.js";
import type { Rule } from "./rule.js";

const RISE_WINDOW_MS = 15 * 60_000;

/** Times are on the record's steady scale, but for `startedWallMs`. */
export const ruleStateSchema = z.object({
  name: z.string(),
  /** The device and property, and the test, that this state was reached with. */
  subject: z.string(),
  test: z.string(),
  /** Since when the test has held, and for `rise` the lowest reading before that. */
  trueSinceMs: z.number().optional(),
  lowest: z.number().optional(),
  /** Set from the end of the wait until the reading clears. The alert is open for that long. */
  met: z
    .object({
      property: z.string(),
      value: z.union([z.boolean(), z.number(), z.string()]),
      unit: z.string().optional(),
      priority: z.literal([1, 2, 3, 4, 5]),
    })
    .optional(),
  /** Set while its changes are in force. */
  active: z
    .object({
      sinceMs: z.number(),
      startedWallMs: z.number(),
      purpose: z.enum(["problem", "frost", "ordinary"]),
      atMostMs: z.number().optional(),
    })
    .optional(),
  restingSinceMs: z.number().optional(),
  unknownSinceMs: z.number().optional(),
  /** Set once its changes have been lifted for want of a reading. */
  isBlind: z.boolean().optional(),
});

export type RuleState = z.infer<typeof ruleStateSchema>;

export const subjectOf = ({ device, property }: Rule): string => `${device}.${property}`;

/** Takes one rule through waiting, being active and resting. */
export class RuleRun {
  rule: Rule;
  readonly state: RuleState;
  /** The newest known reading. */
  value: Value = null;
  /** When `step` should next be called, if the reading stays as it is. */
  dueMs = Infinity;
  /** For `rise`: the readings that can still be the lowest, oldest and lowest first, and when each was replaced. */
  #lows: { value: number; untilMs: number }[] = [];

  constructor(rule: Rule, state?: RuleState) {
    this.rule = rule;
    this.state = state ?? { name: rule.name, subject: subjectOf(rule), test: JSON.stringify(rule.test) };
  }

  /** Whether a new run of the rule would be in the same state, so that there is nothing to store. */
  get isIdle(): boolean {
    const { trueSinceMs, lowest, met, active, restingSinceMs, unknownSinceMs, isBlind } = this.state;
    return (trueSinceMs ?? lowest ?? met ?? active ?? restingSinceMs ?? unknownSinceMs ?? isBlind) === undefined;
  }

  step(reading: KnownReading | undefined, nowMs: number, wallMs: number): void {
    const { state } = this;
    this.dueMs = Infinity;
    const hasCome = (atMs: number): boolean => {
      if (atMs > nowMs) this.dueMs = Math.min(this.dueMs, atMs);
      return atMs <= nowMs;
    };
    if (state.active && hasCome(state.active.sinceMs + (state.active.atMostMs ?? Infinity))) this.#beginRest();
    const restEndMs = (state.restingSinceMs ?? Infinity) + (this.rule.restMs ?? DEFAULT_REST_MS);
    if (hasCome(restEndMs)) state.restingSinceMs = undefined;
    const lowest = this.#noteLow(reading?.value, nowMs);
    if (!reading) {
      if (!state.active) return;
      if (hasCome((state.unknownSinceMs ??= nowMs) + BLIND_LIMITS_MS[state.active.purpose])) this.#goBlind();
      return;
    }

    const { property, value } = reading;
    this.value = value;
    state.unknownSinceMs = state.isBlind = undefined;
    const test = JSON.stringify(this.rule.test);
    const verdict = judge(this.rule, reading, state.lowest ?? lowest);
    // The band holds a rule only if it crossed this threshold, not the one that it had before an edit.
    const holds = verdict === "starts" || (verdict === "between" && state.met !== undefined && state.test === test);
    const isRestingRise = this.rule.test.kind === "rise" && state.restingSinceMs !== undefined;
    state.test = test;
    if (!holds || isRestingRise) {
      this.#end();
      return;
    }
    const { forMs, priority, purpose, atMostMs } = mannerOf(this.rule, property, value);
    if (this.rule.test.kind === "rise") state.lowest ??= lowest;
    if (!state.met && !hasCome((state.trueSinceMs ??= nowMs) + forMs)) return;
    state.met ??= { property: property.name, value, unit: property.unit, priority };
    if (!state.active && (verdict !== "starts" || state.restingSinceMs !== undefined)) return;
    state.active = { sinceMs: nowMs, startedWallMs: wallMs, ...state.active, purpose, atMostMs };
    // An edit may have shortened the limit to less than has passed.
    this.dueMs = Math.min(this.dueMs, state.active.sinceMs + (atMostMs ?? Infinity));
  }

  /** The alerts that should be open, by key. */
  alerts(deviceName: string): [string, Draft][] {
    const { name, device, alert, set } = this.rule;
    const { met, isBlind } = this.state;
    const drafts: [string, Draft][] = [];
    if (met && alert !== undefined) drafts.push([`met ${name}`, { rule: name, device, message: alert, ...met }]);
    if (met && isBlind && set) {
      const message = `The rule "${name}" has stopped, since ${deviceName} gives no reading.`;
      const endMessage = `The rule "${name}" has a reading again.`;
      drafts.push([`blind ${name}`, { rule: name, device, message, endMessage, priority: met.priority }]);
    }
    return drafts;
  }

  /** Forgets all but the rule itself, as when its device has been removed. */
  reset(): void {
    this.#end();
    this.state.restingSinceMs = this.state.unknownSinceMs = this.state.isBlind = undefined;
    this.dueMs = Infinity;
  }

  #end(): void {
    const { state } = this;
    // The readings from before a shower would start the rule again at the next small rise.
    if (state.met) this.#lows = this.#lows.slice(-1);
    state.trueSinceMs = state.lowest = state.met = state.active = undefined;
  }

  #beginRest(): void {
    const { state } = this;
    state.restingSinceMs = (state.active?.sinceMs ?? 0) + (state.active?.atMostMs ?? 0);
    state.active = state.unknownSinceMs = undefined;
    if (this.rule.test.kind === "rise") this.#end();
  }

  #goBlind(): void {
    this.state.active = this.state.unknownSinceMs = undefined;
    this.state.isBlind = true;
  }

  /** Gives the lowest reading of the last 15 minutes. A reading counts for as long as it stands. */
  #noteLow(value: Value | undefined, nowMs: number): number {
    if (this.rule.test.kind !== "rise") return NaN;
    const newest = this.#lows.at(-1);
    if (newest) newest.untilMs = Math.min(newest.untilMs, nowMs);
    this.#lows = this.#lows.filter(({ untilMs }) => untilMs > nowMs - RISE_WINDOW_MS);
    if (typeof value === "number") {
      this.#lows = [...this.#lows.filter((low) => low.value < value), { value, untilMs: Infinity }];
    }
    return this.#lows[0]?.value ?? NaN;
  }
}
