import { GeSimulator } from "../packages/ge-appliance/dist/simulator/index.js";
import { GreeSimulator } from "../packages/gree/dist/simulator/index.js";
import { MemoryNetwork, MemoryRadio } from "../packages/transports/dist/memory/index.js";
import { listenTcp } from "../packages/transports/dist/tcp.js";
import { VmiSimulator } from "../packages/vmi/dist/simulator/index.js";
import { Adapter } from "./adapter.js";
import { FarHub } from "./far-hub.js";
import { geMember, greeMember, heatPumpMember, regulatedMember, stranger, vmiMember } from "./members.js";
import { Port } from "./port.js";
import { BluetoothProxy } from "./proxy.js";
import { STALE_MINUTES, Thermometer } from "./thermometer.js";
import { LOWEST_ENTRY_C } from "./witnesses/schedule.js";

/** @import { Logger } from "../packages/core/dist/index.js" */
/** @import { Broker } from "./broker.js" */
/** @import { SoakClock } from "./clock.js" */
/** @import { Dice } from "./dice.js" */
/** @import { Freezer } from "./freezer.js" */
/** @import { Member } from "./members.js" */
/** @import { MemoryTcp } from "./tcp.js" */

/**
 * @typedef {object} Listing
 * @property {object} spec Its entry in the configuration.
 * @property {object} [pin] The option that finds it once it has moved, and the hub has forgotten it.
 * @property {object} variation Other options that it works with.
 * @property {() => number} connections How often the hub has connected to it, or to what it is behind.
 */
/** @typedef {Member & Listing} Resident A member of the simulated house. */

const PORT_PATHS = ["/gea2", "/gea3", "/twin"];
// Slower than the defaults, so that a week takes minutes. Deadlines, retries and all else are the defaults.
const POLLING = { pollingIntervalMs: 60_000 };
const OTHER_POLLING = { pollingIntervalMs: 59_000 };
/** The broadcast stays inside the MemoryNetwork. */
const GREE_OPTIONS = { ...POLLING, extrasIntervalMs: 600_000, discoveryTargets: "broadcast" };
/** A usual USB adapter hands bytes over every 16 ms, which also takes far fewer timers than every 1 ms. */
const LATENCY_MS = { gea2: 1, gea3: 16 };
/** The adapter repeats a write that its appliance does not answer, and the hub cannot call that back. */
const ADAPTER_WIRE_MS = 5000;

/**
 * @param {Member} member
 * @param {GreeSimulator} unit
 * @returns {Resident}
 */
function onUdp(member, unit, path = "", options = {}) {
  // UDP has no connections, but a client that starts afresh sends from a new port.
  let [lastPort, connections] = [0, 0];
  unit.on("request", ({ kind }, { port }) => {
    if (kind === "status" && port !== lastPort) [lastPort, connections] = [port, connections + 1];
  });
  const spec = { url: unit.url + path, ...GREE_OPTIONS, ...options };
  return { ...member, spec, pin: { mac: unit.mac }, variation: OTHER_POLLING, connections: () => connections };
}

/** @type {(member: Member, spec: object, link: { connections: number }, variation?: object) => Resident} */
const onLink = (member, spec, link, variation = OTHER_POLLING) => ({
  ...member,
  spec,
  variation,
  connections: () => link.connections,
});

/**
 * Every simulator of the house, and all that lies between them and the hub. Two devices are a neighbour's, and look
 * like the hub's own.
 * @param {{ clock: SoakClock, dice: Dice, freezer: Freezer, tcp: MemoryTcp, broker: Broker, logger: Logger }} run
 */
export async function startDevices({ clock, dice, freezer, tcp, broker, logger }) {
  const network = new MemoryNetwork();
  const common = () => ({ clock, random: dice.fork().random });
  /**
   * @param {number} host
   * @param {Parameters<typeof GreeSimulator.start>[0]} [options]
   */
  const startGree = (host, options) =>
    GreeSimulator.start({ ...common(), network, address: `127.0.0.${host}`, port: 7000, ...options });
  const ecb = await startGree(50);
  const gcm = await startGree(51, { cipher: "gcm", quirks: { forgetsBinding: true, staleStatus: true } });
  const gateway = await startGree(52, { subUnits: 2 });
  const heatPump = await startGree(53, { kind: "versati", columns: { Pow: 1 } });
  const scheduled = await startGree(54);
  const regulated = await startGree(55, { columns: { Pow: 1, Mod: 4, SetTem: 21 } });
  const farUnit = await startGree(70);

  /** @param {Parameters<typeof GeSimulator.start>[0]} options */
  const startGe = (options) => GeSimulator.start({ ...common(), latencyMs: LATENCY_MS[options.protocol], ...options });
  const wired = [
    await startGe({ protocol: "gea2", model: "waterHeater" }),
    await startGe({ protocol: "gea3", model: "windowAirConditioner" }),
    await startGe({ protocol: "gea3", model: "windowAirConditioner", serial: "TWIN0001" }),
  ];
  const ports = PORT_PATHS.map((path, at) => new Port(path, wired[at], freezer));
  const otherHeater = await startGe({ protocol: "gea2", serial: "OTHER001" });
  const { stream, port: serverPort } = await listenTcp({ host: "127.0.0.1", port: 0, clock });
  const served = await startGe({ protocol: "gea3", model: "waterHeater", serial: "SERVED01", stream });
  const adapted = await startGe({ protocol: "gea3", model: "waterHeater", serial: "ADAPTED1" });
  // Their counters and temperatures would change every few seconds, which the wired water heater already covers.
  for (const appliance of [served, adapted]) for (const [erd, data] of appliance.erds) appliance.setErd(erd, data);
  const adapter = new Adapter(adapted, broker.urlFor("adapter"), clock);

  const [purevent, urban] = /** @type {const} */ (["purevent", "urban"]).map(
    (model) => new VmiSimulator({ ...common(), model }),
  );
  const namesake = new VmiSimulator({ ...common(), name: purevent.name, address: "00:a0:50:00:00:03" });
  namesake.online = false;
  const proxied = new VmiSimulator({ ...common(), address: "00:a0:50:00:00:04" });
  // The proxy looks for advertisements ten times a second, which is wasted while the unit is connected and sends none.
  const isConnected = () => proxied.online && !proxied.advertisement;
  const proxy = new BluetoothProxy(proxied, {
    nowMs: () => clock.nowMs(),
    wallMs: () => clock.wallMs(),
    after: (delayMs, callback) => clock.after(isConnected() ? 10 * delayMs : delayMs, callback),
  });
  await proxy.start();
  const peripherals = [namesake, purevent, urban].map((unit) => freezer.peripheral(unit));

  const unit = { url: farUnit.url, ...GREE_OPTIONS };
  const far = new FarHub({ clock, network, brokerUrl: broker.urlFor("far"), unit, logger });
  const thermometer = new Thermometer(broker, clock);

  /** The far ends of the TCP connections. The broker has a port for each client, so that one can be cut off alone. */
  const hosts = {
    serialServer: tcp.host(serverPort),
    proxy: tcp.host(proxy.port),
    hub: tcp.host(broker.portFor("hub")),
    far: tcp.host(broker.portFor("far")),
    adapter: tcp.host(broker.portFor("adapter")),
  };
  for (const host of [hosts.serialServer, hosts.proxy, hosts.hub]) host.gate = freezer.input((deliver) => deliver());
  hosts.far.gate = far.freezer.input((deliver) => deliver());

  const scheduledMember = greeMember("scheduled", scheduled);
  const { values } = scheduledMember;
  values.temperature = values.temperature.filter((celsius) => Number(celsius) < LOWEST_ENTRY_C);
  const adaptedMember = { ...geMember("adapter", adapted, "waterHeater"), wireMs: ADAPTER_WIRE_MS };
  const mirrorMember = { ...greeMember("mirror", farUnit), isMirror: true };
  const members = [
    onUdp(greeMember("ecb", ecb), ecb),
    onUdp(greeMember("gcm", gcm), gcm),
    ...gateway.subMacs.map((mac, at) => onUdp(greeMember(`sub${at + 1}`, gateway, mac), gateway, `/${mac}`)),
    onUdp(heatPumpMember("heatpump", heatPump), heatPump),
    onUdp(scheduledMember, scheduled),
    onUdp(regulatedMember("room", regulated), regulated, "", { roomSensor: thermometer.member.id }),
    onLink(thermometer.member, thermometer.spec, hosts.hub, { staleAfter: `${STALE_MINUTES - 1}m` }),
    onLink(
      geMember("gea2", wired[0], "waterHeater"),
      { url: "gea2:///gea2", ...POLLING, refreshMs: 240_000 },
      ports[0],
    ),
    onLink(geMember("gea3", wired[1], "windowAirConditioner"), { url: "gea3:///gea3" }, ports[1]),
    onLink(geMember("twin", wired[2], "windowAirConditioner"), { url: "gea3:///twin" }, ports[2]),
    onLink(
      geMember("server", served, "waterHeater"),
      { url: `gea3+tcp://127.0.0.1:${serverPort}` },
      hosts.serialServer,
    ),
    onLink(adaptedMember, adapter.spec, hosts.hub, { confirmMs: 16_000 }),
    onLink(vmiMember("purevent", purevent), { url: `vmi://${purevent.name}`, ...POLLING }, peripherals[1]),
    onLink(vmiMember("urban", urban), { url: `vmi://${urban.address}`, ...POLLING }, peripherals[2]),
    onLink(vmiMember("proxied", proxied), { url: `vmi://${proxied.address}`, ...POLLING, ...proxy.route }, hosts.proxy),
    onLink(mirrorMember, { url: far.mirrorUrl }, hosts.hub, { name: "Attic" }),
  ];
  const strangers = [geMember("otherHeater", otherHeater, "waterHeater"), vmiMember("namesake", namesake)].map(
    stranger,
  );
  const transports = {
    network: freezer.network(network),
    /** @param {string} path */
    serial: (path) => ports[PORT_PATHS.indexOf(path)].stream,
    bluetooth: new MemoryRadio(peripherals, { clock: freezer.clock }),
  };

  const near = [ecb, gcm, gateway, heatPump, scheduled, regulated];
  const [gree, ge, vmi] = [
    [...near, farUnit],
    [...wired, served, adapted],
    [purevent, urban, proxied],
  ];
  async function close() {
    thermometer.stop();
    adapter.close();
    await far.stop();
    await Promise.all([proxy.stop(), ...[...gree, ...ge, otherHeater].map((simulator) => simulator.close())]);
  }
  const simulators = { gree, near, ge, wired, vmi, heatPump, scheduled, otherHeater, namesake, thermometer };
  return { members, strangers, ...simulators, network, ports, hosts, adapter, proxy, far, transports, close };
}
