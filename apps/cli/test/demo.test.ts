import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { hvac, start, tempFolder } from "./hvac.js";

const SLOW = { timeout: 30_000, interval: 200 };

/** Holds a port on loopback, unless something else does already. */
async function occupy(port) {
  const server = createServer().listen(port, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening").catch((error) => expect(error.code).toBe("EADDRINUSE"));
  return server.address()?.port ?? port;
}

async function startDemo(args) {
  const folder = tempFolder();
  const demo = start(["demo", ...args], { env: { TMPDIR: folder } });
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
  ]);
  for (const { id, state } of devices) {
    const series = await past(id);
    for (const [name, now] of Object.entries(state).filter(([, value]) => typeof value === "number")) {
      const known = series[name].filter((value) => value !== null);
      expect(300 - known.length, `${id} ${name}`).toBeOneOf(id === "study" ? [7, 8] : [0]);
      if (name === "energy") expect(known.every((value, at) => at === 0 || value > known[at - 1])).toBe(true);
      if (!["currentTemperature", "humidity"].includes(name)) continue;
      expect(Math.abs(known.at(-1) - now), `${id} ${name}`).toBeLessThan(1.5);
      expect(new Set(known).size).toBeGreaterThan(50);
    }
  }

  expect((await api("devices/study/state", "PATCH", { temperature: 19 })).state.temperature).toBe(19);
  expect((await api("devices/study", "PATCH", { name: "Office" })).name).toBe("Office");
  expect(readdirSync(folder)).toHaveLength(1);
  expect(await stop("SIGINT")).toMatchObject({ status: 0, stdout: `${url}\n` });
  expect(readdirSync(folder)).toEqual([]);
}, 60_000);

test("a scan finds the simulators only, removed ones too, and they can be added", async () => {
  const { url, api, seeded, stop, folder } = await startDemo(["--port", "0", "--json"]);
  await seeded("water-heater");
  for (const id of ["cellar", "ventilation"]) await api(`devices/${id}`, "DELETE");
  const found = [...(await api("discover", "POST", {})), ...(await api("discover", "POST", { ble: true }))];
  const names = (list) => list.map(({ info }) => info.name).sort();
  const rest = ["Living room", "Study", "Thermostat RAC", "Water heater"];
  const fresh = ["Dehumidifier", "Guest room", "Urban", "VisionAir"];
  expect(names(found)).toEqual([...rest, ...fresh].sort());
  for (const { url: at, info } of found.filter(({ info }) => fresh.includes(info.name))) {
    expect((await api("diagnose", "POST", { url: at })).at(-1).ok, at).toBe(true);
    await seeded((await api("devices", "POST", { url: at, name: info.name })).id);
  }
  const named = await api("discover", "POST", { targets: ["127.0.0.1:1"], serialPorts: [`${folder}/none`] });
  expect(names(named)).toEqual([...rest, "Dehumidifier", "Guest room"].sort());
  expect((await api("devices")).map(({ available }) => available)).toEqual(Array(8).fill(true));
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
