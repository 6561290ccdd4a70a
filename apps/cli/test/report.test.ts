import { parseReport } from "@hvac/server/report";
import { expect, test } from "vitest";
import { hvac, start } from "./hvac.js";
import { gree, serve } from "./service.js";

async function pressAndStop(unit, run, temperature) {
  await run.sees(/Press Ctrl-C/);
  unit.setColumns({ SetTem: temperature });
  await run.sees(new RegExp(`temperature is now ${temperature}`));
  const { status, stdout } = await run.stop("SIGINT");
  expect(status).toBe(0);
  expect(stdout).toMatch(/^[\n -~]+$/);
  expect(stdout).not.toMatch(new RegExp(`${unit.mac}|127\\.0\\.0\\.1`));
  const report = parseReport(stdout);
  expect(report.changes.flatMap(({ columns }) => columns?.SetTem?.to ?? [])).toEqual([temperature]);
  return report;
}

test("a recording by URL and one through the hub hold the same raw values, and end at Ctrl-C", async () => {
  const unit = await gree();
  const direct = await pressAndStop(unit, start(["report", unit.url, "--watch"]), 19);
  const { dataDir, online } = await serve(`devices:\n  study: ${unit.url}\n`);
  await online("study");
  const throughHub = await pressAndStop(unit, start(["report", "study", "--watch"], { dataDir }), 27);
  expect(throughHub.columns).toEqual({ ...direct.columns, SetTem: 19, time: expect.any(String) });
  expect(Object.keys(throughHub.scan)).toEqual(Object.keys(direct.scan));
});

test("--for ends a recording by itself, and needs a unit", async () => {
  const unit = await gree();
  const run = await hvac(["report", unit.url, "--for", "1s", "--json"]);
  expect(run).toMatchObject({ status: 0, json: [{ changes: [] }], stderr: expect.stringContaining("Nothing changed") });
  expect(await hvac(["report", unit.url, "--for", "5"])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("needs a unit"),
  });
});

test("a device that cannot be reached still gets a report, which says why", async () => {
  const { status, stdout } = await hvac(["report", "gea2:///dev/serial/by-id/usb-FTDI_AQKXZPBI-if00", "--watch"]);
  expect(status).toBe(1);
  expect(parseReport(stdout).device).toMatchObject({
    available: false,
    health: { lastError: { code: "PORT_NOT_FOUND" } },
  });
  expect(stdout).not.toContain("AQKXZPBI");
});
