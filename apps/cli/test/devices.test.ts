import { spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { hvac, MAIN, tempFolder } from "./hvac.js";
import { inProcess } from "./in-process.js";
import { gree, serve } from "./service.js";

const LONG_MS = 180_000;
const at = (unit) => `127.0.0.1:${unit.port}`;
const search = (...units) => ["discover", "--timeout", "2", ...units.flatMap((unit) => ["--target", at(unit)])];

/** A data folder with this configuration, with or without a hub that runs on it. */
async function house(config, hasHub) {
  const dataDir = tempFolder();
  writeFileSync(join(dataDir, "hvac.yaml"), config);
  const hub = hasHub ? await serve(undefined, { dataDir }) : undefined;
  return {
    dataDir,
    // Each command gets a process of its own in the run without a hub, where it has more to close.
    run: (...args) => (hub ? inProcess : hvac)(args, { dataDir }),
    file: () => readFileSync(join(dataDir, "hvac.yaml"), "utf8"),
    online: (...ids) => Promise.all(ids.map((id) => hub?.online(id))),
  };
}

const BOTH = [
  ["in the file", false],
  ["through a hub", true],
];

test.each(BOTH)(
  "devices are found, added once, renamed and removed %s, and comments stay",
  async (_, hasHub) => {
    const study = await gree({ name: "Küche", mac: "f4911e000001" });
    const unnamed = await gree({ name: "1e000002", mac: "f4911e000002" });
    const gateway = await gree({ subUnits: 2, mac: "f4911e000003" });
    const { run, file } = await house("# Our house\ntimeZone: UTC # not local\n", hasHub);

    expect(await run(...search(study, unnamed), "--add")).toMatchObject({ status: 0 });
    expect((await run("--json", "list")).json.map(({ id, name }) => [id, name]).sort()).toEqual([
      ["air-conditioner", "Air conditioner"],
      ["kuche", "Küche"],
    ]);
    expect(file()).toContain('mac: "f4911e000001"');
    const units = (await run("add", at(gateway), "--json")).json;
    expect(units.map(({ url }) => url)).toEqual(Array(2).fill(expect.stringMatching(/^gree:.*\/\w{14}$/)));
    const again = await run(...search(study, gateway), "--add", "--json");
    expect([again.status, ...again.json.map(({ added }) => added)]).toEqual([0, false, false, false]);
    expect(await run("add", at(study))).toMatchObject({ status: 2, stderr: expect.stringContaining('"kuche"') });
    expect(await run("add", "gea+mqtt://heater")).toMatchObject({ status: 1, stderr: expect.stringMatching(/broker/) });

    expect(await run("rename", "KÜCHE", "Living room")).toMatchObject({ status: 0 });
    expect(await run("remove", "air conditioner")).toMatchObject({ status: 0 });
    const listed = (await run("list", "--json")).json;
    expect(listed.map(({ id }) => id)).toEqual(["kuche", ...units.map(({ id }) => id)]);
    expect(listed[0].name).toBe("Living room");
    expect(file()).toMatch(/^# Our house\ntimeZone: UTC # not local\n/);
  },
  LONG_MS,
);

test.each(BOTH)(
  "a name or an address picks one device, and the house is shown and switched off, %s",
  async (_, hasHub) => {
    const on = (mac, more) => gree({ mac, columns: { Pow: 1 }, ...more });
    const [lounge, twin] = [await on("f4911e000001"), await on("f4911e000002")];
    const tank = await on("f4911e000003", { kind: "waterHeater" });
    const { run, online } = await house(
      `devices:
  a: { url: "${lounge.url}", name: Living Room }
  b: { url: "${twin.url}", name: Spare }
  tank: { url: "${tank.url}", name: spare }
  gone: gea3:///dev/hvac-absent
`,
      hasHub,
    );
    await online("a", "b", "tank");

    expect(await run("set", "living room", "temperature=19", "--no-wait")).toMatchObject({ status: 0 });
    expect(lounge.columns.SetTem).toBe(19);
    expect((await run("status", at(twin), "--json")).json).toMatchObject([{ id: "b" }]);
    expect(await run("off", "SPARE", "--json")).toMatchObject({
      status: 2,
      json: [{ error: { code: "AMBIGUOUS_DEVICE", message: expect.stringContaining("b (Spare), tank (spare)") } }],
    });
    expect((await run("status", "livng room")).stderr).toContain('Did you mean "Living Room"');
    expect((await run("report", "Living Room", "--json")).json).toMatchObject([{ device: { available: true } }]);
    expect(await run("doctor", "LIVING ROOM")).toMatchObject({ status: 0 });
    expect((await run("status")).stdout).toMatch(/^a +Living Room +on, \w+, set to 19 °C[^]*^gone +gone +offline/m);

    expect(await run("off", "--all", "--json")).toMatchObject({
      status: 1,
      json: [
        { device: "a", ok: true },
        { device: "b", ok: true },
        { device: "gone", ok: false },
      ],
    });
    expect([lounge, twin, tank].map(({ columns }) => columns.Pow)).toEqual([0, 0, 1]);
  },
  LONG_MS,
);

test(
  "what a hub recorded and pinned still holds once it has stopped",
  async () => {
    const first = await gree({ mac: "f4911e000001", columns: { SetTem: 21, Pow: 1 } });
    const hub = await serve(`devices:\n  study: ${first.url}\n`);
    await hub.online("study");
    const lastLine = async () => (await hub.command("history", "Study", "temperature", "--last", "1h")).stdout;
    expect(await lastLine()).toMatch(/ 21 °C\n$/);
    expect((await hub.command("activity", "STUDY")).status).toBe(0);
    await hub.stop();
    expect(await lastLine()).toMatch(/ 21\n/);

    const { port } = first;
    await first.close();
    const other = await gree({ mac: "f4911e000002", port, columns: { Pow: 0 } });
    expect(await hub.command("on", "study", "--json")).toMatchObject({ json: [{ error: { code: "WRONG_DEVICE" } }] });
    expect(other.columns.Pow).toBe(0);
    await hub.command("remove", "study");
    await hub.command("add", other.url, "--id", "study");
    expect(await hub.command("status", "study")).toMatchObject({ status: 0 });
  },
  LONG_MS,
);

test(
  "a heat pump and zones are named and shown as what they are",
  async () => {
    const pump = await gree({ kind: "versati", mac: "f4911e000001", columns: { Pow: 1, Mod: 4 } });
    const hub = await serve(`devices:\n  pump: ${pump.url}\n`);
    for (const mac of ["f4911e000002", "f4911e000003"])
      await hub.command("add", at(await gree({ kind: "zoneController", mac })));
    await Promise.all(["pump", "zone-1", "zone-1-2"].map(hub.online));
    expect(await hub.command("set", "zone 1 (2)", "power=on", "--no-wait")).toMatchObject({ status: 0 });

    const { stdout } = await hub.command("status");
    expect(stdout).toMatch(/ on, rooms: heat \(water [\d.]+ °C\), hot water: heat \(tank [\d.]+ °C\)\n/);
    expect(stdout).toMatch(/ Zone 1 +closed\n[^]* Zone 1 \(2\) +open, cool/);

    const firstLines = async () => (await hub.command("history", "pump")).stdout.split("\n", 2);
    const expected = [
      expect.stringMatching(/^FROM +roomsMode +heatingSetpoint .* waterOut +tankMode +tankSetpoint +tank$/),
      expect.stringMatching(/ heat +40 /),
    ];
    expect(await firstLines()).toEqual(expected);
    await hub.stop();
    expect(await firstLines()).toEqual(expected);
  },
  LONG_MS,
);

test.runIf(process.getuid?.() === 0)("under sudo, new files go to the owner of the data folder", async () => {
  const dataDir = tempFolder();
  chownSync(dataDir, 4321, 4321);
  expect(await hvac(["add", "gea3:///dev/hvac-absent"], { dataDir })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("cannot be used yet"),
  });
  expect(new Set(readdirSync(dataDir).map((name) => statSync(join(dataDir, name)).uid))).toEqual(new Set([4321]));
});

// util-linux's `script` gives the command a real terminal.
test.runIf(process.platform === "linux" && existsSync("/usr/bin/script"))(
  "on a terminal, discover asks about each new device",
  async () => {
    const units = [
      await gree({ name: "Ours", mac: "f4911e000001" }),
      await gree({ name: "Theirs", mac: "f4911e000002" }),
    ];
    const { run, dataDir } = await house("", false);
    const line = [process.execPath, MAIN, ...search(...units)].map((word) => `'${word}'`).join(" ");
    const child = spawn("script", ["-qec", line, "/dev/null"], { env: { ...process.env, HVAC_DATA_DIR: dataDir } });
    onTestFinished(() => child.kill());
    const answers = new Map(Object.entries({ Ours: "\r", Theirs: "n\r" }));
    let screen = "";
    child.stdout.setEncoding("utf8").on("data", (text) => {
      screen += text;
      for (const [name, answer] of answers)
        if (new RegExp(`Add ${name} at \\S+ \\[Y/n\\]`).test(screen) && answers.delete(name)) child.stdin.write(answer);
    });
    expect((await once(child, "close"))[0], screen).toBe(0);
    expect(answers.size).toBe(0);
    expect((await run("list", "--json")).json).toMatchObject([{ id: "ours" }]);
  },
  LONG_MS,
);

test.runIf(process.platform === "linux")(
  "bash completes commands, flags and device ids",
  async () => {
    const { run, dataDir } = await house("devices:\n  bedroom: gree://127.0.0.1:1\n  den: gree://127.0.0.1:2\n", false);
    const lines = ["hvac his", "hvac off b", "hvac --json gree get ''", "hvac off --a", "hvac energy --by m"];
    const script = `hvac() { '${process.execPath}' '${MAIN}' "$@"; }
${(await run("completion", "bash")).stdout}
tab() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _hvac; echo "\${COMPREPLY[*]}"; }
${lines.map((line) => `tab ${line}`).join("\n")}`;
    const child = spawn("bash", ["-c", script], { env: { ...process.env, HVAC_DATA_DIR: dataDir } });
    expect((await child.stdout.toArray()).join("")).toBe("history\nbedroom\nbedroom den\n--all\nmonth\n");
  },
  LONG_MS,
);
