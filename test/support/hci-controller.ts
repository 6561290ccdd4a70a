import type { GattPeripheral } from "../../packages/transports/src/gatt.js";
import { serialStream } from "../../packages/transports/src/serial.js";
import { controller } from "./h4-controller.js";
import { ptyPair } from "./pty.js";
import { cleanUp } from "./side-by-side.js";

/**
 * Serves `peripherals` to the real Bluetooth stack until the end of the test; `adapter` is for `bleCentral`. They live
 * in this process, so never wait for a child synchronously. It needs `socat`, and @hvac/transports built.
 */
export async function serveHci(peripherals: readonly GattPeripheral[]) {
  const pty = await ptyPair();
  /**
   * Set these to make the controller ignore its host, hear nothing or refuse to dial, or the devices ignore connects or
   * ATT requests.
   */
  const faults = {
    mute: false,
    deafUntilReset: false,
    refusesUntilReset: false,
    ignoresConnects: false,
    ignoresRequests: false,
  };
  /** How many HCI Reset commands have come. */
  const counts = { resets: 0 };
  let powerOff: () => Promise<void>;
  async function powerOn() {
    const port = serialStream({ path: pty.far, baudRate: 115_200 });
    const { receive, stop } = controller(peripherals, faults, counts, (bytes) => port.write(bytes));
    port.on("data", receive);
    powerOff = async () => {
      stop();
      await port.close();
    };
    await port.open();
  }
  cleanUp(() => powerOff());
  await powerOn();
  return {
    adapter: pty.near,
    faults,
    counts,
    async unplug() {
      await powerOff();
      await pty.unplug();
    },
    async plug() {
      await pty.plug();
      await powerOn();
    },
  };
}
