import { startGeReplay } from "../../apps/cli/src/replay/ge.js";
import { startGreeReplay } from "../../apps/cli/src/replay/gree.js";
import { replayOf } from "../../apps/cli/src/replay/index.js";
import { parseReport } from "../../packages/server/src/diagnostics/index.js";
import { house } from "./house.js";

/** Adds a device to a hub, and waits until all of its values have been found. */
export async function connected(home, spec, hub = home.hub()) {
  const device = await hub.add("device", spec);
  await home.clock.run(device.ready());
  await home.clock.run(device.settled());
  if (device.extensions.erds) await home.clock.run(device.extensions.erds.discovered());
  return device;
}

/** What `hvac simulate from` does, in a house of its own, with a hub connected to it. */
export async function replayed(file) {
  const home = house();
  const { clock, network } = home;
  const replay = replayOf(parseReport(file));
  let device;
  if (replay.vendor === "gree") {
    device = await connected(home, { url: (await startGreeReplay(replay, { clock, network, port: 7000 })).url });
  } else if (replay.vendor === "vmi") {
    device = await connected(home, { url: `vmi://${home.vmi(replay.options).address}` });
  } else {
    const { cable, protocol, address } = await startGeReplay(replay, "STANDIN1", { clock });
    const hub = home.hub({ transports: { serial: () => cable.near } });
    device = await connected(home, { url: `${protocol}:///dev/ttyReplay?address=${address}` }, hub);
  }
  return { device, clock, gaps: replay.gaps };
}
