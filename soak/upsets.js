// What happens to the real `hvac serve` besides being killed. The ledger judges what reaches the devices meanwhile.
import { setTimeout as sleep } from "node:timers/promises";
import { systemClock } from "../packages/core/dist/index.js";
import { eventually } from "./agreement.js";
import { CheckFailed } from "./failure.js";
import { NOTICED_FREEZE_MS, WIRE_MS } from "./ledger.js";

/** @import { DeviceSnapshot, Value } from "../packages/hub/dist/index.js" */
/** @import { Dice } from "./dice.js" */
/** @import { Ledger } from "./ledger.js" */
/** @import { Member } from "./members.js" */
/** @import { Relay } from "./relay.js" */
/** @import { Served } from "./served.js" */

/** @typedef {{ member: Member, port: number }} Appliance */
/** @typedef {{ relay: Relay, own: Appliance, other: Appliance }} SerialServer `other` is a neighbour's. */
/** @typedef {{ overMqtt?: boolean, change?: [string, Value] }} CommandChoices */

/**
 * @typedef {object} ServedHouse
 * @property {() => Served} hub
 * @property {() => Promise<void>} start
 * @property {Member[]} members
 * @property {SerialServer[]} servers
 * @property {Ledger} ledger
 * @property {(member: Member, choices?: CommandChoices) => Promise<string> | undefined} command
 * @property {(id: string, outcome: string) => void} finish
 */

const NOTICE_MS = 30_000;
const MQTT_RESULT_MS = 3000;
const SETPOINTS = ["temperature", "heatingSetpoint", "summerLimit"];

/**
 * A setpoint that the device does not have, so that the hub cannot skip the write.
 * @param {Dice} dice
 * @param {Member} member
 * @returns {[string, Value]}
 */
function newSetpoint(dice, { values, read }) {
  const name = SETPOINTS.find((each) => each in values) ?? "";
  return [name, dice.pick(values[name].filter((value) => value !== read()[name]))];
}

/**
 * @param {ServedHouse} house
 * @param {Dice} dice
 */
const commandAppliances = ({ servers, command }, dice) =>
  Promise.all(
    servers.map(({ own: { member } }) => command(member, { overMqtt: false, change: newSetpoint(dice, member) })),
  );

/** @type {Record<string, (house: ServedHouse, dice: Dice) => Promise<void>>} */
export const UPSETS = {
  /** The serial servers leave the network with a write on its way, and come back once it has failed. */
  async halfOpen(house, dice) {
    for (const { relay } of house.servers) relay.cutAtNextWrite();
    await commandAppliances(house, dice);
    if (!house.servers.every(({ relay }) => relay.isCut)) throw new CheckFailed("halfOpen", "a write was never sent");
    await sleep(2 * WIRE_MS);
    for (const { relay } of house.servers) relay.mend();
    await sleep(WIRE_MS);
  },

  /** The hub starts with a neighbour's appliances at its serial servers' addresses. */
  async geSwap(house, dice) {
    const { hub, start, servers } = house;
    await hub().kill();
    for (const { relay, other } of servers) relay.leadTo(other.port);
    await start();
    const ids = servers.map(({ own }) => own.member.id);
    await eventually("geSwap", NOTICE_MS, async () => {
      const shown = await hub().devices();
      /** @param {DeviceSnapshot} device */
      const hasJudged = ({ available, properties, health }) =>
        available ? properties.some(({ name }) => name === "temperature") : health.lastError?.code === "WRONG_DEVICE";
      const unsure = shown.filter((device) => ids.includes(device.id) && !hasJudged(device));
      return unsure.map(({ id }) => `${id} is not reported as WRONG_DEVICE`);
    });
    await commandAppliances(house, dice);
    for (const { relay, own } of servers) relay.leadTo(own.port);
  },

  /** Each device is sent a command, over MQTT and HTTP in turn, while the hub is stopped. */
  async freeze({ hub, members, ledger, command, finish }, dice) {
    hub().freeze();
    const frozenAtMs = systemClock.nowMs();
    await sleep(WIRE_MS);
    const outcomes = members.map((member, at) =>
      command(member, { overMqtt: at % 2 === 0, change: newSetpoint(dice, member) }),
    );
    await sleep(NOTICED_FREEZE_MS);
    ledger.thaw(frozenAtMs);
    hub().thaw();
    // The broker may have dropped the frozen hub's connection, and then no result comes over MQTT.
    await Promise.race([Promise.all(outcomes), sleep(MQTT_RESULT_MS)]);
    await Promise.all(outcomes.filter((_, at) => at % 2 === 1));
    for (const { id } of members) finish(id, "UNANSWERED");
  },
};
