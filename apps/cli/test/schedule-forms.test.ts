import { expect, test } from "vitest";
import { decodeScheduleFile, parseScheduleFile } from "../src/commands/vmi/schedule-file.js";

const read = (content) => parseScheduleFile(decodeScheduleFile(Buffer.from(content), "f"), "f");
const speedAt = (hour) => (hour < 7 || hour >= 22 ? "low" : hour < 12 ? "high" : "medium");
const DAY = Array.from({ length: 24 }, (_, hour) => ({ speed: speedAt(hour), preheatC: 16 }));
const hourly = (time, header = "hour,speed,preheatC") =>
  [header, ...DAY.map(({ speed }, hour) => `${time(hour)},${speed},16`)].join("\n");
const twelve = (hour, between, [am, pm]) => `${hour % 12 || 12}${between}${hour < 12 ? am : pm}`;
const FRENCH =
  "Été : heure, vitesse\rHeure;Vitesse;Préchauffage (°C)\r7h à 12h;Élevée;16 °C\rde midi à 22 h 00;moyenne;16,0\r22h–7h;FAIBLE;16°";

test.each([
  ["7 h 00", hourly((hour) => `${hour}\u00a0h\u00a000`)],
  ["0700", hourly((hour) => `${String(hour).padStart(2, "0")}00`)],
  ["7:00:00 AM", hourly((hour) => twelve(hour, ":00:00\u202f", ["AM", "PM"]))],
  ["7a.m.", hourly((hour) => twelve(hour, "", ["a.m.", "p.m."]))],
  ["23:00 - 24:00", hourly((hour) => `${hour}:00 - ${hour + 1}:00`)],
  ["7:00-7:59", hourly((hour) => `${hour}:00-${hour}:59`)],
  ["a title like a header", `Hour, speed\n,,\n${hourly(String)}`],
  ["a title with a bracket and an open quote", `[Winter]\n"speed, by hour\n${hourly(String)}`],
  ["hints in the header", hourly(String, "Time (0-23),Fan speed (low/medium/high),Preheating °C")],
  [
    "from and to",
    "From,To,Speed,Preheat\n12 AM,7 AM,low,16\n7 AM,12 PM,high,16\n12 PM,10 PM,medium,16\n10 PM,12 AM,low,16",
  ],
  ["French in UTF-8", FRENCH],
  ["French in Windows-1252", Buffer.from(FRENCH.replace("–", "\x96"), "latin1")],
  ["French in big-endian UTF-16", Buffer.from(`\ufeff${FRENCH}`, "utf16le").swap16()],
  ["a JSON list of days", JSON.stringify([DAY]).replaceAll("low", "faible")],
  ["JSON rows in any order", JSON.stringify(DAY.map((slot, hour) => ({ hour, ...slot })).reverse())],
])("a file with %s gives the same day", (_, content) => {
  expect(read(content)).toEqual([DAY]);
});

test.each([
  ["lun.-ven.", "sam, dim"],
  ["du lundi au vendredi", "Week-end"],
  ["Weekdays", "Sat & Sun"],
])("the days %s and %s make a week", (first, second) => {
  const days = read(`jour;heure;vitesse\n${first};0-24;fort\n${second};0-24;faible`);
  expect(days.map((slots) => slots[23].speed)).toEqual([...Array(5).fill("high"), "low", "low"]);
});

test.each([
  ["hour,speed\n7:30,low", /Line 2: "7:30" is not a whole hour/],
  ["hour,speed\n7h59,low", /not a whole hour/],
  ["hour,speed\n13 AM,low", /not a whole hour/],
  ["Title\n\nhour,speed\n\n24:00,low", /Line 5: .*midnight is 0/],
  ["hour,speed\n7-9 PM,low", /AM or PM on both/],
  ["hour,speed\n0-6,low\n7-24,high", /Hour 6 is missing/],
  ["hour,speed\n0-8,low\n7-24,high", /Line 3: Hour 7 is given twice/],
  ["hour,speed\n0-24,2", /Unknown speed "2"/],
  ["hour,speed,preheat (°F)\n0-24,low,16", /Unknown column/],
  ["heure,vitesse,débit\n0-24,low,high", /mean the same/],
  ["day,hour,speed\n1,0-24,low", /Unknown day "1"/],
  ["day,hour,speed\nmon,22-6,low", /passes midnight/],
  ['[{"hour":0,"speed":"low","preheatC":16},{"hour":1,"speed":"low","preheet":16}]', /Unknown column "preheet"/],
  [JSON.stringify(DAY.slice(0, 7)), /Hour 7 is missing/],
])("%j is refused, not guessed at", (content, message) => {
  expect(() => read(content)).toThrow(message);
});
