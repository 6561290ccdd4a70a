/** A property's value, in the unit that the property declares. `null` is unknown. */
export type Value = boolean | number | string | null;

/** Every property of a device, by name. */
export type State = Readonly<Record<string, Value>>;

/** What a property is for, so that a page or a bridge can place it without knowing the vendor. */
export type Role =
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
  | "boost"
  /** Days of absence left; 0 is off. */
  | "holiday"
  /** The main status of an appliance that has no controls. */
  | "activity"
  | "timeLeft"
  | "powerDraw"
  /** A lifetime counter, as are `water` and `gas`. */
  | "energy"
  | "water"
  | "gas"
  | "running"
  /** True is open. */
  | "door"
  | "problem";

/** One thing that a device reports or lets you change. */
export interface Property {
  readonly name: string;
  readonly label: string;
  readonly type: "boolean" | "number" | "enum" | "text";
  readonly writable: boolean;
  readonly unit?: string;
  readonly min?: number;
  readonly max?: number;
  readonly step?: number;
  /** The values of an `enum`. A device may report one that is not listed; it then appears raw. */
  readonly options?: readonly string[];
  readonly role?: Role;
  /**
   * On a heat pump, which serves the rooms and a tank at once: the circuit that this belongs to, and its job there.
   * A circuit's `mode` has the options `off`, `heat` and perhaps `cool`.
   */
  readonly circuit?: {
    readonly name: "rooms" | "tank";
    readonly part: "mode" | "temperature" | "heatSetpoint" | "coolSetpoint";
  };
  /** A sentence for whoever is about to change it. */
  readonly help?: string;
  /**
   * The wider limits that the device's options can give a number, each with a sentence on how. A refusal then leaves
   * out `help`, and gives the advice of the first that would let the number in.
   */
  readonly widerLimits?: readonly { readonly min: number; readonly step: number; readonly advice: string }[];
  /** Set on what people rarely need: `config` is set once, `diagnostic` is for finding faults. */
  readonly category?: "config" | "diagnostic";
  /** The values of `mode` in which this cannot be used. Switching it off is always allowed. */
  readonly blockedInModes?: readonly string[];
}
