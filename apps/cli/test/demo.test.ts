import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { hvac, start, tempFolder } from "./hvac.js";

const SLOW = { timeout: 30_000, interval: 200 };

/** Holds a port on loopback, unless something else does already. It hangs up, so that no other test's command waits. */
async function occupy(port) {
  const server = createServer((socket) => socket.destroy()).listen(port, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening").catch((error) => expect(error.code).toBe("EADDRINUSE"));
  return server.address()?.port ?? port;
}

async function startDemo(args, env) {
  const folder = tempFolder();
  const demo = start(["demo", ...args], { env: { TMPDIR: folder, ...env } });
  const [url] = await demo.sees(/http:\/\/127\.0\.0\.1:\d+/);
  const api = async (path, method = "GET", body) => {
    const headers = { "content-type": "application/json" };
    const response = await fetch(`${url}/api/${path}`, { method, headers, body: JSON.stringify(body) });
    const text = await response.text();
    expect(response.ok, text).toBe(true);
    return text && JSON.parse(text);
  };
  const past = async (id) => (await api(`devices/${id}/history?to=${Date.now() - 120_000}`)).series;
  const seeded = (id) => expect.poll(async () => Object.keys(await past(id)).length, SLOW).toBeGreaterThan(0);
  return { ...demo, url, folder, api, past, seeded };
}

test("the demo serves the page and a working house with a past, and leaves nothing behind", async () => {
  await occupy(8370);
  const { url, api, past, seeded, stop, folder } = await startDemo([]);
  expect(url).not.toMatch(/:8370$/);
  const [, script] = /src="\.\/(assets\/[^"]+)"/.exec(await (await fetch(url)).text());
  expect((await fetch(`${url}/${script}`)).status).toBe(200);
  expect(await api("hub")).toMatchObject({ simulated: true, problem: null });

  for (const { id } of await api("devices")) await seeded(id);
  const devices = await api("devices");
  expect(devices).toMatchObject([
    { name: "Living room", kind: "gree", state: { power: true, mode: "cool" } },
    { name: "Bedroom", kind: "gea3", info: { type: "airConditioner" } },
    { name: "Study", kind: "gree", state: { power: true, mode: "heat" } },
    { name: "Ventilation", info: { model: "Purevent" } },
    { name: "Water heater", kind: "gea2", info: { type: "waterHeater" } },
    { name: "Cellar", kind: "gea3", info: { type: "dehumidifier" } },
    { name: "Heat pump", capabilities: { class: "heatPump" }, state: { roomsMode: "heat", tankMode: "heat" } },
    { name: "Study sensor", url: expect.stringMatching(/^sensor:/), state: { battery: 87 } },
    { name: "Bathroom", url: expect.stringMatching(/^sensor:/) },
    { name: "Living room window", url: expect.stringMatching(/^sensor:/), state: { open: false } },
  ]);
  for (const { id, state } of devices) {
    const series = await past(id);
    for (const [name, now] of Object.entries(state).filter(([, value]) => typeof value === "number")) {
      const known = series[name].filter((value) => value !== null);
      expect(300 - known.length, `${id} ${name}`).toBeOneOf(id === "study" ? [7, 8] : [0]);
      if (name === "energy") expect(known.every((value, at) => at === 0 || value > known[at - 1])).toBe(true);
      if (!["currentTemperature", "humidity"].includes(name)) continue;
      // A shower makes the bathroom's humidity leap.
      if (id !== "bathroom") expect(Math.abs(known.at(-1) - now), `${id} ${name}`).toBeLessThan(1.5);
      expect(new Set(known).size).toBeGreaterThan(50);
    }
  }

  expect((await api("devices/study/state", "PATCH", { temperature: 19 })).state.temperature).toBe(19);
  expect((await api("devices/study", "PATCH", { name: "Office" })).name).toBe("Office");
  expect(readdirSync(folder)).toHaveLength(1);
  expect(await stop("SIGINT")).toMatchObject({ status: 0, stdout: `${url}\n` });
  expect(readdirSync(folder)).toEqual([]);
}, 60_000);

/** A time zone in which it is now this hour of the day. */
function zoneAt(hour) {
  const behind = ((new Date().getUTCHours() - hour + 36) % 24) - 12;
  return `Etc/GMT${behind < 0 ? "" : "+"}${behind}`;
}

test.each([
  [3, 19],
  [14, 21],
])(
  "at %i o'clock the demo's house is run by the hub, and has a month of past",
  async (hour, target) => {
    const { url, api, seeded, output } = await startDemo(["--port", "0"], { TZ: zoneAt(hour) });
    await seeded("study");
    await expect
      .poll(() => api("devices/study/automation"), SLOW)
      .toMatchObject({ room: "Upstairs", ruling: { layer: "schedule" }, regulation: { state: "regulating", target } });
    await expect.poll(() => api("alerts"), SLOW).toMatchObject([{ rule: "filter", device: "ventilation" }]);
    const { house } = await api("automation");
    expect(house).toMatchObject({ scenes: ["evening", "night", "away"], away: { active: false } });

    const longAgoMs = Date.now() - 28 * 86_400_000;
    expect(await api(`activity?before=${longAgoMs}`)).not.toEqual([]);
    expect((await api(`devices/study/history?to=${longAgoMs}`)).series.temperature).not.toContain(null);
    const usage = Object.fromEntries((await api("energy")).devices.map((device) => [device.id, device]));
    expect(usage["water-heater"].cost.slice(0, -1).every((cost) => cost > 0)).toBe(true);
    expect(usage.study).toMatchObject({ metered: false, hours: Array(30).fill(expect.any(Number)) });

    const energy = (...args) => hvac(["energy", ...args], { env: { HVAC_URL: url } });
    expect((await energy()).stdout).toMatch(/^study +- +- +\d+\.\d$[^]*^water-heater +\d+\.\d\d +\d+\.\d\d +\d/m);
    const lines = (await energy("water-heater")).stdout.trim().split("\n");
    expect(lines).toHaveLength(33);
    expect(Number(lines.at(-1).split(/ +/)[1])).toBeCloseTo(
      usage["water-heater"].kWh.reduce((a, b) => a + b),
      1,
    );

    for (const name of house.scenes) {
      expect((await api(`scenes/${name}/apply`, "POST")).results.filter(({ ok }) => !ok)).toEqual([]);
    }
    expect(output.stderr.match(/^.*"(warn|error)".*$/gm)).toEqual([expect.stringContaining("needs a new filter")]);
  },
  60_000,
);

test("a scan finds the simulators only, removed ones too, and they can be added", async () => {
  const { url, api, seeded, stop, folder } = await startDemo(["--port", "0", "--json"]);
  await seeded("water-heater");
  // A device cannot be removed while a rule uses it.
  await api("rules/damp", "DELETE");
  for (const id of ["cellar", "ventilation"]) await api(`devices/${id}`, "DELETE");
  const found = [...(await api("discover", "POST", {})), ...(await api("discover", "POST", { ble: true }))];
  const names = (list) => list.map(({ info }) => info.name).sort();
  const rest = ["Heat pump", "Living room", "Study", "Thermostat RAC", "Water heater"];
  const fresh = ["Dehumidifier", "Guest room", "Urban", "VisionAir"];
  expect(names(found)).toEqual([...rest, ...fresh].sort());
  for (const { url: at, info } of found.filter(({ info }) => fresh.includes(info.name))) {
    expect((await api("diagnose", "POST", { url: at })).at(-1).ok, at).toBe(true);
    await seeded((await api("devices", "POST", { url: at, name: info.name })).id);
  }
  const named = await api("discover", "POST", { targets: ["127.0.0.1:1"], serialPorts: [`${folder}/none`] });
  expect(names(named)).toEqual([...rest, "Dehumidifier", "Guest room"].sort());
  expect((await api("devices")).map(({ available }) => available)).toEqual(Array(12).fill(true));
  const { status, json } = await stop("SIGHUP");
  expect([status, json, readdirSync(folder)]).toEqual([0, [{ url }], []]);
}, 60_000);

test("a port that was asked for and is taken is an error", async () => {
  const folder = tempFolder();
  const port = await occupy(0);
  expect(await hvac(["demo", "--port", String(port)], { env: { TMPDIR: folder } })).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining(`Port ${port} on 127.0.0.1 is in use`),
  });
  expect(readdirSync(folder)).toEqual([]);
});
