import dbus from "dbus-next";
import type { GattPeripheral } from "../../packages/transports/src/gatt.js";

const { Message, Variant } = dbus;
const ADVERTISING_INTERVAL_MS = 30;
const [ADAPTER, DEVICE, SERVICE, CHARACTERISTIC] = ["Adapter1", "Device1", "GattService1", "GattCharacteristic1"].map(
  (name) => `org.bluez.${name}`,
);
const [MANAGER, PROPERTIES] = ["ObjectManager", "Properties"].map((name) => `org.freedesktop.DBus.${name}`);
const TYPES = { RSSI: "n", MTU: "q", UUIDs: "as", Flags: "as", Value: "ay" };

const args = (types: string[], more = "") => types.map((type) => `<arg type="${type}" ${more}/>`).join("");
const method = (name: string, ...types: string[]) => `<method name="${name}">${args(types, 'direction="in"')}</method>`;
const signal = (name: string, ...types: string[]) => `<signal name="${name}">${args(types)}</signal>`;
const MEMBERS = {
  [MANAGER]: [
    `<method name="GetManagedObjects">${args(["a{oa{sa{sv}}}"], 'direction="out"')}</method>`,
    signal("InterfacesAdded", "o", "a{sa{sv}}"),
    signal("InterfacesRemoved", "o", "as"),
  ],
  [PROPERTIES]: [signal("PropertiesChanged", "s", "a{sv}", "as")],
  [ADAPTER]: [method("SetDiscoveryFilter", "a{sv}"), method("StartDiscovery"), method("StopDiscovery")],
  [DEVICE]: [method("Connect"), method("Disconnect")],
  [SERVICE]: [],
  [CHARACTERISTIC]: [method("StartNotify"), method("WriteValue", "ay", "a{sv}")],
};

const variants = (values) =>
  Object.fromEntries(
    Object.entries(values)
      .filter(([, value]) => value !== null)
      .map(([name, value]) => [name, new Variant(TYPES[name] ?? (typeof value === "boolean" ? "b" : "s"), value)]),
  );
const longUuid = (uuid: string) => (uuid.length === 4 ? `0000${uuid}-0000-1000-8000-00805f9b34fb` : uuid);

/**
 * BlueZ's D-Bus objects, as far as a central uses them. Like BlueZ it remembers devices that have gone, gives an RSSI
 * only during a discovery, and keeps a link whose client has left.
 */
export function bluetoothd(bus, peripherals: readonly GattPeripheral[], adapters: string[], { faults, calls }) {
  const objects = new Map();
  const links = new Map();
  const dials = new Map();
  const discovering = new Set();
  const adapter = `/org/bluez/${adapters.at(-1)}`;
  let stopped = false;

  const send = (message) => stopped || bus.send(message);
  const reply = (call, signature = "", ...body) => send(Message.newMethodReturn(call, signature, body));
  const refuse = (call, text: string) => send(Message.newError(call, "org.bluez.Error.Failed", text));
  const described = ({ kind, values }) => ({ [kind]: variants(values) });

  function add(path: string, kind: string, values, rest = {}) {
    objects.set(path, { kind, values, ...rest });
    send(Message.newSignal("/", MANAGER, "InterfacesAdded", "oa{sa{sv}}", [path, described({ kind, values })]));
  }

  function remove(prefix: string) {
    for (const [path, { kind }] of [...objects].filter(([path]) => path.startsWith(prefix)).reverse()) {
      objects.delete(path);
      send(Message.newSignal("/", MANAGER, "InterfacesRemoved", "oas", [path, [kind]]));
    }
  }

  /** A value of null is withdrawn. */
  function change(path: string, changes) {
    const { kind, values } = objects.get(path);
    Object.assign(values, changes);
    const withdrawn = Object.keys(changes).filter((name) => changes[name] === null);
    send(Message.newSignal(path, PROPERTIES, "PropertiesChanged", "sa{sv}as", [kind, variants(changes), withdrawn]));
  }

  function end(path: string) {
    const session = links.get(path);
    if (!links.delete(path)) return;
    session.onEnd();
    change(path, { ServicesResolved: false, Connected: false });
    remove(`${path}/`);
  }

  function accept(path: string, peripheral: GattPeripheral) {
    change(path, { Connected: true });
    reply(dials.get(path));
    dials.delete(path);
    const paths = new Map();
    const services = [...new Set(peripheral.characteristics.map(({ service }) => service))];
    services.forEach((UUID, index) => add(`${path}/service000${index}`, SERVICE, { UUID, Primary: true }));
    peripheral.characteristics.forEach((characteristic, index) => {
      const own = `${path}/service000${services.indexOf(characteristic.service)}/char000${index}`;
      const values = { UUID: characteristic.uuid, Flags: ["write", "notify"], MTU: peripheral.mtu, Notifying: false };
      add(own, CHARACTERISTIC, values, { characteristic, device: path });
      paths.set(characteristic.uuid, own);
    });
    const session = peripheral.accept({
      drop: () => links.get(path) === session && end(path),
      notify({ uuid }, value) {
        if (links.get(path) !== session || !objects.get(paths.get(uuid)).values.Notifying) return;
        change(paths.get(uuid), { Value: Buffer.from(value.subarray(0, peripheral.mtu - 3)) });
      },
    });
    links.set(path, session);
    change(path, { ServicesResolved: true });
  }

  function advertise() {
    if (!objects.get(adapter)?.values.Powered) return;
    for (const peripheral of peripherals) {
      if (!peripheral.advertisement) continue;
      const { address, name, rssi, serviceUuids } = peripheral.advertisement;
      const Address = address.toUpperCase();
      const path = `${adapter}/dev_${Address.replaceAll(":", "_")}`;
      if (discovering.size > 0) {
        const values = { Address, Name: name, Alias: name ?? Address.replaceAll(":", "-"), RSSI: rssi };
        if (objects.has(path)) change(path, { RSSI: rssi });
        else add(path, DEVICE, { ...values, UUIDs: serviceUuids.map(longUuid), Connected: false });
      }
      if (dials.has(path) && !faults.ignoresConnects) accept(path, peripheral);
    }
  }

  function stopDiscovery(client: string) {
    if (!discovering.delete(client) || discovering.size > 0) return;
    for (const [path, { kind }] of objects) if (kind === DEVICE) change(path, { RSSI: null });
  }

  function answer(call) {
    const { path, member, sender, body } = call;
    const object = objects.get(path);
    calls.push(member);
    if (path !== "/" && !object) return refuse(call, "No such object");
    switch (member) {
      case "Introspect": {
        const names = object ? [object.kind, PROPERTIES] : [MANAGER];
        const parts = names.map((name) => `<interface name="${name}">${MEMBERS[name].join("")}</interface>`);
        return reply(call, "s", `<node>${parts.join("")}</node>`);
      }
      case "GetManagedObjects":
        return reply(call, "a{oa{sa{sv}}}", Object.fromEntries([...objects].map(([at, one]) => [at, described(one)])));
      case "SetDiscoveryFilter":
        return reply(call);
      case "StartDiscovery":
        if (!object.values.Powered) return refuse(call, "Resource Not Ready");
        if (path === adapter) discovering.add(sender);
        return reply(call);
      case "StopDiscovery":
        stopDiscovery(sender);
        return reply(call);
      case "Connect":
        if (dials.has(path)) return refuse(call, "Operation already in progress");
        return links.has(path) ? reply(call) : dials.set(path, call);
      case "Disconnect":
        if (dials.has(path)) refuse(dials.get(path), "le-connection-abort-by-local");
        dials.delete(path);
        reply(call);
        return end(path);
      case "StartNotify":
        object.client = sender;
        change(path, { Notifying: true });
        return reply(call);
      case "WriteValue":
        reply(call);
        return links.get(object.device).onWrite(object.characteristic, Uint8Array.from(body[0]));
      default:
        return refuse(call, `The mock has no ${member}`);
    }
  }

  bus.addMethodHandler((call) => (answer(call), true));
  // A client's discovery and subscriptions end when it leaves the bus.
  const [name, rule] = ["org.freedesktop.DBus", "type='signal',member='NameOwnerChanged'"];
  const path = "/org/freedesktop/DBus";
  send(new Message({ destination: name, path, interface: name, member: "AddMatch", signature: "s", body: [rule] }));
  bus.on("message", ({ member, body }) => {
    if (member !== "NameOwnerChanged" || body[2] !== "") return;
    stopDiscovery(body[0]);
    for (const [path, { client }] of objects) if (client === body[0]) change(path, { Notifying: false });
  });

  const endLinks = () => [...links.keys()].forEach(end);
  const plug = (path = adapter) => add(path, ADAPTER, { Address: "02:00:00:00:00:01", Powered: true });
  for (const name of adapters) plug(`/org/bluez/${name}`);
  const timer = setInterval(advertise, ADVERTISING_INTERVAL_MS);
  return {
    plug,
    unplug() {
      remove(adapter);
      for (const session of links.values()) session.onEnd();
      links.clear();
    },
    setPowered(Powered: boolean, path = adapter) {
      change(path, { Powered });
      if (!Powered && path === adapter) endLinks();
    },
    stop() {
      stopped = true;
      clearInterval(timer);
      endLinks();
    },
  };
}
