// Faults of the devices, their lines, the broker and the hub's own machine.
import { ROOT_TOPIC } from "../agreement.js";
import { CheckFailed } from "../failure.js";
import { anyCommand, takesCommands } from "../people.js";
import { outlastCommands, some, takeOffline } from "./helpers.js";

/** @import { Dice } from "../dice.js" */
/** @import { Simulator } from "../members.js" */
/** @import { Faults, LivingHouse } from "./helpers.js" */

const DAY_MS = 86_400_000;
const BRIDGE_BACK_MS = 30_000;
/** The pool of addresses is small, so that a unit often gets one that another unit had before. */
const ADDRESSES = [50, 51, 52, 53, 54, 55, 56, 57].map((host) => `127.0.0.${host}`);
const SPARE_ADDRESS = "127.0.0.58";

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

/** @param {Dice} dice */
const share = (dice) => dice.between(10, 70) / 100;
/** @param {Dice} dice */
const newKey = (dice) => Array.from({ length: 16 }, () => dice.between(0, 35).toString(36)).join("");

/**
 * Keeps commanding these devices, for long enough that a faulty hub would start to use the wrong ones.
 * @param {LivingHouse} house
 * @param {Simulator[]} simulators
 */
function commandOften({ live, members }, simulators) {
  return live(
    45_000,
    3000,
    members.filter(({ simulator }) => simulators.some((each) => each === simulator)),
  );
}

/** @param {LivingHouse} house */
async function bridgeDown({ clock, bridge }) {
  await clock.advance(0);
  if (bridge.connected) throw new CheckFailed("broker", "the bridge saw no loss");
}

/** @type {Faults} */
export const DEVICE_FAULTS = {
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

  async newAddress({ near }, dice) {
    for (const unit of some(dice, near)) {
      const free = ADDRESSES.filter((address) => near.every((other) => other.address !== address));
      await unit.reboot({ address: dice.pick(free), key: dice.chance(0.5) ? newKey(dice) : undefined });
    }
    return () => undefined;
  },

  /** Two GREE units exchange addresses for good, so the hub must follow each to its new one. */
  async greeSwap(house, dice) {
    const [first, second] = dice.shuffled(house.near);
    const addresses = [first.address, second.address];
    await first.reboot({ address: SPARE_ADDRESS });
    await second.reboot({ address: addresses[0] });
    await first.reboot({ address: addresses[1] });
    await commandOften(house, [first, second]);
    return () => undefined;
  },

  /** Two of the hub's appliances change ports, and a neighbour's takes the place of the third. */
  async geSwap(house) {
    const { ports, wired, otherHeater } = house;
    /** @param {typeof wired} appliances */
    const arrange = (appliances) => ports.forEach((port, at) => port.leadTo(appliances[at]));
    arrange([otherHeater, wired[2], wired[1]]);
    await commandOften(house, wired);
    return () => arrange(wired);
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
    const { members } = house;
    const ports = some(dice, house.ports);
    const appliances = ports.map(({ appliance }) => appliance);
    for (const port of ports) port.cut();
    for (const member of members) if (appliances.some((each) => each === member.simulator)) void house.command(member);
    return async () => {
      await outlastCommands(house, dice);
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
    return () => undefined;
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
    await bridgeDown(house);
    return () => house.broker.start();
  },

  /** The bridge reconnects and finds a retained command. That command is old, so it must never reach the device. */
  async brokerCut(house, dice) {
    const { broker, clock, members } = house;
    const member = dice.pick(members.filter(takesCommands));
    const [name, value] = anyCommand(dice, member);
    const topic = `${ROOT_TOPIC}/${member.id}/set/${name}`;
    broker.cut();
    await bridgeDown(house);
    await broker.retain(topic, String(value));
    return async () => {
      await clock.advance(BRIDGE_BACK_MS);
      await broker.retain(topic, "");
    };
  },

  /** The wall clock jumps, by seconds (a time sync) up to decades (no clock battery). Jumps over a day are undone. */
  clockJump({ clock, automation, schedule }, dice) {
    const byMs = dice.pick([-1, 1]) * dice.pick([5000, 3_600_000, DAY_MS, 400 * DAY_MS, 20 * 365 * DAY_MS]);
    const lasts = Math.abs(byMs) <= DAY_MS && dice.chance(0.8);
    schedule?.pause();
    clock.jumpWall(byMs);
    return () => {
      clock.jumpWall(lasts ? 0 : -byMs);
      // Schedules wait while the clock is behind what the hub has seen, until the owner says that it is right.
      automation.confirmClock();
      schedule?.resume();
    };
  },
};
