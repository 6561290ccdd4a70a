// The entry point of the child process that runs noble. noble is kept out of the application's own process because it
// prints warnings to standard output (which spoils JSON output), exits the process on SIGINT, can block or throw in
// stop(), and throws from its socket's callbacks.
import { watchFile } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { HvacError, plainMessage } from "@hvac/core";
import type { Noble } from "@stoprocent/noble";
import { loadPeer } from "../optional-peer.js";
import { adapterError, type Adapter, type AdapterFault } from "./adapter.js";
import { NobleDriver } from "./driver.js";
import type { Failure, Report, Request } from "./messages.js";
import { connectWithoutReset } from "./resets.js";
import { findRoute, mayUseRawHci, type Route } from "./route.js";

const UART_ANSWER_MS = 3000;
const PORT_CHECK_MS = 500;
const GOODBYE_MS = 1000;

let driver: NobleDriver | undefined;

function report(message: Report): void {
  // The callback keeps a closed channel from throwing.
  process.send?.(message, undefined, undefined, () => undefined);
}

function failureOf(thrown: unknown, code: string, prefix = ""): Failure {
  if (thrown instanceof HvacError) return { code: thrown.code, message: thrown.message };
  return { code, message: prefix + plainMessage(thrown) };
}

function fail(thrown: unknown): void {
  report({ kind: "failed", failure: failureOf(thrown, "NO_ADAPTER", "The Bluetooth stack failed: ") });
}

async function load({ adapter, bluez }: Route): Promise<Noble> {
  const { withBindings } = await import("@stoprocent/noble");
  switch (adapter.kind) {
    case "auto":
    case "hci":
      return withBindings("hci", {
        hciDriver: process.platform === "linux" ? "native" : "default",
        deviceId: adapter.deviceId,
      });
    case "uart":
      return withBindings("hci", { hciDriver: "uart", bindParams: { uart: { port: adapter.path } } });
    case "dbus":
      // @ts-expect-error noble has this binding, but its types leave it out.
      return withBindings("dbus", { hciDeviceId: bluez?.deviceId });
    case "platform":
      return withBindings("default");
  }
}

/** Starts noble. The application heeds only the first failure, and then ends this process. */
function start(noble: Noble, { adapter, bluez, warning }: Route): void {
  const fault = (name: AdapterFault): void => fail(adapterError(adapter, name));
  let ready = false;
  noble.on("stateChange", (state) => {
    if (state === "poweredOn") {
      if (!ready) connectWithoutReset(noble);
      ready = true;
      report({ kind: "ready", throughBluez: bluez !== undefined, warning });
    } else if (state === "unsupported" || state === "unauthorized") fault(state);
    // noble reports a serial controller as off until it first answers, which is no fault. After that, "off" means that
    // its port has closed.
    else if (adapter.kind === "uart") {
      if (ready) fault("unsupported");
    } else if (ready || state === "poweredOff") fault("poweredOff");
  });
  // Wait one turn of the event loop. By then noble has started, and has reported an adapter that is missing or off.
  setImmediate(() => {
    // noble calls process.exit on SIGINT if its own listener was the last one added, so add another after it.
    process.on("SIGINT", () => undefined);
    // Raw HCI needs root or the capability CAP_NET_RAW. noble does not notice when that is missing, since it looks for
    // an error code that its socket never sets, so check for the capability here.
    if (adapter.kind === "hci" && !mayUseRawHci()) fault("unauthorized");
  });
  if (adapter.kind !== "uart") return;
  setTimeout(() => ready || fault("silent"), UART_ANSWER_MS);
  // A serial port that is unplugged during a read is never reported as closed, so watch its device file.
  watchFile(adapter.path, { interval: PORT_CHECK_MS }, (now, before) => {
    if (now.ino !== before.ino) fault("unsupported");
  });
}

async function leave(): Promise<void> {
  // Disconnect first. A controller or BlueZ keeps its links after this process ends, which locks other centrals out.
  await Promise.race([driver?.disconnectAll(), delay(GOODBYE_MS)]);
  // eslint-disable-next-line no-restricted-properties -- This process is ours, and noble stops in its exit handler.
  process.exit(0);
}

// Ctrl-C reaches the whole process group, and is for the application to act on.
process.on("SIGINT", () => undefined);
process.on("uncaughtException", fail);
for (const event of ["disconnect", "SIGTERM", "SIGHUP"]) process.on(event, () => void leave());
process.on("message", ({ call, request }: { call: number; request: Request }) => {
  driver?.handle(request).then(
    () => report({ kind: "done", call }),
    (thrown: unknown) => report({ kind: "done", call, failure: failureOf(thrown, "DISCONNECTED") }),
  );
});

async function main(): Promise<void> {
  const route = await findRoute(JSON.parse(process.argv[2] ?? "") as Adapter, fail);
  const noble = await loadPeer("@stoprocent/noble", "Bluetooth", () => load(route));
  // The application may have exited before the "disconnect" listener above was added.
  if (!process.connected) return leave();
  driver = new NobleDriver(noble, route, report);
  start(noble, route);
}

main().catch(fail);
