import { expect, onTestFinished, test, vi } from "vitest";
import { parseTimeZone, utcOffsetMinutes } from "../src/calendar/zone.js";
import { above, MINUTE, rule, ruledHome } from "./rules-rig.js";

const IDS = Array.from({ length: 20 }, (_, index) => `room-${index}`);

const dampRooms = (rest) =>
  ruledHome({
    rules: IDS.map((id) => rule(id, `${id}.humidity`, above(70), { alert: "Damp", ...rest })),
    probes: Object.fromEntries(IDS.map((id) => [id, { humidity: 50 }])),
  });

test("a new reading makes the rules read no other device", async () => {
  const rig = await dampRooms();
  await rig.clock.advance(1000);
  const [changed, other] = IDS.map((id) => vi.spyOn(rig.liveHub.get(id), "ageOf"));
  await rig.report(IDS[0], { humidity: 80 });
  expect(rig.story()).toEqual(["room-0 firing"]);
  expect(changed).toHaveBeenCalled();
  expect(other).not.toHaveBeenCalled();
});

test("a rule's wait ends on time while other devices keep changing", async () => {
  const rig = await dampRooms({ forMs: 1.5 * MINUTE });
  await rig.report(IDS[0], { humidity: 80 }, 0);
  for (let second = 1; second < 90; second++) await rig.report(IDS[1], { humidity: 50 + (second % 2) }, 1000);
  expect(rig.story()).toEqual([]);
  await rig.clock.advance(1000);
  expect(rig.story()).toEqual(["room-0 firing"]);
});

test("the activity log writes many lines in small batches, and loses none", async () => {
  const rig = await ruledHome();
  const append = vi.spyOn(rig.store.activity, "append");
  const line = { device: null, origin: "http", changes: {}, outcome: "applied", at: new Date(0).toISOString() };
  for (let count = 0; count < 200; count++) rig.automation.activity.add(line);
  await rig.clock.advance(6000);
  expect(Math.max(...append.mock.calls.map(([rows]) => rows.length))).toBeLessThanOrEqual(25);
  expect(rig.store.activity.newest(undefined, 1, 1000)).toHaveLength(200);
});

test("the machine's own zone needs no Intl format, and one that does not exist is still refused", () => {
  const format = vi.spyOn(Intl, "DateTimeFormat");
  onTestFinished(() => void (vi.unstubAllEnvs(), format.mockRestore()));
  vi.stubEnv("TZ", "America/Halifax");
  const zone = parseTimeZone("America/Halifax");
  expect(["2027-01-01", "2027-07-01"].map((day) => utcOffsetMinutes(Date.parse(day), zone))).toEqual([-240, -180]);
  expect(format).not.toHaveBeenCalled();
  format.mockRestore();
  vi.stubEnv("TZ", "America/Atlantis");
  expect(() => parseTimeZone("America/Atlantis")).toThrow("Unknown time zone");
});
