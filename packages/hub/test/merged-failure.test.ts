import { expect, test } from "vitest";
import { house } from "../../../test/support/house.js";

test("a failed command does not list what the device took of one merged with it", async () => {
  const home = house();
  const unit = await home.gree();
  unit.quirks.threeFanSpeeds = true;
  const device = await home.hub().add("bedroom", { url: "gree://127.0.0.50" });
  await home.clock.run(device.settled());
  const scene = [{ temperature: 19 }, { fanSpeed: "mediumHigh" }].map((input) => device.set(input, { gather: true }));
  const [good, bad] = await home.clock.run(Promise.allSettled(scene));
  expect(good.status).toBe("fulfilled");
  expect(bad.reason).toMatchObject({ code: "NOT_APPLIED", actual: { fanSpeed: "medium" } });
  expect(bad.reason.applied).toBeUndefined();
  expect(bad.reason.message).not.toContain("temperature");
});
