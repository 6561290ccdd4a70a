import { silentLogger } from "../packages/core/dist/index.js";
import { SharedBroker } from "../packages/mqtt/dist/drivers/index.js";
import { startService } from "../packages/service/dist/index.js";
import { Broker } from "./broker.js";
import { Configuration } from "./configuration.js";
import { startDevices } from "./devices.js";
import { Freezer } from "./freezer.js";
import { Ledger } from "./ledger.js";
import { chosen } from "./members.js";
import { MemoryTcp } from "./tcp.js";
import { heatPumpWitness } from "./witnesses/heat-pump.js";
import { RoomWitness } from "./witnesses/room.js";
import { ScheduleWitness } from "./witnesses/schedule.js";

/** @import { SoakClock } from "./clock.js" */
/** @import { Dice } from "./dice.js" */
/** @import { Failures } from "./failure.js" */
/** @typedef {Awaited<ReturnType<typeof buildHouse>>} House */

/** What the hub logs of a broken file. A reload's own result is checked, so this line is no failure. */
const REFUSED_FILE = "The configuration was not applied";

/**
 * The whole service, from its configuration file, with its devices on in-memory transports.
 * @param {{ clock: SoakClock, dice: Dice, dataDir: string, ids?: string[], hasGeTopics: boolean, failures: Failures }} run
 */
export async function buildHouse({ clock, dice, dataDir, ids, hasGeTopics, failures }) {
  /** @type {typeof silentLogger} */
  const logger = { ...silentLogger, error: (line) => line.startsWith(REFUSED_FILE) || failures.add("log", line) };
  const tcp = new MemoryTcp();
  const broker = new Broker(["hub", "far", "adapter"]);
  await broker.start();
  const freezer = new Freezer(clock);
  const devices = await startDevices({ clock, dice, freezer, tcp, broker, logger });
  const members = chosen(devices.members, ids?.includes("room") ? [...ids, "thermometer"] : ids);
  /** @param {string} id */
  const find = (id) => members.find((member) => member.id === id);
  if (find("mirror")) await devices.far.start();
  if (find("adapter")) devices.adapter.start();
  if (find("thermometer")) devices.thermometer.start();

  const configuration = new Configuration(dataDir, broker.urlFor("hub"));
  configuration.hasGeTopics = hasGeTopics;
  for (const member of members) configuration.add(member);
  configuration.save();
  const bridge = new SharedBroker({ logger });
  const service = await startService({
    ...{ dataDir, environment: {}, watch: false, server: { host: "127.0.0.1", port: 0 } },
    ...{ transports: devices.transports, broker: bridge, clock: freezer.clock, logger },
  });
  const { hub, automation } = service;

  const ledger = new Ledger([...members, ...devices.strangers], clock, failures);
  const run = { hub, automation, thermometer: devices.thermometer, clock, failures };
  const schedule = ledger.addWitness(find("scheduled"), (member) => new ScheduleWitness(member, run));
  const room = ledger.addWitness(find("room"), (member) => new RoomWitness(member, run));
  ledger.addWitness(find("heatpump"), (member) => heatPumpWitness(member, ledger));

  async function close() {
    try {
      await clock.run(service.close());
      await clock.run(devices.close());
      await clock.run(broker.stop());
    } finally {
      tcp.close();
    }
  }
  const running = { service, hub, automation, bridge, configuration };
  return { ...devices, ...running, members, clock, freezer, broker, ledger, schedule, room, close };
}
