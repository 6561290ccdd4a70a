import type { EventEmitter } from "node:events";
import { deferred } from "@hvac/core";
import type { Message, MessageLike } from "dbus-next";
import { loadPeer } from "../optional-peer.js";

export const BUS = "org.freedesktop.DBus";

export interface SystemBus {
  /** Calls a method, and gives the first value of its reply. */
  call(message: MessageLike): Promise<unknown>;
  /** Calls a method of the bus itself. */
  ask(member: string, argument: string): Promise<unknown>;
  /** The listener gets each message before noble does. */
  onMessage(listener: (message: Message) => void): void;
  /** Rejects when the connection fails or ends. */
  readonly lost: Promise<never>;
  close(): void;
}

/** Opens the one connection to the system bus that this process and noble share. Only the child process may call it. */
export async function openSystemBus(): Promise<SystemBus> {
  const { default: dbus } = await loadPeer("dbus-next", "Bluetooth through BlueZ", () => import("dbus-next"));
  const bus = dbus.systemBus();
  const lost = deferred<never>();
  lost.promise.catch(() => undefined);
  bus.on("error", lost.reject);
  // dbus-next tells only its inner connection that the bus has gone.
  (bus as { _connection?: EventEmitter })._connection?.on("end", () => lost.reject(new Error("The bus has closed")));

  // dbus-next adds a match rule for each listener and never removes it, and the bus allows only 512. So noble gets this
  // connection, on which it adds none: one rule, added by `Bluez`, covers all of BlueZ's signals.
  Object.assign(bus, { _addMatch: () => Promise.resolve(), _removeMatch: () => Promise.resolve() });
  Object.assign(dbus, { systemBus: () => bus });

  const call = async (message: MessageLike): Promise<unknown> =>
    (await Promise.race([bus.call(new dbus.Message(message)), lost.promise]))?.body[0];
  const own = { destination: BUS, path: "/org/freedesktop/DBus", interface: BUS, signature: "s" };
  return {
    call,
    ask: (member, argument) => call({ ...own, member, body: [argument] }),
    onMessage: (listener) => void bus.on("message", listener),
    lost: lost.promise,
    close: () => bus.disconnect(),
  };
}
