/** @import { Clock } from "../packages/core/dist/index.js" */
/** @import { Value } from "../packages/hub/dist/index.js" */
/** @import { Failures } from "./failure.js" */
/** @import { Member } from "./members.js" */

/**
 * @typedef {object} Call One property of one command.
 * @property {Member} member
 * @property {string} name
 * @property {Value} value
 * @property {string} label
 * @property {number} number Its command's place in the order of all commands.
 * @property {number} startMs
 * @property {number} sendByMs
 * @property {number} endMs Infinity until it has an outcome.
 * @property {boolean} held The device had the value at some moment of the call.
 * @property {boolean} contested Another call or a person set the same property meanwhile.
 * @property {boolean} [overtaken] A newer call asked for a different value.
 * @property {boolean} [written] The value reached the device.
 * @property {boolean} [toggled] It has used up the one toggle that it may send.
 */

/** @typedef {[check: string, detail: string]} Problem */

/**
 * @typedef {object} Witness Judges what the hub writes to one member by itself.
 * @property {(name: string, value: Value) => boolean} explains Hears of each write, and says whether it is such a one.
 * @property {() => Problem[]} problems What must still happen before the house is at rest.
 * @property {(name: string, value: Value) => void} [onCall]
 * @property {(name: string, value: Value, outcome: string) => void} [onOutcome]
 * @property {(name: string, value: Value) => boolean} [allowsByHand] Hears of each change by hand, and may forbid it.
 */

/**
 * @typedef {object} Counts
 * @property {number} commands
 * @property {number} done
 * @property {Record<string, number>} failed By error code.
 * @property {number} writes
 * @property {number} toggles
 * @property {number} byHand
 */

/** How long after a call has ended, or its deadline has passed, its last bytes may still be on the wire. */
export const WIRE_MS = 500;
/** The hub's deadline for a command that names none. */
export const SEND_WITHIN_MS = 30_000;
/** The hub promises to notice a freeze of this length. */
export const NOTICED_FREEZE_MS = 10_000;
/** An ended call is kept this long, so that a late write can be traced to it. */
const KEEP_MS = 5 * 60_000;
/** These error codes promise that the device took only the properties that `applied` lists. */
const DENIALS = ["OFFLINE", "BUSY", "QUEUE_FULL", "EXPIRED", "WRONG_DEVICE", "NOT_APPLIED"];

/** Compares every command, and its reported outcome, with what reached the devices. */
export class Ledger {
  /** @type {Counts} */
  counts = { commands: 0, done: 0, failed: {}, writes: 0, toggles: 0, byHand: 0 };
  /** @type {Call[]} */
  #calls = [];
  /**
   * By member and property, the number of the newest command that is known to have reached the device.
   * @type {Map<string, number>}
   */
  #newestWritten = new Map();
  /** @type {Map<Member, Witness>} */
  #witnesses = new Map();
  #clock;
  #failures;

  /**
   * `devices` includes the neighbour's. No command is ever meant for those, so any write to one fails a check.
   * @param {Member[]} devices
   * @param {Clock} clock
   * @param {Failures} failures
   */
  constructor(devices, clock, failures) {
    this.#clock = clock;
    this.#failures = failures;
    for (const member of devices) member.onWrite((name, value) => this.#written(member, name, value));
  }

  /** The calls that have no outcome yet. */
  get open() {
    return this.#calls.filter(({ endMs }) => endMs === Infinity);
  }

  /** What must still happen before the house is at rest. */
  get problems() {
    return [...this.#witnesses.values()].flatMap((witness) => witness.problems());
  }

  /**
   * Does nothing for a member that this run leaves out.
   * @template {Witness} Kind
   * @param {Member | undefined} member
   * @param {(member: Member) => Kind} create
   */
  addWitness(member, create) {
    if (!member) return undefined;
    const witness = create(member);
    this.#witnesses.set(member, witness);
    return witness;
  }

  /**
   * Whether a call that may still be sent asks for this property, and for `value` if that is given.
   * @param {Member} member
   * @param {string} name
   * @param {Value} [value]
   */
  isAsking(member, name, value) {
    return this.#running(member, name).some((call) => this.#isInTime(call) && call.value === (value ?? call.value));
  }

  /**
   * Call just before a command goes out. Gives the function to call with "done", or an error's code and `applied`.
   * @param {Member} member
   * @param {Record<string, Value>} changes
   * @returns {(outcome: string, applied?: string[]) => void}
   */
  begin(member, changes, sendWithinMs = SEND_WITHIN_MS) {
    const startMs = this.#clock.nowMs();
    const times = { number: ++this.counts.commands, startMs, sendByMs: startMs + sendWithinMs, endMs: Infinity };
    this.#calls = this.#calls.filter(({ endMs }) => endMs + KEEP_MS >= startMs);
    const calls = Object.entries(changes).map(([name, value]) => {
      this.#witnesses.get(member)?.onCall?.(name, value);
      const rivals = this.#running(member, name);
      for (const rival of rivals) {
        rival.contested = true;
        rival.overtaken ||= rival.value !== value;
      }
      const held = member.read()[name] === value;
      const label = `${member.id} ${name}=${value}`;
      return { member, name, value, label, held, contested: rivals.length > 0, ...times };
    });
    this.#calls.push(...calls);
    return (outcome, applied = []) => {
      if (calls[0].endMs !== Infinity) return;
      if (outcome === "done") this.counts.done++;
      else this.counts.failed[outcome] = (this.counts.failed[outcome] ?? 0) + 1;
      for (const call of calls) this.#end(call, applied.includes(call.name) ? "done" : outcome);
    };
  }

  /**
   * Call just before a frozen hub runs again. If the freeze was long enough that the hub must notice it, commands
   * sent during it must never go out. After a shorter one, their deadline counts from now, when the hub first sees them.
   * @param {number} frozenAtMs
   */
  thaw(frozenAtMs) {
    const nowMs = this.#clock.nowMs();
    for (const call of this.open.filter(({ startMs }) => startMs > frozenAtMs))
      call.sendByMs = nowMs - frozenAtMs >= NOTICED_FREEZE_MS ? -Infinity : call.sendByMs + nowMs - call.startMs;
  }

  /**
   * @param {Member} member
   * @param {string} name
   * @param {Value} value
   */
  changeByHand(member, name, value) {
    const calls = this.#running(member, name);
    // If a person toggles while the hub does, no client could get the result right, so that case is left out.
    if (calls.length > 0 && member.toggles.includes(name)) return;
    if (this.#witnesses.get(member)?.allowsByHand?.(name, value) === false) return;
    member.change(name, value);
    this.counts.byHand++;
    this.#contest(calls, value);
  }

  /**
   * Something other than these calls has set their property to `value`.
   * @param {Call[]} calls
   * @param {Value} value
   */
  #contest(calls, value) {
    for (const call of calls) {
      call.contested = true;
      call.held ||= call.value === value;
    }
  }

  /** @param {Call} call */
  #isRunning = ({ endMs, member }) => endMs + (member.wireMs ?? WIRE_MS) >= this.#clock.nowMs();
  /** @param {Call} call */
  #isInTime = ({ sendByMs, member }) => sendByMs + (member.wireMs ?? WIRE_MS) >= this.#clock.nowMs();

  /**
   * @param {Member} member
   * @param {string} name
   */
  #running(member, name) {
    return this.#calls.filter((call) => call.member === member && call.name === name && this.#isRunning(call));
  }

  /**
   * @param {Call} call
   * @param {string} outcome
   */
  #end(call, outcome) {
    call.endMs = this.#clock.nowMs();
    // A far hub that the near one cannot reach goes on with a command until its deadline.
    if (call.member.isMirror && outcome === "UNCONFIRMED") call.endMs = Math.max(call.endMs, call.sendByMs);
    this.#witnesses.get(call.member)?.onOutcome?.(call.name, call.value, outcome);
    const actual = call.member.read()[call.name];
    if (DENIALS.includes(outcome) && call.written && !call.contested && actual === call.value)
      this.#failures.add("denied", `${call.label} failed with ${outcome}, but the device took it`);
    if (outcome === "SUPERSEDED" && !call.overtaken)
      this.#failures.add("superseded", `${call.label} was dropped, but no newer command gave another value`);
    // Another call or a person may have changed it since; then it must have held at some moment of the call.
    if (outcome === "done" && actual !== call.value && !(call.contested && call.held))
      this.#failures.add("applied", `${call.label} was reported done, but the device has ${actual}`);
  }

  /**
   * @param {Member} member
   * @param {string} name
   * @param {Value} value
   */
  #written(member, name, value) {
    this.counts.writes++;
    if (this.#witnesses.get(member)?.explains(name, value)) return this.#contest(this.#running(member, name), value);
    const got = `${member.id} got ${name}=${value}`;
    const askers = this.#running(member, name).filter((call) => call.value === value && this.#isInTime(call));
    for (const call of askers) {
      call.written = true;
      call.held ||= member.read()[name] === value;
    }
    if (member.toggles.includes(name)) {
      this.counts.toggles++;
      const asker = askers.find(({ toggled }) => !toggled);
      if (asker) asker.toggled = true;
      else if (!member.isStranger && !this.#runningLate(member, name, value))
        this.#failures.add("toggle", `${member.id} ${name} was flipped to ${value} once more than was asked`);
    }
    if (askers.length === 0) return this.#failures.add(...this.#explain(member, name, value, got));
    const key = `${member.id} ${name}`;
    const oldest = askers.find(({ number }) => number >= (this.#newestWritten.get(key) ?? 0));
    if (oldest) this.#newestWritten.set(key, oldest.number);
    else this.#failures.add("order", `${got} after the value of a newer command`);
  }

  /**
   * @param {Member} member
   * @param {string} name
   * @param {Value} value
   */
  #runningLate(member, name, value) {
    return this.#running(member, name).find((call) => call.value === value && !this.#isInTime(call));
  }

  /**
   * For a write that no running call accounts for, gives the check that it fails and the reason.
   * @param {Member} member
   * @param {string} name
   * @param {Value} value
   * @param {string} got
   * @returns {Problem}
   */
  #explain(member, name, value, got) {
    const alike = this.#calls.filter((call) => call.name === name && call.value === value);
    const others = alike.findLast((call) => call.member !== member && this.#isRunning(call));
    const own = alike.findLast((call) => call.member === member);
    if (member.isStranger || (others && !own))
      return ["misdirected", `${got}, which was meant for ${others?.member.id ?? "another device"}`];
    if (!own || this.#isInTime(own)) return ["replay", `${got}, which no running call asks for`];
    const ageS = ((this.#clock.nowMs() - own.startMs) / 1000).toFixed(1);
    return ["deadline", `${got} ${ageS} s after it was asked for, which is too late`];
  }
}
