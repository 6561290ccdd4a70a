import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ConfigFile, DeviceFile } from "../src/config/index.js";

function fileWith(url) {
  const folder = mkdtempSync(join(tmpdir(), "hvac-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "hvac.yaml");
  writeFileSync(path, `name: attic\nmqtt: { url: "mqtt://127.0.0.1:1" }\ndevices:\n  fan: ${url}\n`);
  return new ConfigFile(path);
}
const memory = { set() {}, forget() {} };

test("a check refuses a hub that mirrors itself, and the entry can still be removed", async () => {
  const file = fileWith("hub://attic/fan");
  await expect(file.load({})).rejects.toThrow(/hvac\.yaml:4.*cannot mirror itself/);
  await (await DeviceFile.open(file)).remove("fan", memory);
  expect((await file.load({})).deviceIds).toEqual([]);
});

test("such a mirror cannot be added to the file, but another hub's can", async () => {
  const file = fileWith("hub://cellar/fan");
  const devices = await DeviceFile.open(file);
  await expect(devices.add("own", { url: "hub://attic/fan" }, memory)).rejects.toThrow("cannot mirror itself");
  await devices.add("other", { url: "hub://attic2/fan" }, memory);
  expect((await file.load({})).deviceIds).toEqual(["fan", "other"]);
});
