import { Hub } from "@hvac/hub";
import { GreeSimulator } from "@hvac/gree/simulator";
import { commandLogger, untilStopped, type CommonFlags } from "../context.js";
import { formatDevice } from "../output/device.js";
import { note, print } from "../output/text.js";
import { followChanges } from "./status.js";

export async function demo(flags: CommonFlags): Promise<void> {
  const stopped = untilStopped();
  const faults = { delayMs: 12, scanDelayMs: 60 };
  const simulator = await GreeSimulator.start({
    name: "Living room (simulated)",
    faults,
    quirks: { gcmBindOnly: true },
  });
  const hub = new Hub({ logger: commandLogger(flags) });
  try {
    const device = await hub.add("living-room", { url: simulator.url });
    await device.settled();
    print(flags.json ? JSON.stringify(device) : formatDevice(device.toJSON()));
    note(`\nThis unit is simulated, and speaks real UDP on loopback. In another terminal, try:`);
    note(
      `  npm run -s hvac -- set ${device.url} mode=heat temperature=28\n\nLive changes follow. Ctrl-C ends the demo.`,
    );
    const stopFollowing = followChanges(device, flags);
    await device.set({ power: true, mode: "cool", temperature: 22 });
    await stopped;
    stopFollowing();
  } finally {
    await hub.close();
    await simulator.close();
  }
}
