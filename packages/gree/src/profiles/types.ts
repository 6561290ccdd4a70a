import type { Property, State, Value } from "@hvac/core";
import type { Columns } from "../protocol/columns.js";
import type { ReadOptions } from "../properties/read.js";

/**
 * Which meanings a unit's columns have. It is finer than its product: a zone controller's sub-units are a `ductedUnit`
 * and several of `zone`. With `raw`, no column has a known meaning.
 */
export type ProfileName = "airConditioner" | "versati" | "ductedUnit" | "zone" | "dehumidifier" | "waterHeater" | "raw";

/** The options that narrow or widen what may be written to a Versati. */
export interface VersatiOptions {
  /** Offer the modes that cool. They are also offered once the unit has been seen in one. Default false. */
  cooling?: boolean | undefined;
  /** In °C, within 20 to 60. Water at 60 °C can harm a heated floor. */
  minHeatingSetpoint?: number | undefined;
  maxHeatingSetpoint?: number | undefined;
  /** In °C, within 7 to 25. */
  minCoolingSetpoint?: number | undefined;
  maxCoolingSetpoint?: number | undefined;
  /** In °C, within 40 to 80. Default 40 to 60. */
  minTankSetpoint?: number | undefined;
  maxTankSetpoint?: number | undefined;
}

/** One property of a product, and how it is stored in columns. */
export interface Field extends Omit<Property, "writable"> {
  /** The columns that hold it. They are always read in one request. */
  readonly columns: readonly string[];
  /** Not every unit has it, so it is listed only once the unit has given a value. */
  readonly optional?: boolean;
  /** Never throws. `null` means no value. */
  readonly read: (columns: Columns, options: ReadOptions) => Value;
  /**
   * Every column that is sent for a checked value, given the unit's present columns and all changes of the same call.
   * Absent if read-only.
   */
  readonly write?: (value: NonNullable<Value>, columns: Columns, changes?: State) => Columns;
}

/** What is wrong with a change, given the unit's state. */
export interface Objections {
  /** Reasons to send nothing. */
  readonly refusals: readonly string[];
  readonly warnings: readonly string[];
}

/** A product other than an air conditioner, as data. The client does what it says, and knows no product by name. */
export interface Profile {
  readonly name: ProfileName;
  /** What an owner calls it. */
  readonly label: string;
  /** Its columns' meanings were never confirmed on a local network. */
  readonly unverified?: boolean;
  readonly fields: readonly Field[];
  /** The regular poll, one list for each request. No other column is asked for, since that can upset some firmware. */
  readonly requests: readonly (readonly string[])[];
  /** The shortest time between polls. */
  readonly minPollMs?: number;
  /** The pause that its module needs between any two requests. */
  readonly requestGapMs?: number;
  /** Each column goes in a command of its own. */
  readonly writesSingly?: boolean;
  /** These columns are ignored while the unit is on, so it is switched off for them, and on again. */
  readonly needsPowerOff?: readonly string[];
  /** Fits a property to the owner's options and to the unit's columns, where its limits depend on them. */
  readonly fit?: (property: Property, options: VersatiOptions, columns: Columns) => Property;
  /** `columns` are the unit's present ones. */
  readonly object?: (changes: State, columns: Columns) => Objections;
}
