import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { History, Store } from "@hvac/hub";
import { expect, onTestFinished, test } from "vitest";
import { served } from "./served.js";

const TEN = Date.UTC(2026, 0, 15, 10);
const HOUR_MS = 3_600_000;

async function recorded() {
  const folder = mkdtempSync(join(tmpdir(), "hvac-history-"));
  const store = await Store.open(folder);
  let history;
  const home = await served(({ hub, clock }) => ({ history: (history = new History({ hub, store, clock })) }));
  onTestFinished(() => {
    history.close();
    store.close();
    rmSync(folder, { recursive: true });
  });
  await home.gree("study");
  history.record("study", TEN, { outdoorTemperature: -3, mode: '=SUM(1,"2")' });
  history.record("study", TEN + HOUR_MS, {}, false);
  return (query, headers) => home.get(`/api/devices/study/history?${query}`, headers);
}

test("a range may be written in ISO 8601 or Unix ms, and defaults to the last day", async () => {
  const query = await recorded();
  for (const from of [
    TEN,
    "2026-01-15T10:00:00Z",
    "2026-01-15T11:00+01:00",
    "2026-01-15T05:00-0500",
    "2026-01-15T10:00",
  ]) {
    expect((await query(`from=${from}&to=${TEN + 2 * HOUR_MS}&points=2&property=outdoorTemperature`)).body).toEqual({
      stepMs: HOUR_MS,
      times: [TEN, TEN + HOUR_MS],
      series: { outdoorTemperature: [-3, null] },
    });
  }
  const { times, stepMs, series } = (await query("")).body;
  expect(Math.abs(times[0] - (TEN - 22 * HOUR_MS))).toBeLessThanOrEqual(stepMs);
  expect(series.outdoorTemperature).toContain(-3);
});

test("a bad query is refused", async () => {
  const query = await recorded();
  for (const text of ["from=yesterday", "from=2026-01-32", "from=2025-02-30", "from=2&to=1", "points=1e9", "form=1"]) {
    expect((await query(text)).body, text).toMatchObject({ status: 400, code: "INVALID_INPUT" });
  }
  expect((await query("property=temprature")).body.detail).toContain('Did you mean "temperature"?');
});

test("CSV comes by format or by Accept, and its text stays text", async () => {
  const query = await recorded();
  const range = `from=${TEN}&to=${TEN + 2 * HOUR_MS}&points=2&property=outdoorTemperature&property=mode`;
  const csv = await query(`${range}&format=csv`);
  expect(csv.headers["content-type"]).toBe("text/csv; charset=utf-8");
  expect(csv.text.split("\r\n")).toEqual([
    "time,outdoorTemperature,mode",
    `2026-01-15T10:00:00.000Z,-3,"'=SUM(1,""2"")"`,
    "2026-01-15T11:00:00.000Z,,",
    "",
  ]);
  expect((await query(range, { accept: "text/csv" })).text).toBe(csv.text);
  expect((await query(range, { accept: "text/csv;q=0.5, application/json" })).body.times).toHaveLength(2);
});

test("a hub without history says so", async () => {
  const { gree, get } = await served();
  await gree("study");
  expect((await get("/api/devices/study/history")).body).toMatchObject({ status: 404, code: "NO_HISTORY" });
});
