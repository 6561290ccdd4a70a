import { GeSimulator } from "@hvac/ge-appliance/simulator";
import { GreeSimulator } from "@hvac/gree/simulator";
import type { DeviceSpec, Transports } from "@hvac/hub";
import { MemoryRadio } from "@hvac/transports/memory";
import { listenTcp } from "@hvac/transports/tcp";
import { VmiSimulator } from "@hvac/vmi/simulator";

export interface SimulatedHouse {
  /** By id. */
  readonly devices: Readonly<Record<string, DeviceSpec>>;
  readonly transports: Transports;
  close(): Promise<void>;
}

/** Simulated devices that speak their wire protocols on loopback, or over a radio inside the process. */
export async function startHouse(): Promise<SimulatedHouse> {
  const gree = await GreeSimulator.start({ faults: { delayMs: 12, scanDelayMs: 60 }, quirks: { gcmBindOnly: true } });
  const ge = async (
    protocol: "gea2" | "gea3",
    model: "waterHeater" | "windowAirConditioner",
  ): Promise<{ url: string; close: () => Promise<void> }> => {
    const { stream, port } = await listenTcp({ host: "127.0.0.1", port: 0 });
    const simulator = await GeSimulator.start({ protocol, model, stream });
    // Loopback is far quicker than the network that a serial server is assumed to be on.
    const url = `${protocol}+tcp://127.0.0.1:${port}?latencyMs=10&address=${simulator.address}`;
    return { url, close: () => simulator.close().then(() => stream.close()) };
  };
  const [heater, window] = [await ge("gea2", "waterHeater"), await ge("gea3", "windowAirConditioner")];
  const vmi = new VmiSimulator({ model: "purevent" });
  return {
    transports: { bluetooth: new MemoryRadio([vmi]) },
    devices: {
      "living-room": { url: gree.url, name: "Living room" },
      bedroom: { url: window.url, name: "Bedroom" },
      "water-heater": { url: heater.url, name: "Water heater" },
      ventilation: { url: `vmi://${vmi.address}`, name: "Ventilation" },
    },
    async close() {
      await Promise.all([gree, heater, window].map((simulator) => simulator.close()));
    },
  };
}
