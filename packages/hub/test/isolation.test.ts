import { MemoryRadio } from "@hvac/transports/memory";
import { VmiSimulator } from "@hvac/vmi/simulator";
import { expect, test } from "vitest";
import { house } from "../../../test/support/house.js";

test("devices whose transports throw hold up no other, keep the error, and come back by themselves", async () => {
  const home = house();
  const { clock, network } = home;
  const [healthy, troubled] = [await home.gree(), await home.gree({ address: "127.0.0.51" })];
  const vmi = new VmiSimulator({ model: "purevent", clock });
  const bluetooth = new MemoryRadio([vmi], { clock });
  let isBroken = true;
  const breakable = (owner, method, applies) => {
    const original = owner[method].bind(owner);
    owner[method] = (...args) => {
      if (isBroken && applies(...args)) throw new TypeError("a slip");
      return original(...args);
    };
  };
  breakable(network, "open", ({ peer }) => peer?.address === troubled.address);
  breakable(bluetooth, "connect", () => true);

  const hub = home.hub({ transports: { network, bluetooth } });
  hub.on("change", () => {
    throw new Error("a listener's slip");
  });
  const throwing = [await hub.add("a", { url: troubled.url }), await hub.add("b", { url: `vmi://${vmi.address}` })];
  const other = await hub.add("c", { url: healthy.url });
  await clock.run(other.ready());
  expect((await clock.run(other.set({ power: true }))).state).toEqual({ power: true });

  await clock.advance(60_000);
  for (const device of throwing) {
    expect(device.toJSON()).toMatchObject({
      available: false,
      health: { lastError: { message: expect.stringContaining("a slip") } },
    });
  }
  isBroken = false;
  await clock.advance(120_000);
  expect(throwing.map(({ available }) => available)).toEqual([true, true]);
});
