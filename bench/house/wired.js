// A child process that serves the simulated devices behind serial ports. Its argument is the folder of the ports.
import { join } from "node:path";
import { BAUD_RATES } from "../../packages/ge-appliance/dist/index.js";
import { GeSimulator } from "../../packages/ge-appliance/dist/simulator/index.js";
import { serialStream } from "../../packages/transports/dist/serial.js";
import { VmiSimulator } from "../../packages/vmi/dist/simulator/index.js";
import { importSupport } from "./support.js";

const folder = process.argv[2];

/**
 * @param {string} port
 * @param {"gea2" | "gea3"} protocol
 * @param {"waterHeater" | "zoneline" | "dehumidifier"} model
 */
async function startAppliance(port, protocol, model) {
  const stream = serialStream({ path: join(folder, `${port}-far`), baudRate: BAUD_RATES[protocol] });
  await GeSimulator.start({ protocol, model, stream, serial: `SM-${port}` });
  return `${protocol}://${join(folder, port)}`;
}

/** @param {string} port */
async function startVentilation(port) {
  const { controller } = await importSupport("h4-controller");
  const unit = new VmiSimulator({ model: "purevent" });
  const stream = serialStream({ path: join(folder, `${port}-far`), baudRate: 115_200 });
  const { receive } = controller([unit], {}, { resets: 0 }, (/** @type {Uint8Array} */ bytes) => stream.write(bytes));
  stream.on("data", receive);
  await stream.open();
  return `vmi://${unit.address}?adapter=${join(folder, port)}`;
}

process.on("disconnect", () => process.exit());
process.send?.([
  await startAppliance("tank", "gea2", "waterHeater"),
  await startAppliance("guest", "gea3", "zoneline"),
  await startAppliance("cellar", "gea3", "dehumidifier"),
  await startVentilation("air"),
]);
