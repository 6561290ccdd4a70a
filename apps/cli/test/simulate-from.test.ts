import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sideBySide } from "../../../test/support/side-by-side.js";
import { eventually, hvac, start, tempFolder } from "./hvac.js";

async function simulate(...args) {
  const simulator = start(["simulate", ...args, "--port", "0"]);
  await simulator.sees(/Ctrl-C/);
  const [, url] = await simulator.sees(/^(\S+:\/\/\S+)\n/);
  expect(url).toMatch(/[/=]127\.0\.0\.1:\d+/);
  return { url, stop: simulator.stop };
}

async function succeeds(...args) {
  const result = await hvac(args);
  expect(result.status, result.stderr).toBe(0);
  return result;
}

function saved(text) {
  const file = join(tempFolder(), "report.json");
  writeFileSync(file, text);
  return file;
}

sideBySide("a copy of a reported device", () => {
  test.each([
    ["gree", [], "temperature", [19, 28]],
    ["gea3", ["--model", "refrigerator"], "temperature", [39, 41]],
    ["vmi", [], "fanSpeed", ["high", "low"]],
  ])("%s: report, simulate from and status give the reported state", async (kind, flags, name, [first, second]) => {
    const original = await simulate(kind, ...flags);
    await succeeds("set", original.url, `${name}=${first}`);
    const { stdout } = await succeeds("report", original.url);
    await original.stop();
    const { state } = JSON.parse(stdout).device;
    expect(state[name]).toBe(first);

    const copy = await simulate("from", saved(stdout));
    // A one-off status does not wait long for optional readings, and a watching one gets them all.
    const status = start(["status", copy.url, "--watch", "--json"]);
    const shown = () => {
      const lines = status.output.stdout.split("\n").slice(0, -1);
      return Object.assign({}, ...lines.map((line) => JSON.parse(line).state));
    };
    await eventually(() => expect(shown()).toEqual(state));
    await status.stop();
    await succeeds("set", copy.url, `${name}=${second}`);
    expect((await copy.stop()).status).toBe(0);
  });
});

test("a file that is cut short is refused, and nothing is served", async () => {
  const result = await hvac(["simulate", "from", saved('{"format": "hvac-report", "device": {')]);
  expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("cut short") });
});
