import type { Property } from "@hvac/core";

/** The raw value of each ERD that has answered. */
export type ErdValues = ReadonlyMap<number, Uint8Array>;

/** A value in the unit that its property declares. `null` is unknown. */
export type GeValue = boolean | number | string | null;

/** Every property of an appliance, by name. */
export type GeState = Record<string, GeValue>;

/** What sort of appliance it is, as far as its properties go. */
export type GeKind =
  "airConditioner" | "waterHeater" | "dehumidifier" | "refrigerator" | "laundry" | "dishwasher" | "oven" | "other";

/**
 * What a property is for. `powerDraw` is in W, `energy` (Wh), `water` (L) and `gas` (ft³) are lifetime counters,
 * a `door` is true when open, and `activity` is the main status of an appliance that has no controls.
 * These are the members of core's `Role` that an appliance can have; `GeProperty` makes the compiler check that.
 */
export type GeRole =
  | "power"
  | "mode"
  | "setpoint"
  | "currentTemperature"
  | "outdoorTemperature"
  | "humidity"
  | "targetHumidity"
  | "fanSpeed"
  | "swingVertical"
  | "swingHorizontal"
  | "problem"
  | "powerDraw"
  | "energy"
  | "water"
  | "gas"
  | "running"
  | "door"
  | "boost"
  | "activity"
  | "timeLeft";

/**
 * One thing that an appliance reports or lets you change. Every writable number has `min`, `max` and `step`, and
 * steps count from `min`. An enum value that has no name appears as its number.
 */
export interface GeProperty extends Property {
  readonly role?: GeRole;
}

export interface ProtocolOption {
  /** While it is unknown, rows that are for one protocol only do not apply. */
  readonly protocol: "gea2" | "gea3" | undefined;
}
