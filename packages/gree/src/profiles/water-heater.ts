import type { Value } from "@hvac/core";
import type { Columns } from "../protocol/columns.js";
import { choice, columnsOf, FAULT, flag, POWER, readOnly, whole, wholeOf } from "./fields.js";
import type { Field, Profile } from "./types.js";

/** Reads a column that adds 100 to its value. A value outside 0 to 100, in °C or percent, is no reading. */
const less100 =
  (column: string) =>
  (columns: Columns): Value => {
    const raw = wholeOf(columns, column);
    return raw !== null && raw >= 100 && raw <= 200 ? raw - 100 : null;
  };

function readSetpoint(columns: Columns): Value {
  const degrees = wholeOf(columns, "SetTemInt");
  const tenths = wholeOf(columns, "SetTemDec") ?? 0;
  return degrees && tenths >= 0 && tenths <= 9 ? (degrees * 10 + tenths) / 10 : null;
}

const FIELDS: readonly Field[] = [
  POWER,
  choice("mode", "Mode", "Wmod", { heatPump: 0, eco: 1, boost: 2 }, { role: "mode" }),
  {
    ...{ name: "temperature", label: "Setpoint", type: "number", role: "setpoint", unit: "°C" },
    ...{ columns: ["SetTemInt", "SetTemDec"], read: readSetpoint },
  } satisfies Field,
  whole("tank", "Tank", "WatTmp", { role: "currentTemperature", unit: "°C", read: less100("WatTmp") }),
  flag("heating", "Heating", "Wstate", { role: "running" }),
  whole("hotWaterLeft", "Hot water left", "Watpercent", { unit: "%", read: less100("Watpercent") }),
  FAULT,
].map(readOnly);

/** A heat-pump water heater. It gets readings only, because no reply of one on a local network has been published. */
export const WATER_HEATER: Profile = {
  name: "waterHeater",
  label: "Water heater (unverified)",
  unverified: true,
  fields: FIELDS,
  requests: [columnsOf(FIELDS)],
};
