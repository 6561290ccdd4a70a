// The configuration is saved and reloaded with commands in flight.
import { ROOT_TOPIC } from "../agreement.js";
import { CheckFailed } from "../failure.js";
import { interrupt, some } from "./helpers.js";

/** @import { Resident } from "../devices.js" */
/** @import { Faults, LivingHouse } from "./helpers.js" */

/** The plan names these, or the hub knows it by a name that a neighbour's has too. */
const NEVER_REMOVED = ["scheduled", "room", "thermometer", "purevent"];
const RELAYED = ["adapter", "mirror", "thermometer"];
const RECONNECT_MS = 2000;

/** @type {((text: string) => string)[]} */
const SPOILERS = [
  (text) => text.slice(0, text.length >> 1),
  () => "",
  (text) => text.replace('"url":"mqtt', '"uri":"mqtt'),
  (text) => text.replace('"devices":{', '"devices":{"new":{"url":"gree://127.0.0.99","pollingIntervalMs":"soon"},'),
];

/**
 * Saves and reloads. Every device but those `touched` must stay connected.
 * @param {LivingHouse} house
 * @param {Resident[]} touched
 * @param {(text: string) => string} [spoil]
 */
export async function reload(house, touched, spoil) {
  const { members, hub, service, configuration, clock, isAlone } = house;
  const untouched = members.filter((member) => !touched.includes(member));
  const before = untouched.map((member) => ({ member, device: hub.find(member.id), count: member.connections() }));
  /** @type {Set<string>} */
  const dropped = new Set();
  const stopListening = hub.on("change", ({ id, available }) => available || dropped.add(id));
  configuration.save(spoil);
  const { problem } = await clock.run(service.reload());
  await clock.advance(RECONNECT_MS);
  stopListening();
  if (!spoil && problem) throw new CheckFailed("reload", `a good file was refused: ${problem}`);
  if (spoil && !problem) throw new CheckFailed("reload", "a broken file was not reported");
  for (const { member, device, count } of before) {
    // Another fault may cut a connection at the same moment.
    const wasCut = isAlone && (dropped.has(member.id) || member.connections() !== count);
    if (wasCut || hub.find(member.id) !== device)
      throw new CheckFailed("reload", `${member.id} was disconnected, but its entry had not changed`);
  }
}

/** @param {Resident[]} members */
const idsOf = (members) => members.map(({ id }) => id);

/** @type {Faults} */
export const RELOAD_FAULTS = {
  async reloadChanged(house, dice) {
    const changed = some(dice, house.members).slice(0, 4);
    for (const member of changed) house.configuration.vary(member);
    await interrupt(house, dice, idsOf(changed));
    await reload(house, changed);
    return () => undefined;
  },

  /** Devices are taken out of the file, and added again at the end. */
  async reloadRemoved(house, dice) {
    const { members, configuration, hub, broker } = house;
    const removed = some(dice, members)
      .filter(({ id }) => !NEVER_REMOVED.includes(id))
      .slice(0, Math.min(3, members.length - 1));
    for (const member of removed) configuration.remove(member);
    await interrupt(house, dice, idsOf(removed));
    await reload(house, removed);
    for (const id of idsOf(removed)) {
      const [topic] = (await broker.retained(`${ROOT_TOPIC}/${id}/#`)).keys();
      if (hub.find(id) || topic) throw new CheckFailed("reload", `${topic ?? id} is still there after its removal`);
    }
    return () => {
      for (const member of removed) configuration.add(member, member.pin);
      return reload(house, removed);
    };
  },

  /** New MQTT settings replace the bridge, and with it the connection of each device that arrives through it. */
  async reloadMqtt(house, dice) {
    const relayed = house.members.filter(({ id }) => RELAYED.includes(id));
    const toggle = async () => {
      house.configuration.hasGeTopics = !house.configuration.hasGeTopics;
      await interrupt(house, dice, RELAYED);
      await reload(house, relayed);
    };
    await toggle();
    return toggle;
  },

  async reloadBroken(house, dice) {
    await reload(house, [], dice.pick(SPOILERS));
    return () => reload(house, []);
  },
};
