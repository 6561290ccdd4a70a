import { HvacError } from "@hvac/core";
import type { DBusError, Message, Variant } from "dbus-next";
import { adapterError } from "./adapter.js";
import { spelt, type Sighting } from "./messages.js";
import { BUS, openSystemBus, type SystemBus } from "./system-bus.js";

const BLUEZ = "org.bluez";
const [ADAPTER, DEVICE, CHARACTERISTIC] = [`${BLUEZ}.Adapter1`, `${BLUEZ}.Device1`, `${BLUEZ}.GattCharacteristic1`];

type Properties = Partial<Record<string, Variant<unknown>>>;
type Interfaces = Partial<Record<string, Properties>>;

/** There is no system bus, or no BlueZ on it. */
export class NoBluezError extends HvacError {
  constructor() {
    super("NO_ADAPTER", "BlueZ is not running. Run: sudo systemctl start bluetooth; a container also needs /run/dbus");
  }
}

/**
 * Follows BlueZ's objects, for what noble's D-Bus binding gets wrong: it takes another adapter if the named one is
 * missing, reports remembered devices as heard, gives no MTU, and does not notice when BlueZ or the adapter goes.
 */
export class Bluez {
  onSighting: ((sighting: Sighting) => void) | undefined;
  readonly #objects = new Map<string, Interfaces>();
  readonly #onFault: (error: HvacError) => void;
  #adapterPath = "";

  private constructor(onFault: (error: HvacError) => void) {
    this.#onFault = onFault;
  }

  /** Finds the adapter with this number, or else the first that is on. `onFault` is for faults that come later. */
  static async open(deviceId: number | undefined, onFault: (error: HvacError) => void): Promise<Bluez> {
    let bus: SystemBus | undefined;
    try {
      bus = await openSystemBus();
      const bluez = new Bluez(onFault);
      await bluez.#follow(bus);
      bluez.#choose(deviceId);
      bus.lost.catch(() => onFault(new NoBluezError()));
      return bluez;
    } catch (thrown) {
      bus?.close();
      if (thrown instanceof HvacError) throw thrown;
      const { type, code } = thrown as Partial<DBusError> & NodeJS.ErrnoException;
      const denied = type === `${BUS}.Error.AccessDenied` || code === "EACCES";
      throw denied ? adapterError({ kind: "dbus" }, "unauthorized") : new NoBluezError();
    }
  }

  /** The number in the adapter's name. */
  get deviceId(): number {
    return Number(/\d+$/.exec(this.#adapterPath)?.[0]);
  }

  /** The devices that can be reached now. BlueZ does not announce them again when a scan starts. */
  sightings(): Sighting[] {
    return [...this.#objects.keys()].flatMap((path) => this.#sighting(path) ?? []);
  }

  /** Null before BlueZ 5.62, which does not tell. */
  mtu(nobleId: string): number | null {
    const path = `${this.#adapterPath}/dev_${nobleId.toUpperCase().replace(/..(?!$)/g, "$&_")}`;
    const mtu = this.#characteristics(path)[0]?.MTU?.value;
    return typeof mtu === "number" ? mtu : null;
  }

  async #follow(bus: SystemBus): Promise<void> {
    await bus.ask("AddMatch", `type='signal',sender='${BUS}',member='NameOwnerChanged',arg0='${BLUEZ}'`);
    await bus.ask("AddMatch", `type='signal',sender='${BLUEZ}'`);
    // This fails if BlueZ is not running, whereas a call to BlueZ would start it.
    const owner = (await bus.ask("GetNameOwner", BLUEZ)) as string;
    const request = { destination: owner, path: "/", interface: `${BUS}.ObjectManager`, member: "GetManagedObjects" };
    bus.onMessage((message) => {
      if (message.sender === owner) this.#receive(message);
      else if (message.sender === BUS && message.member === "NameOwnerChanged" && this.#adapterPath) {
        this.#onFault(new NoBluezError());
      }
    });
    await bus.call(request);
  }

  #choose(deviceId: number | undefined): void {
    const paths = [...this.#objects.keys()]
      .filter((path) => this.#objects.get(path)?.[ADAPTER])
      .filter((path) => deviceId === undefined || path.endsWith(`/hci${deviceId}`))
      .sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
    const path = paths.find((path) => this.#objects.get(path)?.[ADAPTER]?.Powered?.value) ?? paths[0];
    if (!path) throw adapterError({ kind: "dbus", deviceId }, "unsupported");
    this.#adapterPath = path;
  }

  #receive({ path, member, signature, body }: Message): void {
    // The list of all objects is taken here, not where it was asked for, so that it keeps its place among the signals.
    if (signature === "a{oa{sa{sv}}}") {
      const [objects] = body as [Record<string, Interfaces>];
      for (const [at, interfaces] of Object.entries(objects)) this.#objects.set(at, interfaces);
    } else if (member === "InterfacesAdded") {
      const [at, added] = body as [string, Interfaces];
      this.#objects.set(at, { ...this.#objects.get(at), ...added });
      this.#announce(at);
    } else if (member === "InterfacesRemoved") {
      const [at, names] = body as [string, string[]];
      const left = Object.entries(this.#objects.get(at) ?? {}).filter(([name]) => !names.includes(name));
      if (left.length > 0) this.#objects.set(at, Object.fromEntries(left));
      else this.#objects.delete(at);
      if (at === this.#adapterPath && names.includes(ADAPTER)) {
        this.#onFault(adapterError({ kind: "dbus", deviceId: this.deviceId }, "unsupported"));
      }
    } else if (member === "PropertiesChanged") {
      const [name, changed, withdrawn] = body as [string, Properties, string[]];
      const properties = this.#objects.get(path)?.[name];
      if (!properties) return;
      Object.assign(properties, changed);
      for (const key of withdrawn) properties[key] = undefined;
      if (name === DEVICE && !properties.Connected?.value) this.#announce(path);
    }
  }

  #announce(path: string): void {
    const sighting = this.#sighting(path);
    if (sighting) this.onSighting?.(sighting);
  }

  #sighting(path: string): Sighting | undefined {
    const device = this.#objects.get(path)?.[DEVICE];
    if (!device || !path.startsWith(`${this.#adapterPath}/`)) return undefined;
    // BlueZ remembers devices that have gone. Only one that the current scan has heard has an RSSI.
    const rssi = (device.RSSI?.value ?? null) as number | null;
    if (device.Connected?.value ? !this.#abandoned(path) : rssi === null) return undefined;
    const address = String(device.Address?.value).toLowerCase();
    const name = (device.Name?.value ?? null) as string | null;
    const serviceUuids = ((device.UUIDs?.value ?? []) as string[]).map(spelt);
    return { nobleId: address.replaceAll(":", ""), advertisement: { id: address, address, name, rssi, serviceUuids } };
  }

  // BlueZ keeps the link of a program that was killed, and the device then never advertises again. Such a link has no
  // subscriber, and may be taken over.
  #abandoned(path: string): boolean {
    const characteristics = this.#characteristics(path);
    return characteristics.length > 0 && !characteristics.some(({ Notifying }) => Notifying?.value);
  }

  #characteristics(devicePath: string): Properties[] {
    return [...this.#objects]
      .filter(([path]) => path.startsWith(`${devicePath}/`))
      .map(([, interfaces]) => interfaces[CHARACTERISTIC])
      .filter((properties) => properties !== undefined);
  }
}
