import { GE_MODELS } from "@hvac/ge-appliance/simulator";
import { house } from "../../../../test/support/house.js";

const gree =
  (options = {}, query = "") =>
  async (home) => {
    const simulator = await home.gree(options);
    return { simulator, url: `${simulator.url}?commandBudget=10000&modeSpacingMs=0${query}` };
  };
const ge = (options) => async (home) => ({
  simulator: await home.ge("/dev/a", options),
  url: `${options.protocol}:///dev/a`,
});
const vmi = (options) => (home) => {
  const simulator = home.vmi(options);
  return { simulator, url: `vmi://${simulator.address}` };
};

export const DEVICES = {
  gree: gree(),
  "gree with half degrees": gree({}, "&halfDegrees=true"),
  ...Object.fromEntries(
    GE_MODELS.flatMap((model) => ["gea2", "gea3"].map((protocol) => [`${model} ${protocol}`, ge({ model, protocol })])),
  ),
  "room unit with swing and more modes": ge({
    model: "windowAirConditioner",
    protocol: "gea3",
    erds: { 0x7b00: "ff", 0x7b07: "00", 0x7b08: "00" },
  }),
  purevent: vmi({ model: "purevent", state: { co2Ppm: 600 } }),
  urban: vmi({ model: "urban" }),
};

/** A hub with one of `DEVICES`, which has given all its readings. */
export async function simulated(name) {
  const home = house();
  const { simulator, url } = await DEVICES[name](home);
  const hub = home.hub();
  const device = await hub.add("unit", { url });
  await home.clock.run(device.settled());
  if (device.extensions.erds) await home.clock.run(device.extensions.erds.discovered());
  return { clock: home.clock, hub, device, simulator };
}
