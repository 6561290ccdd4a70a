import { expect, test } from "vitest";
import { formatDuration, parseDuration } from "../src/config/durations.js";
import { formatTimeOfDay, parseDays, parseHours, parseMonths, parseTimeOfDay } from "../src/config/times.js";

test.each([
  ...["6:30", "06.30", "6h30", "6 h 30", "06:30:00", "6:30 AM", " 6.30am "].map((typed) => [typed, "06:30"]),
  ...["10 pm", "10PM", "10\u202fp.m.", "22h", "22", 22, "22:00"].map((typed) => [typed, "22:00"]),
  ["12 am", "00:00"],
  ["12:15 pm", "12:15"],
  ["noon", "12:00"],
])("the time %j is %s", (typed, time) => expect(formatTimeOfDay(parseTimeOfDay(typed))).toBe(time));

// Other YAML readers turn 06.30 into 6.3, and 22:00 into 1320.
test.each(["6.5", 6.3, 1320, "24:00", "25:00", "6:60", "13 pm", "0 am", "6:30:15", "", null, true, ["6:30"]])(
  "%j is refused as a time",
  (typed) => expect(() => parseTimeOfDay(typed)).toThrow(/unclear|not a time|next day/),
);

test.each([
  ...["Mon-Fri", "mon – fri", "Monday to Friday", "weekdays", "Mo-Fr"].map((typed) => [typed, "01234"]),
  ...["weekends", "Sat, Sun", "sun sat", "Saturdays and Sundays", ["sat", "SUN"]].map((typed) => [typed, "56"]),
  ["every day", "0123456"],
  ["fri-mon", "0456"],
  ["Tues/Thurs", "13"],
  ["weds, weekend", "256"],
])("the days %j are %s", (typed, days) => expect(parseDays(typed).join("")).toBe(days));

test.each(["t", "1-5", "mon-", "mon-wed-fri", "funday", "", [], [null]])("%j is refused as days", (typed) =>
  expect(() => parseDays(typed)).toThrow("Write them like"),
);

test.each([
  ...["90 min", "1h30m", "1h30", "1.5h", "1,5 h", "1 hour and 30 minutes", "01:30:00"].map((typed) => [typed, "1h30m"]),
  ["90s", "1m30s"],
  ["2 Weeks", "14d"],
  ["0", "0s"],
])("the length %j is %s", (typed, usual) => expect(formatDuration(parseDuration(typed))).toBe(usual));

test.each(["90", 90, "1:30", "-5m", "5 months", "1,000 s", "30m 2h", "5m!", "", null])(
  "%j is refused as a length of time",
  (typed) => expect(() => parseDuration(typed)).toThrow(/needs a unit|not a length/),
);

test("hours and months may wrap round", () => {
  expect(parseHours("10pm – 6am")).toEqual({ fromMinute: 1320, toMinute: 360 });
  expect(parseHours("18:00-00:00")).toEqual({ fromMinute: 1080, toMinute: 1440 });
  expect(() => parseHours("1-5 pm")).toThrow("after both times");
  expect(parseMonths("Nov-Feb")).toEqual([1, 2, 11, 12]);
});
