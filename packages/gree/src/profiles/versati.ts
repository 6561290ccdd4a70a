import type { Property, State, Value } from "@hvac/core";
import type { Columns } from "../protocol/columns.js";
import { choice, columnsOf, FAULT, flag, POWER, readOnly, whole, wholeOf } from "./fields.js";
import type { Field, Objections, Profile, VersatiOptions } from "./types.js";

const MODES = { heat: 1, hotWater: 2, coolAndHotWater: 3, heatAndHotWater: 4, cool: 5 };
const COOLING_MODES: readonly string[] = ["cool", "coolAndHotWater"];
/** The Versati 5. Nobody has shown how it takes commands on a local network. */
const READ_ONLY_SERIES = 1;

/** Nobody has shown how temperatures are encoded while the panel is in °F. */
const showsFahrenheit = (columns: Columns): boolean => columns.TemUn === 1;

/** °C from the two halves of a measurement. The pairs 70/0 and 100/0 are what a missing sensor gives. */
function readHalves(high: number | null, low: number | null): number | null {
  if (high === null || low === null || high <= 0 || high >= 255 || low < 0 || low > 9) return null;
  if (low === 0 && (high === 70 || high === 100)) return null;
  return ((high - 100) * 10 + low) / 10;
}

function measurement(name: string, label: string, stem: string, extra?: Partial<Field>): Field {
  const [high, low] = [`${stem}Hi`, `${stem}Lo`];
  const read = (columns: Columns): Value =>
    showsFahrenheit(columns) ? null : readHalves(wholeOf(columns, high), wholeOf(columns, low));
  return { name, label, type: "number", unit: "°C", columns: [high, low], read, ...extra };
}

function setpoint(name: string, label: string, column: string, extra?: Partial<Field>): Field {
  const read = (columns: Columns): Value => (showsFahrenheit(columns) ? null : wholeOf(columns, column) || null);
  return whole(name, label, column, { unit: "°C", step: 1, read, ...extra });
}

/** What each circuit does. The unit has only one power switch and one mode for the two. */
interface Circuits {
  readonly rooms: "off" | "heat" | "cool";
  readonly tank: "off" | "heat";
}

const CIRCUITS_BY_MODE: Readonly<Record<number, Circuits | undefined>> = {
  [MODES.heat]: { rooms: "heat", tank: "off" },
  [MODES.hotWater]: { rooms: "off", tank: "heat" },
  [MODES.coolAndHotWater]: { rooms: "cool", tank: "heat" },
  [MODES.heatAndHotWater]: { rooms: "heat", tank: "heat" },
  [MODES.cool]: { rooms: "cool", tank: "off" },
};

function circuitsOf(columns: Columns): Circuits | undefined {
  if (columns.Pow === 0) return { rooms: "off", tank: "off" };
  return columns.Pow === 1 ? CIRCUITS_BY_MODE[Number(columns.Mod)] : undefined;
}

/** One circuit's share of the power and the mode. Changing it leaves the other circuit doing what it did. */
function circuitMode(circuit: keyof Circuits, label: string, options: readonly string[]): Field {
  return {
    name: `${circuit}Mode`,
    label,
    type: "enum",
    options,
    circuit: { name: circuit, part: "mode" },
    columns: ["Pow", "Mod"],
    read: (columns) => circuitsOf(columns)?.[circuit] ?? null,
    write(value, columns, { roomsMode, tankMode } = {}): Columns {
      // Both circuits are decided at once, or switching both off would leave a mode that nobody asked for.
      const now = circuitsOf(columns);
      const wanted = { rooms: roomsMode ?? now?.rooms, tank: tankMode ?? now?.tank, [circuit]: value };
      const mode = Object.values(MODES).find((code) => {
        const circuits = CIRCUITS_BY_MODE[code];
        return circuits?.rooms === wanted.rooms && circuits?.tank === wanted.tank;
      });
      return mode === undefined ? { Pow: 0 } : { Mod: mode, Pow: 1 };
    },
  };
}

const PRIORITIES = { rooms: 0, tank: 1 };
const CONFIG = { category: "config" } as const;
const DIAGNOSTIC = { category: "diagnostic" } as const;

const SETTINGS: readonly Field[] = [
  { ...POWER, help: "Switching off stops the hot water too." },
  choice("mode", "Mode", "Mod", MODES, {
    role: "mode",
    help: "The heat pump stops for a few seconds while its mode changes.",
  }),
  circuitMode("rooms", "Rooms", ["off", "heat", "cool"]),
  circuitMode("tank", "Hot water", ["off", "heat"]),
  setpoint("heatingSetpoint", "Heating water", "HeWatOutTemSet", {
    ...{ min: 20, max: 60, circuit: { name: "rooms", part: "heatSetpoint" } },
    help: "The water that goes to the radiators or the floor. At 60 °C it can harm a heated floor.",
  }),
  setpoint("coolingSetpoint", "Cooling water", "CoWatOutTemSet", {
    ...{ min: 7, max: 25, circuit: { name: "rooms", part: "coolSetpoint" } },
  }),
  setpoint("tankSetpoint", "Tank setpoint", "WatBoxTemSet", {
    ...{ min: 40, max: 60, circuit: { name: "tank", part: "heatSetpoint" } },
  }),
  flag("fastHotWater", "Fast hot water", "FastHtWter", { role: "boost" }),
  ...[
    setpoint("roomHeatingSetpoint", "Room setpoint when heating", "HeHomTemSet", { ...CONFIG, optional: true }),
    setpoint("roomCoolingSetpoint", "Room setpoint when cooling", "CoHomTemSet", { ...CONFIG, optional: true }),
    choice("heatingPriority", "Comes first when heating", "HetHtWter", PRIORITIES, CONFIG),
    choice("coolingPriority", "Comes first when cooling", "ColHtWter", PRIORITIES, CONFIG),
    flag("weatherCurve", "Follows the weather", "SvSt", CONFIG),
    setpoint("weatherSetpoint", "Water temperature by the weather", "WDTemSet", { ...DIAGNOSTIC, optional: true }),
    flag("quiet", "Quiet", "Quiet", DIAGNOSTIC),
    flag("holiday", "Holiday", "LefHom", DIAGNOSTIC),
    flag("disinfection", "Disinfection", "SwDisFct", DIAGNOSTIC),
    choice("displayUnit", "Display unit", "TemUn", { celsius: 0, fahrenheit: 1 }, DIAGNOSTIC),
    whole("series", "Series", "VersatiSeries", DIAGNOSTIC),
  ].map(readOnly),
];

const MEASUREMENTS: readonly Field[] = [
  measurement("waterOut", "Water out", "AllOutWatTem", { circuit: { name: "rooms", part: "temperature" } }),
  measurement("waterIn", "Water in", "AllInWatTem"),
  measurement("tank", "Tank", "WatBoxTem", { circuit: { name: "tank", part: "temperature" } }),
  measurement("room", "Room temperature", "RmoHomTem", { role: "currentTemperature", optional: true }),
  measurement("secondOutlet", "Second outlet", "HepOutWatTem", { ...DIAGNOSTIC, optional: true }),
  ...[
    flag("tankHeater", "Tank's electric heater", "WatBoxElcHeRunSta"),
    flag("backupHeater1", "Backup heater 1", "ElcHe1RunSta"),
    flag("backupHeater2", "Backup heater 2", "ElcHe2RunSta"),
    flag("frostProtection", "Frost protection", "AnFrzzRunSta", DIAGNOSTIC),
    flag("defrosting", "Defrosting", "SyAnFroRunSta", DIAGNOSTIC),
  ].map(readOnly),
  FAULT,
];

function fit(property: Property, options: VersatiOptions, columns: Columns): Property {
  if (columns.VersatiSeries === READ_ONLY_SERIES) return { ...property, writable: false };
  const within = (min = property.min, max = property.max): Property => ({ ...property, min, max });
  switch (property.name) {
    case "mode":
    case "roomsMode":
      if (options.cooling === true || isCooling(columns)) return property;
      return { ...property, options: property.options?.filter((mode) => !COOLING_MODES.includes(mode)) };
    case "heatingSetpoint":
      return within(options.minHeatingSetpoint, options.maxHeatingSetpoint);
    case "coolingSetpoint":
      return within(options.minCoolingSetpoint, options.maxCoolingSetpoint);
    case "tankSetpoint":
      return within(options.minTankSetpoint, options.maxTankSetpoint);
    default:
      return property;
  }
}

function object(changes: State, columns: Columns): Objections {
  const names = Object.keys(changes);
  const refusals: string[] = [];
  const warnings: string[] = [];
  if (showsFahrenheit(columns) && names.some((name) => name.endsWith("Setpoint"))) {
    refusals.push("Temperatures cannot be set while the heat pump's panel shows °F. Switch the panel to °C.");
  }
  if (("roomsMode" in changes || "tankMode" in changes) && !circuitsOf(columns)) {
    refusals.push("The heat pump is in a mode that is not known, so set its mode as a whole.");
  }
  if (columns.SvSt === 1 && ("heatingSetpoint" in changes || "coolingSetpoint" in changes)) {
    warnings.push("The heat pump follows the weather, and ignores this setpoint until that is switched off.");
  }
  return { refusals, warnings };
}

/** Whether these columns show a mode that cools, which proves that the installation is made for it. */
export const isCooling = (columns: Columns): boolean =>
  columns.Mod === MODES.cool || columns.Mod === MODES.coolAndHotWater;

/** An air-to-water heat pump. */
export const VERSATI: Profile = {
  name: "versati",
  label: "Versati heat pump",
  fields: [...SETTINGS, ...MEASUREMENTS],
  requests: [columnsOf(SETTINGS), columnsOf(MEASUREMENTS)],
  writesSingly: true,
  needsPowerOff: ["Mod"],
  fit,
  object,
};
