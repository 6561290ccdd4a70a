import { silentLogger } from "../packages/core/dist/index.js";
import { GeSimulator } from "../packages/ge-appliance/dist/simulator/index.js";
import { GreeSimulator } from "../packages/gree/dist/simulator/index.js";
import { History, Hub, Store } from "../packages/hub/dist/index.js";
import { MqttBridge } from "../packages/mqtt/dist/index.js";
import { MemoryNetwork, MemoryRadio } from "../packages/transports/dist/memory/index.js";
import { VmiSimulator } from "../packages/vmi/dist/simulator/index.js";
import { HUB_NAME } from "./agreement.js";
import { Broker } from "./broker.js";
import { Freezer } from "./freezer.js";
import { geMember, greeMember, stranger, vmiMember } from "./members.js";
import { Port } from "./port.js";

/** @import { FakeClock } from "../packages/core/dist/testing.js" */
/** @import { Dice } from "./dice.js" */
/** @import { Failures } from "./failure.js" */
/** @import { Member } from "./members.js" */
/** @typedef {Awaited<ReturnType<typeof buildHouse>>} House */

const PORT_PATHS = ["/gea2", "/gea3", "/twin"];

// Slower than the defaults, so that a week takes minutes. Deadlines, retries and all else are the defaults.
const GREE_POLLING = "pollingIntervalMs=30000&extrasIntervalMs=300000";
const GEA2_POLLING = "pollingIntervalMs=30000&refreshMs=120000";
const VMI_POLLING = "pollingIntervalMs=30000";

/**
 * Nine devices on in-memory transports, with a hub, its store and history, and a bridge to a real broker. Two more
 * are a neighbour's, and look like the hub's own.
 * @param {{ clock: FakeClock, dice: Dice, dataDir: string, failures: Failures }} run
 */
export async function buildHouse({ clock, dice, dataDir, failures }) {
  const network = new MemoryNetwork();
  const common = () => ({ clock, random: dice.fork().random });
  /**
   * @param {number} host
   * @param {Parameters<typeof GreeSimulator.start>[0]} [options]
   */
  const startGree = (host, options) =>
    GreeSimulator.start({ ...common(), network, address: `127.0.0.${host}`, port: 7000, ...options });
  const gree = [
    await startGree(50),
    await startGree(51, { cipher: "gcm", quirks: { forgetsBinding: true, staleStatus: true } }),
    await startGree(52, { subUnits: 2 }),
  ];
  const ge = [
    await GeSimulator.start({ ...common(), protocol: "gea2", model: "waterHeater" }),
    await GeSimulator.start({ ...common(), protocol: "gea3", model: "windowAirConditioner" }),
    await GeSimulator.start({ ...common(), protocol: "gea3", model: "windowAirConditioner", serial: "TWIN0001" }),
  ];
  const otherHeater = await GeSimulator.start({ ...common(), protocol: "gea2", serial: "OTHER001" });
  const vmi = /** @type {const} */ (["purevent", "urban"]).map((model) => new VmiSimulator({ ...common(), model }));
  const namesake = new VmiSimulator({ ...common(), name: vmi[0].name, address: "00:a0:50:00:00:03" });
  namesake.online = false;
  const strangers = [geMember("otherHeater", otherHeater, "waterHeater"), vmiMember("namesake", namesake)].map(
    stranger,
  );

  // The broadcast stays inside the MemoryNetwork.
  /** @param {GreeSimulator} unit */
  const greeUrl = ({ url }, path = "") => `${url}${path}?discoveryTargets=broadcast&${GREE_POLLING}`;
  /** @type {(mac: string, at: number) => [Member, string]} */
  const subUnit = (mac, at) => [greeMember(`sub${at + 1}`, gree[2], mac), greeUrl(gree[2], `/${mac}`)];
  const urls = new Map([
    [greeMember("ecb", gree[0]), greeUrl(gree[0])],
    [greeMember("gcm", gree[1]), greeUrl(gree[1])],
    ...gree[2].subMacs.map(subUnit),
    [geMember("gea2", ge[0], "waterHeater"), `gea2:///gea2?${GEA2_POLLING}`],
    [geMember("gea3", ge[1], "windowAirConditioner"), "gea3:///gea3"],
    [geMember("twin", ge[2], "windowAirConditioner"), "gea3:///twin"],
    [vmiMember("purevent", vmi[0]), `vmi://${vmi[0].name}?${VMI_POLLING}`],
    [vmiMember("urban", vmi[1]), `vmi://${vmi[1].address}?${VMI_POLLING}`],
  ]);

  /** @type {typeof silentLogger} */
  const logger = { ...silentLogger, error: (message) => failures.add("log", message) };
  const freezer = new Freezer(clock);
  const inHub = { clock: freezer.clock, logger };
  const ports = PORT_PATHS.map((path, at) => new Port(path, ge[at], freezer));
  const peripherals = [namesake, ...vmi].map((unit) => freezer.peripheral(unit));
  const transports = {
    network: freezer.network(network),
    /** @param {string} path */
    serial: (path) => ports[PORT_PATHS.indexOf(path)].stream,
    bluetooth: new MemoryRadio(peripherals, inHub),
  };
  const store = await Store.open(dataDir, inHub);
  const hub = new Hub({ memory: store, transports, ...inHub });
  const history = new History({ hub, store, ...inHub });
  for (const [{ id }, url] of urls) await hub.add(id, { url });
  const broker = new Broker();
  await broker.start();
  const bridge = new MqttBridge({ hub, name: HUB_NAME, url: broker.url, ...inHub });
  bridge.start();

  async function close() {
    await bridge.close();
    history.close();
    await clock.run(hub.close());
    store.close();
    await Promise.all([broker.stop(), ...[...gree, ...ge, otherHeater].map((simulator) => simulator.close())]);
  }
  const devices = { members: [...urls.keys()], strangers, gree, ge, vmi, otherHeater, namesake };
  return { clock, freezer, network, ports, ...devices, hub, store, broker, bridge, close };
}
