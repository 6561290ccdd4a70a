import { requireObject, whole } from "./values.js";

/** What a wall clock beside the unit shows. The month and day count from 1, and the year is 2000 to 2255. */
export interface LocalTime {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
}

const FIRST_YEAR = 2000;

export function readLocalTime(view: DataView): LocalTime {
  return {
    year: FIRST_YEAR + view.getUint8(5),
    month: view.getUint8(6),
    day: view.getUint8(7),
    hour: view.getUint8(8),
    minute: view.getUint8(9),
    second: view.getUint8(10),
  };
}

export function localTimePayload(time: LocalTime): number[] {
  requireObject("The local time", time);
  const year = whole("The year", time.year, { min: FIRST_YEAR, max: FIRST_YEAR + 0xff });
  const month = whole("The month", time.month, { min: 1, max: 12 });
  return [
    year - FIRST_YEAR,
    month,
    whole("The day", time.day, { min: 1, max: new Date(Date.UTC(year, month, 0)).getUTCDate() }),
    whole("The hour", time.hour, { min: 0, max: 23 }),
    whole("The minute", time.minute, { min: 0, max: 59 }),
    whole("The second", time.second, { min: 0, max: 59 }),
  ];
}
