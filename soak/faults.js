import { setTimeout as sleep } from "node:timers/promises";
import { eventually, ROOT_TOPIC } from "./agreement.js";
import { anyCommand } from "./people.js";

/** @import { MqttBridge } from "../packages/mqtt/dist/index.js" */
/** @import { Dice } from "./dice.js" */
/** @import { House } from "./house.js" */
/** @import { Ledger } from "./ledger.js" */
/** @import { Member, Simulator } from "./members.js" */

/**
 * @typedef {object} Activity What a fault can make people do.
 * @property {Ledger} ledger
 * @property {(durationMs: number, gapMs: number, among?: Member[]) => Promise<void>} live
 * @property {(member: Member) => Promise<boolean>} command
 */
/** @typedef {() => unknown} EndFault */

const DAY_MS = 86_400_000;
const BRIDGE_RETRY_MS = 10_000;
/** The pool of addresses is small, so that a unit often gets one that another unit had before. */
const ADDRESSES = [50, 51, 52, 53, 54].map((host) => `127.0.0.${host}`);
const SPARE_ADDRESS = "127.0.0.55";

/**
 * Switches on simulators' own faults, given as `[simulators, faults]`.
 * @param {...[Simulator[], Record<string, number>]} groups
 */
function disturb(...groups) {
  for (const [simulators, faults] of groups)
    for (const simulator of simulators) Object.assign(simulator.faults, faults);
  return () => {
    for (const [simulators] of groups) for (const simulator of simulators) simulator.faults = {};
  };
}

/** @type {<T>(dice: Dice, list: T[]) => T[]} */
const some = (dice, list) => dice.shuffled(list).slice(0, dice.between(1, list.length));
/** @param {Dice} dice */
const share = (dice) => dice.between(10, 70) / 100;
/** @param {Dice} dice */
const newKey = (dice) => Array.from({ length: 16 }, () => dice.between(0, 35).toString(36)).join("");

/** @param {Simulator[]} simulators */
function takeOffline(simulators) {
  for (const simulator of simulators) simulator.online = false;
  return () => simulators.forEach((simulator) => (simulator.online = true));
}

/**
 * Keeps commanding these devices, for long enough that a faulty hub would start to use the wrong ones.
 * @param {House & Activity} house
 * @param {Simulator[]} simulators
 */
function commandOften({ live, members }, simulators) {
  return live(
    45_000,
    3000,
    members.filter(({ simulator }) => simulators.includes(simulator)),
  );
}

/** @param {MqttBridge} bridge */
const bridgeDown = (bridge) => eventually("broker", 5000, () => (bridge.connected ? ["the bridge saw no loss"] : []));

/**
 * Lets the bridge reconnect. Its real socket needs real time, but the fake clock always advances by the same amount,
 * so that a seed repeats its run.
 * @param {House} house
 */
async function bridgeBack({ clock, bridge }) {
  for (let tries = 0; tries < 3; tries++) {
    await clock.advance(BRIDGE_RETRY_MS);
    for (let waitedMs = 0; waitedMs < 500 && !bridge.connected; waitedMs++) await sleep(1);
  }
}

/**
 * Each starts a fault, and gives the function that ends it.
 * @type {Record<string, (house: House & Activity, dice: Dice) => EndFault | Promise<EndFault>>}
 */
export const FAULTS = {
  loss: ({ gree, ge, vmi }, dice) =>
    disturb([[...gree, ...ge], { loss: share(dice) }], [vmi, { lostReplies: share(dice) }]),

  delay: ({ gree, vmi }, dice) => disturb([[...gree, ...vmi], { delayMs: dice.between(200, 12_000) }]),

  duplicates({ gree, ge }, dice) {
    for (const { quirks } of ge) quirks.missesAcks = true;
    const end = disturb([gree, { duplication: share(dice), jitterMs: dice.between(0, 2000) }]);
    return () => {
      for (const { quirks } of ge) quirks.missesAcks = false;
      end();
    };
  },

  reordering: ({ gree }, dice) => disturb([gree, { jitterMs: dice.between(600, 10_000) }]),

  garbage: ({ gree, ge, vmi }, dice) =>
    disturb(
      [gree, { garbage: share(dice) }],
      [ge, { noise: share(dice), collisions: share(dice), otherTraffic: 1 }],
      [vmi, { damagedReplies: share(dice) }],
    ),

  outage: ({ gree, ge, vmi }, dice) => takeOffline(some(dice, [...gree, ...ge, ...vmi])),

  newKey({ gree, ge }, dice) {
    const [units, boards] = [some(dice, gree), some(dice, ge)];
    const end = takeOffline([...units, ...boards]);
    return async () => {
      end();
      for (const board of boards) board.reboot();
      for (const unit of units) await unit.reboot({ key: newKey(dice) });
    };
  },

  async newAddress({ gree }, dice) {
    for (const unit of some(dice, gree)) {
      const free = ADDRESSES.filter((address) => gree.every((other) => other.address !== address));
      await unit.reboot({ address: dice.pick(free), key: dice.chance(0.5) ? newKey(dice) : undefined });
    }
    return () => undefined;
  },

  /** Two GREE units exchange addresses for good, so the hub must follow each to its new one. */
  async greeSwap(house, dice) {
    const [first, second] = dice.shuffled(house.gree);
    const addresses = [first.address, second.address];
    await first.reboot({ address: SPARE_ADDRESS });
    await second.reboot({ address: addresses[0] });
    await first.reboot({ address: addresses[1] });
    await commandOften(house, [first, second]);
    return () => undefined;
  },

  /** Two of the hub's appliances change ports, and a neighbour's takes the place of the third. */
  async geSwap(house) {
    const { ports, ge, otherHeater } = house;
    /** @param {typeof ge} appliances */
    const arrange = (appliances) => ports.forEach((port, at) => port.leadTo(appliances[at]));
    arrange([otherHeater, ge[2], ge[1]]);
    await commandOften(house, ge);
    return () => arrange(ge);
  },

  /** The unit that the hub knows by name goes out of range, and a neighbour's of that name appears and may stay. */
  async vmiNamesake(house, dice) {
    const { vmi, namesake } = house;
    const end = takeOffline([vmi[0]]);
    namesake.online = true;
    await commandOften(house, [vmi[0]]);
    return () => {
      end();
      namesake.online = dice.chance(0.5);
    };
  },

  /** Serial servers leave the network, and their connections stay open. */
  async halfOpen(house, dice) {
    const { clock, ledger, members } = house;
    const ports = some(dice, house.ports);
    const appliances = ports.map(({ appliance }) => appliance);
    for (const port of ports) port.cut();
    for (const member of members) if (appliances.some((each) => each === member.simulator)) void house.command(member);
    return async () => {
      // Let open commands end first. Held bytes that arrive while their command still waits would not be late.
      for (let waits = 0; waits < 120 && ledger.open.length > 0; waits++) await clock.advance(1000);
      await clock.advance(dice.pick([1000, 40_000]));
      for (const port of ports) port.mend(dice.chance(0.3));
    };
  },

  /** People go on sending commands to the frozen hub. */
  async freeze(house, dice) {
    const { clock, freezer, ledger } = house;
    const frozenAtMs = clock.nowMs();
    freezer.freeze();
    await clock.advance(1);
    const durationMs = dice.pick([2000, 10_000, 25_000, 75_000, 600_000]);
    await house.live(durationMs, durationMs / 8);
    ledger.thaw(frozenAtMs);
    await freezer.thaw(dice.chance(0.5));
    return () => bridgeBack(house);
  },

  serialUnplug(house, dice) {
    const ports = some(dice, house.ports);
    for (const port of ports) port.unplug();
    return () => ports.forEach((port) => port.plug());
  },

  bluetoothDrop({ vmi }, dice) {
    for (const unit of vmi) unit.dropLink();
    return disturb([vmi, { drops: share(dice) }]);
  },

  async brokerRestart(house) {
    await house.broker.stop();
    await bridgeDown(house.bridge);
    return async () => {
      await house.broker.start();
      await bridgeBack(house);
    };
  },

  /** The bridge reconnects and finds a retained command. That command is old, so it must never reach the device. */
  async brokerCut(house, dice) {
    const { broker, bridge, members } = house;
    const member = dice.pick(members);
    const [name, value] = anyCommand(dice, member);
    const topic = `${ROOT_TOPIC}/${member.id}/set/${name}`;
    broker.cut();
    await bridgeDown(bridge);
    await broker.retain(topic, String(value));
    return async () => {
      await bridgeBack(house);
      await broker.retain(topic, "");
    };
  },

  /** The wall clock jumps, by seconds (a time sync) up to decades (no clock battery). Jumps over a day are undone. */
  clockJump({ clock }, dice) {
    const byMs = dice.pick([-1, 1]) * dice.pick([5000, 3_600_000, DAY_MS, 400 * DAY_MS, 20 * 365 * DAY_MS]);
    const lasts = Math.abs(byMs) <= DAY_MS && dice.chance(0.8);
    clock.jumpWall(byMs);
    return () => clock.jumpWall(lasts ? 0 : -byMs);
  },
};

/** After these, it is not enough that the hub shows the right state: each device must also take a command again. */
export const BLOCKING_FAULTS = ["greeSwap", "geSwap", "vmiNamesake", "halfOpen", "freeze"];

/**
 * Deals every kind once, in a new order each time, and now and then two that overlap.
 * @param {Dice} dice
 * @param {string[]} kinds
 */
export function* deal(dice, kinds) {
  /** @param {string} kind */
  const needsBroker = (kind) => kind.startsWith("broker");
  for (;;) {
    const deck = dice.shuffled(kinds);
    while (deck.length > 0) yield deck.splice(0, dice.chance(0.3) && !deck.slice(0, 2).every(needsBroker) ? 2 : 1);
  }
}
