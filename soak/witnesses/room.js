import { SEND_WITHIN_MS, WIRE_MS } from "../ledger.js";

/** @import { Automation } from "../../packages/automation/dist/index.js" */
/** @import { Clock } from "../../packages/core/dist/index.js" */
/** @import { Hub } from "../../packages/hub/dist/index.js" */
/** @import { Dice } from "../dice.js" */
/** @import { Failures } from "../failure.js" */
/** @import { Problem, Witness } from "../ledger.js" */
/** @import { Member } from "../members.js" */
/** @import { Thermometer } from "../thermometer.js" */

const MINUTE_MS = 60_000;
const TARGETS_C = [20, 21, 22];
/** The most that the regulator learns, and the most that it adds for the present error, rounded up. */
const MAX_SHIFT_K = 8;
/** It promises 30 minutes, and counts from the minute before it saw the last change. */
const ADJUSTMENT_GAP_MS = 28 * MINUTE_MS;
/** Undisturbed for this long, it must have done something about a cold room. */
const ACTS_WITHIN_MS = 70 * MINUTE_MS;
/** People leave a target alone for longer than that. */
const TARGET_GAP_MS = 100 * MINUTE_MS;

/**
 * A heating unit in a cold room. The hub must keep the target that it was given, set the unit above it within bounds
 * and seldom, and say when the thermometer is lost.
 * @implements {Witness}
 */
export class RoomWitness {
  adjustments = 0;
  #member;
  #run;
  /** The last target that was confirmed, and those asked for since. */
  #targetsC;
  #setpointC;
  #isAsking = false;
  #askedMs = -Infinity;
  #changedMs = -Infinity;
  #steadySinceMs = 0;

  /**
   * @param {Member} member
   * @param {{ hub: Hub, automation: Automation, thermometer: Thermometer, clock: Clock, failures: Failures }} run
   */
  constructor(member, run) {
    this.#member = member;
    this.#run = run;
    this.#setpointC = Number(member.read().unitSetpoint);
    this.#targetsC = [this.#setpointC];
    run.hub.on("change", ({ id, available, state }) => {
      const isBlind = !available || state.currentTemperature === null;
      if (id === member.id && isBlind) this.#steadySinceMs = Infinity;
      else if (id === member.id) this.#steadySinceMs = Math.min(this.#steadySinceMs, run.clock.nowMs());
    });
  }

  /**
   * Someone sets a new target. The unit never gets that value, so the ledger cannot follow such a command.
   * @param {Dice} dice
   */
  setTarget(dice) {
    const { hub, clock } = this.#run;
    const temperature = dice.pick(TARGETS_C);
    if (clock.nowMs() < this.#askedMs + TARGET_GAP_MS) return;
    this.#isAsking = true;
    this.#askedMs = clock.nowMs();
    this.#steadySinceMs = Math.max(this.#steadySinceMs, clock.nowMs());
    this.#targetsC.push(temperature);
    hub
      .get(this.#member.id)
      .set({ temperature })
      .then(
        () => (this.#targetsC = [temperature]),
        () => undefined,
      )
      .finally(() => (this.#isAsking = false));
  }

  /** @type {Witness["explains"]} */
  explains(name, value) {
    if (name !== "unitSetpoint") return false;
    const { clock, failures } = this.#run;
    const [setpointC, nowMs] = [Number(value), clock.nowMs()];
    const got = `${this.#member.id} was set to ${setpointC}`;
    if (!this.#targetsC.some((targetC) => setpointC >= targetC && setpointC <= targetC + MAX_SHIFT_K))
      failures.add("regulation", `${got} in a cold room whose target is ${this.#targetsC.join(" or ")}`);
    if (setpointC === this.#setpointC) return true;
    if (nowMs > this.#askedMs + SEND_WITHIN_MS + WIRE_MS) {
      this.adjustments++;
      const sinceMs = nowMs - this.#changedMs;
      if (sinceMs < ADJUSTMENT_GAP_MS)
        failures.add("regulation", `${got}, only ${Math.round(sinceMs / 1000)} s after the last change`);
    }
    [this.#setpointC, this.#changedMs] = [setpointC, nowMs];
    return true;
  }

  /** @returns {Problem[]} */
  problems() {
    const { hub, automation, thermometer, clock } = this.#run;
    const { id } = this.#member;
    const { temperature, currentTemperature } = hub.get(id).state;
    const roomC = thermometer.isAlive ? thermometer.roomC : null;
    const isAlerting = automation.alerts.open.some(({ rule }) => rule === "sensor");
    if (currentTemperature !== roomC)
      return [["sensor", `${id} shows its room at ${currentTemperature}, not ${roomC}`]];
    if (isAlerting === thermometer.isAlive)
      return [["sensor", isAlerting ? "a working thermometer has an alert" : "a dead thermometer has no alert"]];
    if (this.#isAsking) return [["state", `a new target for ${id} has no outcome`]];
    if (!this.#targetsC.includes(Number(temperature)))
      return [["regulation", `${id} shows the target ${temperature}, not ${this.#targetsC.join(" or ")}`]];
    const isOverdue = clock.nowMs() - this.#steadySinceMs > ACTS_WITHIN_MS && this.#setpointC <= Number(temperature);
    return isOverdue ? [["regulation", `${id} is still set to ${this.#setpointC} in a cold room`]] : [];
  }
}
