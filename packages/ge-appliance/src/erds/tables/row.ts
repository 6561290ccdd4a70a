import type { Field } from "../field.js";
import type { GeKind, GeProperty, GeValue, ProtocolOption } from "../types.js";

/** A test of another field. An ERD that has not answered fails `is` and passes `isNot`. */
export interface FieldTest {
  readonly erd: number;
  readonly field?: string;
  readonly is?: readonly GeValue[];
  readonly isNot?: readonly GeValue[];
}

/** The limits of a writable number. Without any, the property is read-only. */
export interface Range {
  /** The ERD in which the appliance states its own. */
  readonly erd?: number;
  /** Fields of that ERD, `minF` and `maxF` by default; or a constant minimum. */
  readonly min?: string | number;
  readonly max?: string;
  /** Used when the appliance states none that make sense. */
  readonly otherwise?: readonly [min: number, max: number];
  /** Default 1. */
  readonly step?: number;
  readonly stepErd?: number;
}

/** An ERD with a flag for each option that the appliance has. */
export interface Offer {
  readonly erd: number;
  /** Flags whose name is not that of their option. */
  readonly flagNames?: Readonly<Record<string, string>>;
  /** The options when the ERD is absent. Default: all. */
  readonly otherwise?: readonly string[];
  /** Offered as well when the flag of none of them is set. */
  readonly implied?: readonly string[];
}

/** One way to get a property. Of the rows that share a name, the first that applies is used. */
export interface Row extends Pick<GeProperty, "name" | "unit" | "role" | "help" | "category" | "blockedInModes"> {
  /** Default: the name, spelled out. */
  readonly label?: string;
  /** The ERD that shows the value. */
  readonly erd: number;
  /** A field of its layout (default: the first), or one that the layout lacks. */
  readonly field?: string | Field;
  /** `true` writes `erd` itself; a number is the request ERD. */
  readonly write?: true | number;
  readonly range?: Range;
  /** The options that may be chosen, in order. Default: all that the field names. */
  readonly options?: readonly string[];
  readonly offer?: Offer;
  /** Makes a boolean of an enum. */
  readonly trueFor?: readonly string[];
  /** The setpoint may be in the unit of the display rather than °F. */
  readonly followsDisplayUnit?: boolean;
  /** A boolean property that would override this one, and so is switched off when this is set. */
  readonly switchesOff?: string;
  /** The value is unknown unless this holds. */
  readonly validWhen?: FieldTest;

  // The row applies only when all of these hold.
  readonly when?: FieldTest;
  /** A field of another ERD, which must not say that the part is not fitted. */
  readonly partOf?: Pick<FieldTest, "erd" | "field">;
  /** Another ERD that the appliance must have too. */
  readonly alongside?: number;
  readonly inModes?: readonly string[];
  readonly notInModes?: readonly string[];
  readonly protocol?: ProtocolOption["protocol"];
  /** A size in bytes that the ERD's value must not have. */
  readonly unlessSize?: number;
}

/** The properties of one sort of appliance, most useful first. Changes are made in this order too. */
export interface Table {
  readonly kind: GeKind;
  /** Any one of these ERDs shows that the table fits. */
  readonly markers: readonly number[];
  readonly rows: readonly Row[];
}

export const POWER = { name: "power", role: "power" } as const;
export const MODE = { name: "mode", role: "mode" } as const;
export const FAN_SPEED = { name: "fanSpeed", role: "fanSpeed" } as const;
export const SETPOINT = { name: "temperature", label: "Setpoint", role: "setpoint", unit: "°F" } as const;
export const MEASURED = { name: "currentTemperature", role: "currentTemperature", unit: "°F" } as const;
export const CONFIG = { category: "config" } as const;
export const DIAGNOSTIC = { category: "diagnostic" } as const;
export const PROBE = { unit: "°F", category: "diagnostic" } as const;

export function writtenErd({ erd, write }: Row): number | undefined {
  return write === true ? erd : write;
}
