/** How long after a call has ended its last bytes may still be on the wire. */
export const WIRE_MS = 500;
/** The failures that promise that the device did not take the command. */
const DENIALS = ["OFFLINE", "BUSY", "NOT_APPLIED"];

/** Sets every call against what reached the device. It keeps only calls that can still matter. */
export class Ledger {
  counts = { commands: 0, done: 0, failed: {}, writes: 0, toggles: 0, byHand: 0 };
  #calls = [];
  #clock;
  #failures;

  constructor(members, clock, failures) {
    this.#clock = clock;
    this.#failures = failures;
    for (const member of members) member.onWrite((name, value) => this.#written(member, name, value));
  }

  /** The calls that have no outcome yet. */
  get open() {
    return this.#calls.filter(({ endMs }) => endMs === Infinity);
  }

  /** Call just before a command goes out. Gives the function to call with "done" or an error code. */
  begin(member, name, value) {
    const rivals = this.#about(member, name);
    for (const rival of rivals) rival.contested = true;
    const held = member.read()[name] === value;
    const label = `${member.id} ${name}=${value}`;
    const call = { member, name, value, label, held, contested: rivals.length > 0, endMs: Infinity };
    this.#calls.push(call);
    this.counts.commands++;
    return (outcome) => this.#end(call, outcome);
  }

  changeByHand(member, name, value) {
    const calls = this.#about(member, name);
    // No client can win a race between its toggle and a person's.
    if (calls.length > 0 && member.toggles.includes(name)) return;
    member.change(name, value);
    this.counts.byHand++;
    for (const call of calls) {
      call.contested = true;
      call.held ||= call.value === value;
    }
  }

  #about(member, name) {
    this.#calls = this.#calls.filter(({ endMs }) => endMs + WIRE_MS >= this.#clock.nowMs());
    return this.#calls.filter((call) => call.member === member && call.name === name);
  }

  #end(call, outcome) {
    if (call.endMs !== Infinity) return;
    call.endMs = this.#clock.nowMs();
    const actual = call.member.read()[call.name];
    if (outcome !== "done") {
      this.counts.failed[outcome] = (this.counts.failed[outcome] ?? 0) + 1;
      if (DENIALS.includes(outcome) && call.written && !call.contested && actual === call.value)
        this.#failures.add("denied", `${call.label} failed with ${outcome}, but the device took it`);
      return;
    }
    this.counts.done++;
    // Another call or a person may have changed it since; then it must have held at some moment of the call.
    if (actual !== call.value && !(call.contested && call.held))
      this.#failures.add("applied", `${call.label} was reported done, but the device has ${actual}`);
  }

  #written(member, name, value) {
    this.counts.writes++;
    const askers = this.#about(member, name).filter((call) => call.value === value);
    for (const call of askers) {
      call.written = true;
      call.held ||= member.read()[name] === value;
    }
    if (member.toggles.includes(name)) {
      this.counts.toggles++;
      const asker = askers.find(({ toggled }) => !toggled);
      if (asker) asker.toggled = true;
      else this.#failures.add("toggle", `${member.id} ${name} was flipped to ${value} once more than was asked`);
    } else if (askers.length === 0)
      this.#failures.add("replay", `${member.id} got ${name}=${value}, which no running call asks for`);
  }
}
