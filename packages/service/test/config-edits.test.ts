import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { FakeClock } from "@hvac/core/testing";
import { GeSimulator } from "@hvac/ge-appliance/simulator";
import { Hub } from "@hvac/hub";
import { MemoryNetwork } from "@hvac/transports/memory";
import { expect, onTestFinished, test } from "vitest";
import { tempFolder } from "../../../test/support/house.js";
import { ConfigFile } from "../src/config/file.js";
import { fileRegistry } from "../src/registry.js";
import { ConfigEditor } from "../src/reload/editor.js";

async function editing(content) {
  const file = new ConfigFile(join(tempFolder(), "hvac.yaml"));
  writeFileSync(file.path, content);
  const clock = new FakeClock();
  const bus = await GeSimulator.start({ protocol: "gea3", model: "dehumidifier", serial: "00123456", clock });
  const hub = new Hub({ clock, transports: { network: new MemoryNetwork(), serial: () => bus.cable.near } });
  onTestFinished(() => hub.close());
  const devices = async () => (await file.load({})).devices;
  for (const [id, spec] of Object.entries(await devices())) await hub.add(id, spec);
  const editor = new ConfigEditor(hub, file);
  return {
    file,
    hub,
    clock,
    devices,
    editor,
    registry: fileRegistry(hub, editor),
    text: () => readFileSync(file.path, "utf8"),
  };
}

test.each([
  [[16420], ["0x4024"]],
  [
    [1234, "4024"],
    ["0x04d2", "4024"],
  ],
  [16420, "0x4024"],
])("extraErds %j mean the same at the next start", async (extraErds, written) => {
  const { registry, devices } = await editing("");
  await registry.add("a", { url: "gea3://COM3", extraErds, deviceId: "007" });
  expect((await devices()).a).toMatchObject({ extraErds: written, deviceId: "007" });
});

test("a relative path is relative to the file, now as at the next start", async () => {
  const { file, registry, devices, text } = await editing("");
  const spec = { url: "gea3://COM3", definitions: "ge" };
  const folder = join(dirname(file.path), "ge");
  await expect(registry.add("a", spec)).rejects.toThrow(folder);
  expect(text()).toBe("");
  mkdirSync(folder);
  writeFileSync(join(folder, "appliance_api_erd_definitions.json"), '{"erds":[]}');
  await registry.add("a", spec);
  expect((await devices()).a.definitions).toBe(folder);
});

const SHARED = `devices:
  a: &base
    url: gree://127.0.0.1
    name: &label Upstairs
    validation: &level strict # careful
  b: { <<: *base, url: "gree://127.0.0.2" }
  c:
    url: gree://127.0.0.3
    name: *label
    validation: *level
  d: &last { <<: *base, url: "gree://127.0.0.4", name: &own D }
  e: { url: "gree://127.0.0.5", name: *own }
`;

test.each(["a", "b", "c", "d"])("renaming or removing %s, among anchors, changes no other device", async (id) => {
  const { registry, devices, text } = await editing(SHARED);
  const { [id]: own, ...others } = await devices();
  for (const name of ["First", "Second"]) {
    await registry.rename(id, name);
    expect(await devices()).toEqual({ ...others, [id]: { ...own, name } });
  }
  await registry.remove(id);
  expect(await devices()).toEqual(others);
  expect(text()).toContain("# careful");
});

test("a device that holds the anchors of others can be removed", async () => {
  const { registry, devices } = await editing(SHARED);
  const others = await devices();
  delete others.a;
  await registry.remove("a");
  expect(await devices()).toEqual(others);
});

test("a file that the next start would refuse is not written", async () => {
  const { file, registry, text } = await editing("");
  writeFileSync(file.path, "htpp: {}\n");
  await expect(registry.add("a", { url: "gree://127.0.0.1" })).rejects.toMatchObject({ code: "CONFIG_CONFLICT" });
  expect(text()).toBe("htpp: {}\n");
});

test("a board that is in the file is not added again, and its neighbour is", async () => {
  const { registry, hub } = await editing("devices:\n  a: gea3://COM3?address=0xA0\n");
  await expect(registry.add("b", { url: "gea3://COM3", address: 160 })).rejects.toMatchObject({
    code: "DUPLICATE_DEVICE",
  });
  await registry.add("b", { url: "gea3://COM3", address: 161 });
  expect(hub.devices).toHaveLength(2);
});

test("an added device gets its pin in the file at first contact", async () => {
  const { registry, clock, devices } = await editing("");
  await clock.run((await registry.add("a", { url: "gea3://COM3" })).ready());
  await expect.poll(devices).toEqual({ a: { url: "gea3://COM3", serial: "00123456" } });
});

test("an entry written by hand gets none", async () => {
  const content = "devices:\n    a:   gea3://COM3\n";
  const { editor, hub, clock, text } = await editing(content);
  await clock.run(hub.get("a").ready());
  await editor.queue.idle();
  expect([hub.get("a").pin.value, text()]).toEqual(["00123456", content]);
});

test.each([
  ["gea3://COM3?serial=OLD12345&deviceId=x", "gea3://COM3?serial=00123456&deviceId=x"],
  ['{ url: "gea3://COM3", Serial: OLD12345 }', '{ url: "gea3://COM3", Serial: "00123456" }'],
])("accepting a replacement rewrites %s", async (before, after) => {
  const { registry, hub, clock, text } = await editing(`devices:\n  a: ${before}\n`);
  await expect(clock.run(hub.get("a").ready())).rejects.toMatchObject({ code: "WRONG_DEVICE" });
  await registry.acceptReplacement("a");
  await clock.run(hub.get("a").ready());
  expect(text()).toBe(`devices:\n  a: ${after}\n`);
});
