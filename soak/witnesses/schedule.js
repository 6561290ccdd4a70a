import { NOTICED_FREEZE_MS, SEND_WITHIN_MS, WIRE_MS } from "../ledger.js";

/** @import { Activity, Automation } from "../../packages/automation/dist/index.js" */
/** @import { Clock } from "../../packages/core/dist/index.js" */
/** @import { Value } from "../../packages/hub/dist/index.js" */
/** @import { Failures } from "../failure.js" */
/** @import { Problem, Witness } from "../ledger.js" */
/** @import { Member } from "../members.js" */

/**
 * @typedef {object} Due What has become of one entry.
 * @property {boolean} [written]
 * @property {number} [settledMs] When the activity log said how it ended.
 * @property {Value[]} newer What people have asked for since it came due.
 * @property {boolean} [overruled] One of those values has reached the unit.
 */

export const ENTRY_EVERY_MS = 15 * 60_000;
const ENTRIES_A_DAY = 86_400_000 / ENTRY_EVERY_MS;
/** People keep below this setpoint and the entries do not, so the unit can tell whose a write is. */
export const LOWEST_ENTRY_C = 24;
/** The hub may take this long to see or finish what a person did just before an entry. */
const UNSEEN_MS = 120_000;

/** @param {number} atMs */
const setpointAt = (atMs) => LOWEST_ENTRY_C + (((atMs / ENTRY_EVERY_MS) % ENTRIES_A_DAY) % 7);
/** @param {number} atMs */
const timeOf = (atMs) => new Date(atMs).toISOString().slice(11, 16);

/** The schedule as the file has it, in UTC. */
export const ENTRIES = Array.from({ length: ENTRIES_A_DAY }, (_, at) => at * ENTRY_EVERY_MS).map((atMs) => ({
  at: timeOf(atMs),
  set: { temperature: setpointAt(atMs) },
}));

/**
 * Each entry must be applied once or skipped with a reason, and never follow a person's newer command.
 * @implements {Witness}
 */
export class ScheduleWitness {
  counts = { applied: 0, skipped: 0 };
  #member;
  #clock;
  #failures;
  /** @type {Map<number, Due>} */
  #dues = new Map();
  /** Entries up to this wall time are not judged. */
  #fromMs;
  /** Entries up to this wall time are known to be settled. */
  #settledToMs;
  #touchedMs = -Infinity;

  /**
   * @param {Member} member
   * @param {{ automation: Automation, clock: Clock, failures: Failures }} run
   */
  constructor(member, { automation, clock, failures }) {
    this.#member = member;
    this.#clock = clock;
    this.#failures = failures;
    this.#fromMs = this.#settledToMs = this.#latestMs;
    automation.activity.on("added", (line) => this.#onLine(line));
  }

  /** While the wall clock is wrong, nobody can say which entries are due. */
  pause() {
    this.#fromMs = this.#settledToMs = Infinity;
    this.#dues.clear();
  }

  /** Judges again, from the next entry on. */
  resume() {
    this.#fromMs = this.#settledToMs = this.#latestMs;
    this.#touchedMs = this.#clock.wallMs();
  }

  /** @type {NonNullable<Witness["onCall"]>} */
  onCall(name, value) {
    if (name !== "temperature") return;
    this.#touchedMs = this.#clock.wallMs();
    // After a freeze that is too short to notice, the hub cannot tell whether the entry or the command came first.
    if (this.#touchedMs > this.#latestMs + NOTICED_FREEZE_MS) this.#dueAt(this.#latestMs).newer.push(value);
  }

  /** @param {string} name */
  allowsByHand(name) {
    if (name === "temperature") this.#touchedMs = this.#clock.wallMs();
    return true;
  }

  /** @type {Witness["explains"]} */
  explains(name, value) {
    if (name !== "temperature") return false;
    const isEntry = Number(value) >= LOWEST_ENTRY_C;
    const latestMs = this.#latestMs;
    if (latestMs <= this.#fromMs) return isEntry;
    if (!isEntry) {
      this.#dueAt(latestMs).overruled ||= this.#dueAt(latestMs).newer.includes(value);
      return false;
    }
    // The write of the entry before may still be on its way.
    const isEarly = this.#clock.wallMs() <= latestMs + SEND_WITHIN_MS + WIRE_MS;
    const atMs = isEarly && value !== setpointAt(latestMs) ? latestMs - ENTRY_EVERY_MS : latestMs;
    const due = this.#dueAt(atMs);
    if (value !== setpointAt(atMs)) this.#fail(atMs, `is in force, but the unit got ${value}`);
    else if (due.overruled) this.#fail(atMs, "reached the unit after a person's newer command");
    else if (this.#clock.nowMs() > (due.settledMs ?? Infinity) + WIRE_MS && this.#touchedMs < atMs - UNSEEN_MS)
      this.#fail(atMs, "was sent again after it had been settled");
    due.written = true;
    return true;
  }

  /** @returns {Problem[]} */
  problems() {
    const latestMs = this.#latestMs;
    if (latestMs <= this.#fromMs) return [];
    for (; this.#settledToMs < latestMs; this.#settledToMs += ENTRY_EVERY_MS) {
      const atMs = this.#settledToMs + ENTRY_EVERY_MS;
      if (this.#dueAt(atMs).settledMs === undefined)
        return [["schedule", `the ${timeOf(atMs)} entry was neither applied nor skipped`]];
      this.#dues.delete(atMs - 2 * ENTRY_EVERY_MS);
    }
    const { temperature } = this.#member.read();
    if (temperature === setpointAt(latestMs) || this.#touchedMs >= latestMs - UNSEEN_MS) return [];
    return [["schedule", `nobody overruled the ${timeOf(latestMs)} entry, but the unit has ${temperature}`]];
  }

  /** When the latest entry came due. */
  get #latestMs() {
    return Math.floor(this.#clock.wallMs() / ENTRY_EVERY_MS) * ENTRY_EVERY_MS;
  }

  /** @param {number} atMs */
  #dueAt(atMs) {
    const due = this.#dues.get(atMs) ?? { newer: [] };
    this.#dues.set(atMs, due);
    return due;
  }

  /** @param {Activity} line */
  #onLine({ entryAt, outcome, detail }) {
    const atMs = Date.parse(entryAt ?? "");
    if (!(atMs > this.#fromMs)) return;
    const due = this.#dueAt(atMs);
    if (atMs > this.#latestMs || atMs % ENTRY_EVERY_MS !== 0) this.#fail(atMs, `was ${outcome}, but is not due`);
    else if (due.settledMs !== undefined || atMs <= this.#settledToMs) this.#fail(atMs, "was settled twice");
    else if (outcome === "applied" && !due.written) this.#fail(atMs, "is logged as applied, but was never sent");
    else if (outcome !== "applied" && !detail) this.#fail(atMs, `was ${outcome} with no reason`);
    due.settledMs = this.#clock.nowMs();
    this.counts[outcome === "applied" ? "applied" : "skipped"]++;
  }

  /**
   * @param {number} atMs
   * @param {string} what
   */
  #fail(atMs, what) {
    this.#failures.add("schedule", `the ${timeOf(atMs)} entry ${what}`);
  }
}
