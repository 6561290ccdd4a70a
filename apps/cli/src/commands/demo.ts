import { Hub } from "@hvac/hub";
import { commandLogger, untilStopped, type CommonFlags } from "../context.js";
import { startHouse } from "../demo/house.js";
import { changePrinter } from "../output/changes.js";
import { formatDevice } from "../output/device.js";
import { withSpinner } from "../output/spinner.js";
import { note, print } from "../output/text.js";

export async function demo(flags: CommonFlags): Promise<void> {
  const house = await startHouse();
  const hub = new Hub({ transports: house.transports, logger: commandLogger(flags) });
  try {
    for (const [id, spec] of Object.entries(house.devices)) await hub.add(id, spec);
    await withSpinner("Connecting", () => Promise.all(hub.devices.map((device) => device.settled())));
    const stopped = untilStopped();
    for (const device of hub.devices) print(flags.json ? JSON.stringify(device) : `${formatDevice(device.toJSON())}\n`);
    const livingRoom = hub.get("living-room");
    note("These devices are simulated, and speak their protocols on loopback. In another terminal, try:");
    note(
      `  npm run -s hvac -- set ${livingRoom.url} mode=heat temperature=28\n\nLive changes follow. Ctrl-C ends the demo.`,
    );
    const followers = hub.devices.map((device) => {
      const show = changePrinter(device.toJSON(), flags);
      return device.on("change", () => show(device.toJSON()));
    });
    await livingRoom.set({ power: true, mode: "cool", temperature: 22 });
    await stopped;
    for (const stopFollowing of followers) stopFollowing();
  } finally {
    await hub.close();
    await house.close();
  }
}
