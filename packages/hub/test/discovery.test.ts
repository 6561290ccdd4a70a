import { HvacError } from "@hvac/core";
import { ByteStream } from "@hvac/transports";
import { expect, test } from "vitest";
import { deviceOptionSchemas } from "../src/index.js";
import { house } from "../../../test/support/house.js";

// Loads every driver, which a fake clock cannot wait for.
await deviceOptionSchemas();

const refuse = () => Promise.reject(new HvacError("NO_ADAPTER", "There is no Bluetooth adapter."));
const bluetooth = { scan: refuse, connect: refuse };

async function search({ clock }, hub, request) {
  const urls = [];
  const read = async () => {
    for await (const { url } of hub.discover(request)) urls.push(url);
  };
  return { urls, error: await clock.run(read()).catch((error) => error) };
}

test("a missing adapter and a missing port are thrown after all that the other searches found", async () => {
  const home = house();
  await home.gree();
  const { cable } = await home.ge("/dev/good", { protocol: "gea3", model: "dehumidifier" });
  const dial = () => Promise.reject(new HvacError("PORT_NOT_FOUND", "There is no /dev/gone."));
  const serial = (name) =>
    name === "/dev/good" ? cable.near : new ByteStream({ name, latencyMs: 0, dial, clock: home.clock });
  const hub = home.hub({ transports: { network: home.network, bluetooth, serial } });

  const some = await search(home, hub, { targets: ["127.0.0.50"], ble: true });
  expect(some).toMatchObject({ urls: ["gree://127.0.0.50"], error: { code: "NO_ADAPTER" } });

  const all = await search(home, hub, { targets: ["127.0.0.50"], ble: true, serialPorts: ["/dev/gone", "/dev/good"] });
  expect(all.urls.sort()).toEqual(["gea3:///dev/good", "gree://127.0.0.50"]);
  expect(all.error.message.split("\n").sort()).toEqual(["There is no /dev/gone.", "There is no Bluetooth adapter."]);
});

test("a bad request ends every search at once", async () => {
  const home = house();
  const startMs = home.clock.nowMs();
  const { error } = await search(home, home.hub(), { targets: ["127.0.0.0/8"], ble: true });
  expect([error.message, home.clock.nowMs()]).toEqual([expect.stringContaining("4096"), startMs]);
});
