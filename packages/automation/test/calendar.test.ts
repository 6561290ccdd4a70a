import { Cron } from "croner";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { loadCalendar } from "../src/calendar/calendar.js";
import { parseTimeOfDay } from "../src/config/times.js";
import { formatMoment, parseMoment } from "../src/calendar/format.js";

const entry = (at, set = {}, days = [0, 1, 2, 3, 4, 5, 6]) => ({ days, minute: parseTimeOfDay(at), set });
const iso = (atMs) => new Date(atMs).toISOString().replace(":00.000Z", "Z");
const next = async (zone, entries, after) => iso((await loadCalendar(zone)).next(entries, Date.parse(after)).atMs);

describe.each(["America/Los_Angeles", "Asia/Kathmandu"])("on a machine in %s", (machineZone) => {
  const before = process.env.TZ;
  beforeAll(() => void (process.env.TZ = machineZone));
  afterAll(() => void (before === undefined ? delete process.env.TZ : (process.env.TZ = before)));

  test("an entry keeps its wall time on the day of a clock change", async () => {
    expect(await next("Europe/Berlin", [entry("7:00")], "2027-03-27T23:30Z")).toBe("2027-03-28T05:00Z");
    expect(await next("Europe/Berlin", [entry("7:00")], "2026-10-24T23:30Z")).toBe("2026-10-25T06:00Z");
  });

  test.each([
    ["Europe/Berlin", "2:30", "2027-03-27T12:00Z", "2027-03-28T01:00Z"],
    ["America/Santiago", "0:00", "2026-09-05T12:00Z", "2026-09-06T04:00Z"],
    ["America/Nuuk", "23:30", "2027-03-27T12:00Z", "2027-03-28T01:00Z"],
    ["Australia/Lord_Howe", "2:15", "2027-10-02T00:00Z", "2027-10-02T15:30Z"],
  ])("a time that %s skips runs at the jump", async (zone, at, after, due) => {
    expect(await next(zone, [entry(at)], after)).toBe(due);
  });

  test("of entries that fall on one instant, the latest wins and keeps the others' changes", async () => {
    const entries = [entry("3:00", { temperature: 21 }), entry("2:30", { temperature: 18, power: true })];
    const calendar = await loadCalendar("Europe/Berlin");
    expect(calendar.between(entries, Date.parse("2027-03-27T12:00Z"), Date.parse("2027-03-28T12:00Z"))).toEqual([
      { atMs: Date.parse("2027-03-28T01:00Z"), entry: entry("3:00", { temperature: 21, power: true }) },
    ]);
  });

  test("a repeated time runs once, the first time, even when asked in between", async () => {
    expect(await next("Europe/Berlin", [entry("2:30")], "2026-10-24T12:00Z")).toBe("2026-10-25T00:30Z");
    expect(await next("Europe/Berlin", [entry("2:30")], "2026-10-25T01:10Z")).toBe("2026-10-26T01:30Z");
  });

  test("a span leaves out its start and includes its end, and a weekly entry comes round", async () => {
    const [calendar, entries] = [await loadCalendar("UTC"), [entry("23:00", {}, [6])]];
    const sundayMs = Date.parse("2027-01-03T23:00Z");
    expect(calendar.between(entries, sundayMs - 1, sundayMs).map(({ atMs }) => atMs)).toEqual([sundayMs]);
    expect(iso(calendar.next(entries, sundayMs).atMs)).toBe("2027-01-10T23:00Z");
    expect(calendar.next([], sundayMs)).toBeUndefined();
  });

  test("with no zone, the machine's is used", async () => {
    const due = { "America/Los_Angeles": "2027-03-14T14:00Z", "Asia/Kathmandu": "2027-03-14T01:15Z" }[machineZone];
    expect(await next(undefined, [entry("7:00")], "2027-03-13T20:00Z")).toBe(due);
  });

  const NOW_MS = Date.parse("2026-12-20T09:00Z"); // a Sunday, 10:00 in Paris

  test.each([
    ["2026-12-20T21:00Z", "22:00"],
    ["2026-12-21T05:30Z", "Mon 06:30"],
    ["2026-12-27T17:00Z", "27 Dec 18:00"],
    ["2027-01-05T17:00Z", "5 Jan 18:00"],
    ["2031-01-05T17:00Z", "5 Jan 2031 18:00"],
  ])("%s is shown as %s, which reads back", (at, text) => {
    expect(formatMoment(Date.parse(at), NOW_MS, "Europe/Paris")).toBe(text);
    expect(iso(parseMoment(text, "Europe/Paris", NOW_MS))).toBe(at);
  });

  test.each([
    ["2027-01-05", "2027-01-04T23:00Z"],
    ["2027-07-05 18:00", "2027-07-05T16:00Z"],
    ["2027-01-05T18:00", "2027-01-05T17:00Z"],
    ["2027-01-05T18:00:00", "2027-01-05T17:00Z"],
    ["2027-01-05T18:00:00.000Z", "2027-01-05T18:00Z"],
    ["2027-01-05T18:00-05:00", "2027-01-05T23:00Z"],
    ["Sunday 6pm", "2026-12-20T17:00Z"],
    ["sunday at 9 am", "2026-12-27T08:00Z"],
    ["tomorrow", "2026-12-20T23:00Z"],
    ["Jan 5, 2027", "2027-01-04T23:00Z"],
    ["8:00", "2026-12-21T07:00Z"],
    ["3d", "2026-12-23T09:00Z"],
  ])("the moment %s is %s", (text, at) => {
    expect(iso(parseMoment(text, "Europe/Paris", NOW_MS))).toBe(at);
  });

  test.each(["", "5", "01/02/2027", "2027-02-30", "2027-02-30T10:00Z", "31 feb", "6h30", "soon"])(
    "%j is refused as a moment",
    (text) => expect(() => parseMoment(text, "Europe/Paris", NOW_MS)).toThrow(/Write|no date/),
  );
});

test("two hours from now are 7,200 s across a clock change", () => {
  const nowMs = Date.parse("2027-03-28T00:30Z");
  expect(parseMoment("in 2 h", "Europe/Berlin", nowMs) - nowMs).toBe(7_200_000);
});

test("an unknown zone is refused when it is loaded", async () => {
  await expect(loadCalendar("Europe/Pariss")).rejects.toThrow('Did you mean "Europe/Paris"?');
});

test.each(["Europe/Berlin", "America/New_York", "America/Santiago", "Australia/Lord_Howe"])(
  "a year of Sundays in %s agrees with croner",
  async (timezone) => {
    const [fromMs, untilMs] = [Date.parse("2027-01-01"), Date.parse("2028-01-01")];
    const found = (await loadCalendar(timezone)).between([entry("2:30", {}, [6])], fromMs, untilMs);
    const expected = new Cron("30 2 * * 0", { timezone, paused: true }).nextRuns(52, new Date(fromMs));
    expect(found.map(({ atMs }) => iso(atMs))).toEqual(expected.map(iso));
  },
);
