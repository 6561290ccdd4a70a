import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { hvac } from "./hvac.js";
import { inProcess } from "./in-process.js";
import { gree, serve } from "./service.js";

const SLOW = { timeout: 20_000 };

/** A running hub whose `study` is on and has a schedule, and whose `den` does not answer. */
async function home() {
  const [study, den] = [await gree({ columns: { Pow: 1 } }), await gree()];
  den.online = false;
  const hub = await serve(`
timeZone: Asia/Tokyo
devices:
  study: { url: "${study.url}", name: Study }
  den: ${den.url}
scenes: # Kept by hand
  cool: { study: { temperature: 19 } }
  both: { study: { temperature: 20 }, den: { power: on } }
schedules:
  study: { hold: untilResumed, entries: [{ at: "06:30", set: { temperature: 21 } }] }
`);
  await expect.poll(() => study.columns.SetTem, SLOW).toBe(21);
  return { ...hub, study };
}

test("timers are started, shown and cancelled, and on and off act at once without one", async () => {
  const { command, study } = await home();
  const { timer } = (await command("off", "study", "--in", "2h", "--json")).json[0];
  expect(timer).toMatchObject({ kind: "after", set: { power: false } });
  expect(Date.parse(timer.at) - Date.now()).toBeCloseTo(7_200_000, -5);
  const inTokyo = new Date(Date.parse(timer.at) + 9 * 3_600_000).toISOString().slice(11, 16);
  const { stdout } = await command("status", "study");
  expect(stdout).toMatch(new RegExp(`^Timer: power off at .*${inTokyo}$`, "m"));
  expect(stdout).toMatch(/^Now: 21 °C until .*06:30, by the schedule$/m);
  expect((await command("timer", "study", "--cancel", "--json")).json).toMatchObject([{ timer: null }]);
  expect(study.columns.Pow).toBe(1);

  expect(await command("off", "study")).toMatchObject({ status: 0, stdout: expect.stringMatching(/power +off/) });
  expect(study.columns.Pow).toBe(0);
  expect((await command("on", "study", "--for", "30 min")).stdout).toContain("Timer: power on until");
  await expect.poll(() => study.columns.Pow, SLOW).toBe(1);
}, 90_000);

test("a scene gives a result for each device, starts a hold, and shows in the activity log", async () => {
  const { command, study } = await home();
  expect((await command("scene")).stdout).toBe("cool\nboth\n");
  expect(await command("scene", "cool")).toMatchObject({ status: 0, stdout: "study  done\n" });
  expect(await command("scene", "both", "--json")).toMatchObject({
    status: 1,
    json: [
      { device: "study", ok: true },
      { device: "den", ok: false, error: { code: "OFFLINE" } },
    ],
  });
  expect((await command("activity", "study", "-n", "2")).stdout).toMatch(
    /^WHEN.*\n.*study +cli +applied +temperature 19 °C.*\n.*study +cli +applied +temperature 20 °C.*\n$/,
  );
  expect((await command("status", "study", "--json")).json[0].automation.ruling).toMatchObject({ layer: "hold" });
  expect((await command("resume", "study")).stdout).toContain("by the schedule");
  await expect.poll(() => study.columns.SetTem, SLOW).toBe(21);
}, 90_000);

test("away is begun and ended, with its dates in the hub's zone", async () => {
  const { command, api } = await home();
  expect((await command("away", "--until", "2031-01-05 18:00")).stdout).toBe("Away until Sun 5 Jan 2031 18:00.\n");
  expect((await api("GET", "/automation")).body.house.away.until).toBe("2031-01-05T09:00:00.000Z");
  expect((await command("away", "--json")).json).toMatchObject([{ away: { active: true, until: null } }]);
  expect((await command("away", "--end", "--json")).json).toMatchObject([{ away: null }]);
}, 60_000);

test("mistakes end with status 2 and name their cause", async () => {
  const { dataDir } = await home();
  for (const [args, message] of [
    [["off", "study", "--in", "soon"], /soon/],
    [["off", "study", "--in", "1h", "--for", "1h"], /cannot be used with/],
    [["off", "gree://127.0.0.1:1", "--in", "1h"], /id in the running hub/],
    [["timer", "study", "power=off"], /--in or --for/],
    [["resume", "studdy"], /study/],
    [["scene", "col"], /cool/],
    [["away", "--until", "whenever"], /whenever/],
    [["energy", "--from", "yesterweek"], /yesterweek/],
    [["alerts", "--test"], /nowhere to send it/],
  ]) {
    expect.soft(await inProcess(args, { dataDir }), args.join(" ")).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  }
  const { status, stderr } = await hvac(["away"], { env: { HVAC_URL: await closedUrl() } });
  expect([status, stderr]).toEqual([1, expect.stringContaining("This needs a running hub")]);
}, 90_000);

async function closedUrl() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  await once(server.close(), "close");
  return url;
}

test("a rule saved over HTTP alerts, its text cannot drive the terminal, and the webhook's URL stays secret", async () => {
  const { command, api } = await home();
  const received = [];
  const webhook = createServer((request, response) => {
    received.push(request.url);
    response.end();
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void webhook.close().closeAllConnections());
  await once(webhook, "listening");
  const url = `http://127.0.0.1:${webhook.address().port}/secret`;
  expect((await api("PUT", "/settings/alerts", { value: { webhook: url } })).body).toEqual({
    value: { ntfy: false, webhook: true },
    version: expect.any(String),
  });
  expect(await command("alerts", "--test")).toMatchObject({ status: 0, stdout: "webhook  sent\n" });
  expect(received).toEqual(["/secret"]);

  const value = { when: "study.currentTemperature", above: 5, alert: "Warm \u202e<b>" };
  expect(await api("PUT", "/rules/warm", { value })).toMatchObject({ status: 200 });
  await expect.poll(async () => (await api("GET", "/alerts")).body, SLOW).toHaveLength(1);
  expect((await command("alerts")).stdout).toContain("Warm \ufffd<b>");
  const [{ id }] = (await command("alerts", "--json")).json;
  expect((await command("alerts", "--acknowledge", id)).stdout).toContain("(acknowledged)");
}, 90_000);

test("settings go to the file and take effect, and an edit made there meanwhile is not overwritten", async () => {
  const { api, dataDir, study } = await home();
  const path = join(dataDir, "hvac.yaml");
  const { body: scenes } = await api("GET", "/scenes");
  expect(Object.keys(scenes)).toEqual(["cool", "both"]);
  const { body: schedule } = await api("GET", "/schedules/study");
  writeFileSync(path, readFileSync(path, "utf8").replace("temperature: 19", "temperature: 18"));

  const { version } = scenes.cool;
  const conflict = { status: 409, body: { code: "CONFIG_CONFLICT" } };
  expect(await api("PUT", "/scenes/cool", { value: { study: { temperature: 17 } }, version })).toMatchObject(conflict);
  expect(await api("DELETE", `/scenes/cool?version=${version}`)).toMatchObject(conflict);
  expect(await api("PUT", "/scenes/cool", { version })).toMatchObject({ status: 400 });
  expect(await api("PUT", "/settings/timeZone", { value: "Mars/Base" })).toMatchObject({
    status: 400,
    body: { detail: expect.stringContaining("Mars/Base") },
  });

  const value = [{ at: "6h30", set: { temperature: 23 } }];
  expect((await api("PUT", "/schedules/study", { value, version: schedule.version })).body).toMatchObject({
    value: { enabled: true, entries: [{ at: "06:30" }] },
  });
  await expect.poll(() => study.columns.SetTem, SLOW).toBe(23);
  await api("PUT", "/devices/study/settings", { value: { room: "Upstairs" } });
  expect((await api("GET", "/devices/study/automation")).body.room).toBe("Upstairs");
  expect((await api("DELETE", "/scenes/both")).body.value).toBeNull();
  expect((await api("GET", "/automation")).body.house.scenes).toEqual(["cool"]);
  expect(readFileSync(path, "utf8")).toMatch(/# Kept by hand[^]*temperature: 18/);
}, 60_000);
