import type { Columns } from "../../protocol/index.js";
import type { GreeKind } from "../../protocol/products.js";
import { AIR_CONDITIONER_COLUMNS, AirConditioner } from "./air-conditioner.js";
import { only, type Behaviour, type UnitContext } from "./behaviour.js";
import { Versati, VERSATI_COLUMNS } from "./versati.js";
import { DUCTED_COLUMNS, ductedUnit, zone, ZONE_COLUMNS } from "./zones.js";

// These tables are kept apart from the client's profiles on purpose: a mistake in shared ones would pass every test.

/** One unit: a whole product, or one of those behind a gateway or zone controller. */
export interface UnitModel {
  readonly mid: string;
  readonly columns: Columns;
  readonly behaviour: (unit: UnitContext) => Behaviour;
}

export interface Product extends UnitModel {
  readonly name: string;
  /** The first sub-unit and the others, if it has sub-units. */
  readonly subUnits?: readonly [UnitModel, UnitModel];
  /** Whether it answers 0 for a column that it lacks. Otherwise it leaves the column out. */
  readonly answersZeros?: boolean;
  /** How its scan reply differs from an air conditioner's. */
  readonly scan?: Readonly<Record<string, string | undefined>>;
}

/** Takes every column that it has, except its sensors. */
const storing =
  (...sensors: string[]) =>
  ({ stored }: UnitContext): Behaviour => ({
    accept: (command) => only(command, (name) => stored.has(name) && !sensors.includes(name)),
  });

const airConditioner = (mid: string): UnitModel => ({
  mid,
  columns: AIR_CONDITIONER_COLUMNS,
  behaviour: (unit) => new AirConditioner(unit),
});

export const PRODUCTS: Record<GreeKind, Product> = {
  airConditioner: { name: "Simulated unit", answersZeros: true, ...airConditioner("10001") },
  gateway: {
    ...{ name: "GR-Gcloud_sim", mid: "60", columns: {}, behaviour: storing(), answersZeros: true },
    subUnits: [airConditioner("6049"), airConditioner("6049")],
  },
  zoneController: {
    ...{ name: "GR-ZCntrlr_sim", mid: "50", columns: {}, behaviour: storing(), scan: { cid: undefined } },
    subUnits: [
      { mid: "5000", columns: DUCTED_COLUMNS, behaviour: ductedUnit },
      { mid: "5001", columns: ZONE_COLUMNS, behaviour: zone },
    ],
  },
  versati: {
    name: "Simulated heat pump",
    mid: "9300",
    // This version suggests GCM, yet the real unit that reported it binds with ECB.
    scan: { ver: "V5.0.0.0" },
    columns: VERSATI_COLUMNS,
    behaviour: (unit) => new Versati(unit),
  },
  dehumidifier: {
    name: "Simulated dehumidifier",
    mid: "13800",
    columns: {
      ...{ Pow: 0, Dmod: 2, Dwet: 7, WdSpd: 0, Quiet: 0, SwUpDn: 0, Lig: 1, Health: 0, ChildLock: 0 },
      ...{ DwatSen: 62, TemSen: 61, DwatFul: 0, Dfltr: 0, PM2P5: 1, airQlt: 1, AllErr: 0 },
    },
    behaviour: (unit) => ({
      ...storing("DwatSen", "TemSen", "DwatFul", "Dfltr", "PM2P5", "airQlt")(unit),
      isMuted: () => unit.stored.get("Quiet") === 2,
    }),
  },
  waterHeater: {
    name: "Simulated water heater",
    mid: "9100",
    columns: {
      ...{ Pow: 0, Wmod: 0, SetTemInt: 55, SetTemDec: 0 },
      ...{ WatTmp: 153, Wstate: 0, Watpercent: 140, powConsump: 2, AllErr: 0 },
    },
    behaviour: storing("WatTmp", "Wstate", "Watpercent", "powConsump"),
  },
  unknown: { name: "Simulated fresh-air unit", mid: "605d", columns: {}, behaviour: storing(), answersZeros: true },
};
