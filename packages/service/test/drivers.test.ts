import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { tempFolder } from "../../../test/support/house.js";
import { ConfigFile } from "../src/config/index.js";
import { lamps, running } from "./running.js";

const driverFor = (kind) => `export default {
  kinds: [{ kind: "${kind}", label: "A", address: { hint: "" } }],
  options: { shape: {} },
  target: ({ target }) => ({ url: "${kind}://" + target }),
};`;

function folderWith(files) {
  const folder = tempFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

const fileAmong = (files) => new ConfigFile(join(folderWith(files), "hvac.yaml"));

test("drivers come from paths and packages, wherever the list stands", async () => {
  const file = fileAmong({
    "hvac.yaml": "devices: { a: 'one://x', b: 'two://x' }\ndrivers: [my drivers/one.mjs, '@acme/two']\n",
    "my drivers/one.mjs": driverFor("one"),
    "node_modules/@acme/two/package.json": '{ "exports": { "import": "./main.mjs" } }',
    "node_modules/@acme/two/main.mjs": driverFor("two"),
  });
  expect((await file.load()).deviceIds).toEqual(["a", "b"]);
});

test.each([
  ["./gone.mjs", "", /There is no file .*gone.mjs/],
  ["gone", "", /no package gone is installed/],
  ["./", "", /is a folder/],
  ["'data:text/javascript,1'", "", /not a URL/],
  ["{ path: x }", "", /a path or a package name/],
  ["./good.mjs", "", /listed twice/],
  ["./bad.mjs", "export const driver = {}", /no default export/],
  ["./bad.mjs", "export default {}", /needs a list of kinds/],
  ["./bad.mjs", 'throw new Error("slip")', /bad.mjs cannot be loaded: slip/],
  ["./bad.mjs", driverFor("gree"), /"gree" is another driver's/],
])("the item %s, holding %j, is refused at its line", async (item, code, cause) => {
  const text = `drivers:\n  - ./good.mjs\n  - ${item}\n`;
  const error = await fileAmong({ "hvac.yaml": text, "good.mjs": driverFor("good"), "bad.mjs": code })
    .load()
    .catch((error) => error);
  expect(error).toMatchObject({ code: "INVALID_CONFIG", message: expect.stringMatching(/hvac.yaml:3: drivers: /) });
  expect(error.message).toMatch(cause);
});

test("the list can be read while another section is wrong", async () => {
  const text = "mqtt:\n  pasword: ${UNSET}\ndrivers:\n  - ${FOLDER}/one.mjs\n";
  const file = fileAmong({ "hvac.yaml": text, "own/one.mjs": driverFor("one") });
  expect(await file.loadDrivers({ FOLDER: "own" })).toMatchObject([{ kinds: [{ kind: "one" }] }]);
});

test("a new driver and its devices wait for a restart, and the rest does not", async () => {
  const dataDir = folderWith({ "one.mjs": 'throw new Error("slip")' });
  const { reload, ids, api } = await running(lamps("a"), { dataDir });
  const text = `drivers: [one.mjs]\n${lamps("a", "b")}  new: one://x\n`;
  expect((await reload(text)).problem).toContain("slip");
  writeFileSync(join(dataDir, "one.mjs"), driverFor("one"));
  expect(await reload(text)).toEqual({ problem: null, restartNeeded: ["drivers", "devices.new"] });
  await api("/devices", "POST", { id: "c", url: "lamp://c" });
  expect(ids()).toEqual(["a", "b", "c"]);
});
