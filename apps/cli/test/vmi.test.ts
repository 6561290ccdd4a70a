import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { VmiSimulator } from "@hvac/vmi/simulator";
import { describe, expect, test } from "vitest";
import { serveHci } from "../../../test/support/hci-controller.js";
import { socat } from "../../../test/support/pty.js";
import { applyEdit, parseEdit } from "../src/commands/vmi/schedule-edits.js";
import { decodeScheduleFile, parseScheduleFile, toCsv } from "../src/commands/vmi/schedule-file.js";
import { hvac, tempFolder } from "./hvac.js";
import { inProcess } from "./in-process.js";

describe.skipIf(!socat)("through noble and a simulated controller", () => {
  async function simulate() {
    const unit = new VmiSimulator({ model: "purevent", faults: { delayMs: 5 } });
    const { adapter } = await serveHci([unit]);
    return { unit, adapter, url: `vmi://${unit.address}?adapter=${adapter}` };
  }

  test("discover, status, set and doctor work, with nothing but JSON on standard output", async () => {
    const { unit, adapter, url } = await simulate();
    expect((await hvac(["discover", "--ble", adapter, "--timeout", "1", "--json"])).json).toMatchObject([{ url }]);
    expect((await hvac(["status", url, "--json"])).json).toMatchObject([
      { kind: "vmi", available: true, info: { type: "ventilation" } },
    ]);
    expect(await hvac(["set", url, "fan_speed=High", "holiday_days=5", "--no-wait", "--json"])).toMatchObject({
      status: 0,
      json: [{ state: { fanSpeed: "high", holidayDays: 5 } }],
    });
    expect(unit.state.holidayDays).toBe(5);
    expect((await hvac(["doctor", url, "--json"])).json.at(-1)).toMatchObject({ step: "read", ok: true });
  });

  test("a schedule is charted, changed, exported and imported", async () => {
    const { url } = await simulate();
    const file = join(tempFolder(), "day.csv");
    const changed = await hvac(["vmi", "schedule", url, "0-24=low", "7-9=high,17", "--export", file]);
    expect(changed.stdout).toMatch(/speed +(▁▁ ){7}██ ██ ▁▁/);
    writeFileSync(file, readFileSync(file, "utf8").replace("8,high,17", "8,Medium,12"));
    const [{ days, enabled }] = (await hvac(["vmi", "schedule", url, "--import", file, "--enable", "--json"])).json;
    expect([enabled, days[0][7], days[0][8]]).toEqual([
      true,
      { speed: "high", preheatC: 17 },
      { speed: "medium", preheatC: 12 },
    ]);
  });
});

const day = Array.from({ length: 24 }, (_, hour) => ({
  speed: ["low", "medium", "high"][hour % 3],
  preheatC: 12 + (hour % 7),
}));
const csv = toCsv({ kind: "daily", days: [day] });
const read = (content) => parseScheduleFile(decodeScheduleFile(Buffer.from(content), "day.csv"), "day.csv");

test.each([
  ["as exported", csv],
  ["with a byte-order mark", `\ufeff${csv}`],
  ["in UTF-16", Buffer.from(`\ufeff${csv}`, "utf16le")],
  ["with CRLF", csv.replaceAll("\n", "\r\n")],
  ["in capitals", csv.toUpperCase()],
  ["with semicolons", `sep=;\n${csv.replaceAll(",", ";")}`],
  ["with tabs", csv.replaceAll(",", "\t")],
  ["with a title, quotes and empty rows", `Winter,,\n${csv.replace(/[a-z]+(?=,)/g, '"$&"')},,\n\n`],
  ["with a column of remarks", csv.replaceAll("\n", ",remark\n")],
  ["with clock times", csv.replace(/^\d+/gm, "$&:00")],
  ["as JSON", `\ufeff${JSON.stringify({ days: [day] }).replaceAll("low", "LOW")}\r\n`],
])("a schedule file %s gives the same day", (_, content) => {
  expect(read(content)).toEqual([day]);
});

test("a weekly file round trips", () => {
  const days = Array.from({ length: 7 }, (_, index) => day.with(index, { speed: "high", preheatC: null }));
  expect(read(toCsv({ kind: "weekly", days }))).toEqual(days);
});

test.each([
  [csv.replace(/23,.*\n/, ""), /Hour 23 is missing/],
  [csv.replace("7,medium", "7,meduim"), /Hour 7: Unknown speed "meduim". Did you mean "medium"/],
  [csv.replace("7,medium,12", "7,medium,25"), /Hour 7: Preheat cannot be "25"/],
  [csv.replace("7,medium,12", "7,medium,12,5"), /Hour 7 has more cells/],
  [csv.replace("\n7,", "\n6,"), /Hour 6 is given twice/],
  [csv.replace("\n7,", "\n24,"), /"24" is not a whole hour/],
  [csv.replace("preheatC", "preheet"), /Unknown column "preheet"/],
  ["", /neither JSON/],
])("a bad schedule file is refused whole (%#)", (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test.each([
  ["7-9", [7, 8]],
  ["7", [7]],
  ["22:00-2:00", [0, 1, 22, 23]],
  ["23-24", [23]],
])("the range %s covers the hours %j", (range, hours) => {
  const [slots] = applyEdit([day.map(() => ({ speed: "low", preheatC: 16 }))], parseEdit([range, "High"]));
  expect(slots.flatMap(({ speed, preheatC }, hour) => (speed === "high" && preheatC === 16 ? [hour] : []))).toEqual(
    hours,
  );
});

test.each(["7-9=fast", "7-25=low", "7-7=low", "7-9=low,30", "7-9=", "moonday:7=low"])(
  "the change %s is refused before connecting",
  async (pair) => {
    expect((await inProcess(["vmi", "schedule", "vmi://Urban?adapter=/dev/hvac-absent", pair])).status).toBe(2);
  },
);

test("decode vmi --json gives the fields of the vectors, and names damage", async () => {
  const { notifications } = JSON.parse(
    readFileSync(join(import.meta.dirname, "../../../test/fixtures/vmi-codec-vectors.json"), "utf8"),
  );
  const { json } = await hvac(["decode", "vmi", "-", "--json"], {
    input: notifications.map(({ hex }) => hex).join("\n"),
  });
  expect(json).toMatchObject(notifications.map(({ type, fields }) => ({ type, fields })));
  expect(await hvac(["decode", "vmi", "A5:B6:23:06:00:26", "--json"])).toMatchObject({
    status: 2,
    json: [{ error: "checksum" }],
  });
});
