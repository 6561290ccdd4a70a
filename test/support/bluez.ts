import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import dbus from "dbus-next";
import { onTestFinished, vi } from "vitest";
import type { GattPeripheral } from "../../packages/transports/src/gatt.js";
import { bluetoothd } from "./bluetoothd.js";
import { findTool } from "./tools.js";

/** For `test.skipIf(!dbusDaemon)`. */
export const dbusDaemon = findTool("dbus-daemon");

// A real system bus allows 512 match rules. Fewer here make a leak show within a few connections.
const configuration = (socket: string, forbidden: boolean) => `<busconfig>
  <listen>unix:path=${socket}</listen>
  <auth>EXTERNAL</auth>
  <limit name="max_match_rules_per_connection">16</limit>
  <policy context="default">
    <allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>
    ${forbidden ? '<deny send_destination="org.bluez"/>' : ""}
  </policy>
</busconfig>`;

/**
 * Serves `peripherals` through a mock BlueZ on a bus of the test's own. Until the end of the test, that bus stands in
 * for the system bus in every process that the test starts. They are in range of the last of `adapters`. `forbidden`
 * makes the bus refuse calls to BlueZ.
 */
export async function serveBluez(
  peripherals: readonly GattPeripheral[],
  { adapters = ["hci0"], forbidden = false } = {},
) {
  const folder = mkdtempSync(join(tmpdir(), "hvac-dbus-"));
  const [socket, file] = [join(folder, "bus"), join(folder, "bus.conf")];
  const busAddress = `unix:path=${socket}`;
  writeFileSync(file, configuration(socket, forbidden));
  vi.stubEnv("DBUS_SYSTEM_BUS_ADDRESS", busAddress);
  let daemon, bus;

  const bluez = {
    /** Holds the bus's socket. */
    folder,
    /** Set this to make the devices ignore connects. */
    faults: { ignoresConnects: false },
    /** The names of the methods that clients have called. */
    calls: [] as string[],
    /** The running BlueZ. */
    service: undefined as ReturnType<typeof bluetoothd> | undefined,
    async start() {
      if (!daemon) {
        daemon = spawn(dbusDaemon, ["--nofork", "--print-address", `--config-file=${file}`], {
          stdio: ["ignore", "pipe", "ignore"],
        });
        await once(daemon.stdout, "data");
      }
      bus = dbus.sessionBus({ busAddress }).on("error", () => undefined);
      bluez.service = bluetoothd(bus, peripherals, adapters, bluez);
      await bus.requestName("org.bluez", 0);
    },
    /** Ends BlueZ as a crash does, without a word to its clients. */
    stop() {
      bluez.service?.stop();
      bluez.service = undefined;
      bus?.disconnect();
    },
    async stopBus() {
      bluez.service?.stop();
      if (daemon?.kill("SIGKILL")) await once(daemon, "exit");
      daemon = undefined;
      bluez.stop();
      rmSync(socket, { force: true });
    },
  };
  onTestFinished(async () => {
    await bluez.stopBus();
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true, force: true });
  });
  await bluez.start();
  return bluez;
}
