import { accessSync, constants, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { silentLogger } from "../../packages/core/src/index.js";
import { FakeClock } from "../../packages/core/src/testing.js";
import { GeSimulator } from "../../packages/ge-appliance/src/simulator/index.js";
import { GreeSimulator } from "../../packages/gree/src/simulator/index.js";
import { MemoryNetwork, MemoryRadio } from "../../packages/transports/src/memory/index.js";
import { VmiSimulator } from "../../packages/vmi/src/simulator/index.js";
import { onTestFinished } from "vitest";
import { Hub } from "../../packages/hub/src/index.js";

function folderIn(parent) {
  const folder = mkdtempSync(join(parent, "hvac-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const tempFolder = () => folderIn(tmpdir());

/** As `tempFolder`, but in memory where the system offers that. It is for a store whose test is not about the disk. */
export function memoryFolder() {
  try {
    accessSync("/dev/shm", constants.W_OK);
  } catch {
    return tempFolder();
  }
  return folderIn("/dev/shm");
}

export function recordingLogger() {
  const lines = [];
  const record = (message) => lines.push(message);
  return { ...silentLogger, lines, info: record, warn: record, error: record };
}

/** Hubs and simulated devices that share a fake clock and in-memory transports. */
export function house() {
  const clock = new FakeClock();
  const network = new MemoryNetwork();
  const logger = recordingLogger();
  const ports = new Map();
  const peripherals = [];
  const transports = { network, bluetooth: new MemoryRadio(peripherals, { clock }), serial: (path) => ports.get(path) };
  return {
    clock,
    network,
    transports,
    logger,
    hub(options = {}) {
      const hub = new Hub({ clock, logger, transports, ...options });
      onTestFinished(() => hub.close());
      return hub;
    },
    async ge(path, options) {
      const simulator = await GeSimulator.start({ clock, ...options });
      ports.set(path, simulator.cable.near);
      return simulator;
    },
    vmi(options) {
      peripherals.push(new VmiSimulator({ clock, ...options }));
      return peripherals.at(-1);
    },
    gree: (options = {}) => GreeSimulator.start({ clock, network, address: "127.0.0.50", port: 7000, ...options }),
  };
}
