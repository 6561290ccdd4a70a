/** What the unit does while it is on. */
export type Mode = "auto" | "cool" | "dry" | "fan" | "heat";

/** The speed of the indoor fan. Three-speed units lack `mediumLow` and `mediumHigh`. */
export type FanSpeed = "auto" | "low" | "mediumLow" | "medium" | "mediumHigh" | "high";

/** Where the left-right louvres point, or that they swing. */
export type SwingHorizontal =
  "default" | "full" | "fixedLeft" | "fixedMidLeft" | "fixedMid" | "fixedMidRight" | "fixedRight" | "fullAlt";

/** Where the up-down louvres point (`fixed...`), or over which part they swing. */
export type SwingVertical =
  | "default"
  | "full"
  | "fixedTop"
  | "fixedMidTop"
  | "fixedMid"
  | "fixedMidBottom"
  | "fixedBottom"
  | "swingBottom"
  | "swingMidBottom"
  | "swingMid"
  | "swingMidTop"
  | "swingTop";

/** The level of quiet running. */
export type QuietMode = "off" | "mode1" | "mode2" | "mode3";

/** The position of the fresh-air valve. */
export type AirMode = "off" | "inside" | "outside" | "mode3";

/** The temperature scale on the unit's own display. */
export type DisplayUnit = "celsius" | "fahrenheit";

/** What can be set. Name only what should change. */
export interface GreeChanges {
  power?: boolean;
  mode?: Mode;
  /** The setpoint in °C, 16 to 30. Leaves the display's unit alone. */
  temperature?: number;
  /** The setpoint in °F, 61 to 86. Switches the display to °F. */
  temperatureF?: number;
  /** Setting it ends turbo and quiet. */
  fanSpeed?: FanSpeed;
  swingHorizontal?: SwingHorizontal;
  swingVertical?: SwingVertical;
  turbo?: boolean;
  /** True at any level of `quietMode`. Setting it chooses `mode2`, as some units ignore `mode1`. */
  quiet?: boolean;
  quietMode?: QuietMode;
  /** The ioniser or UVC lamp. */
  health?: boolean;
  /** X-Fan: dries the coil after switching off. */
  blow?: boolean;
  powerSave?: boolean;
  sleep?: boolean;
  /** The display on the indoor unit. */
  lights?: boolean;
  /** The fresh-air valve. */
  air?: AirMode;
  /** Holds the room at 8 °C, whatever the setpoint. */
  safetyHeating?: boolean;
  displayUnit?: DisplayUnit;
  /** In percent, 30 to 80 in steps of 5. */
  targetHumidity?: number;
  /** The raw number, as sources disagree on its meaning. */
  dehumidifierMode?: number;
  /** Keeps the air stream off people. */
  draughtGuard?: boolean;
  /** Whether true means on is uncertain. */
  lightSensor?: boolean;
  /** The unit's clock, as `YYYY-MM-DD HH:MM:SS`. */
  clock?: string;
}

/** What can only be read. */
export interface GreeReadings {
  /** The room, in °C. */
  currentTemperature: number;
  /** In °C. */
  outdoorTemperature: number;
  /** In percent. */
  humidity: number;
  tankFull: boolean;
  cleanFilter: boolean;
  /** 0 means none. No list of codes is known. */
  fault: number;
  /** 0 means none. No list of codes is known. */
  faultDisplay: number;
  /** The unit says that it takes half degrees. */
  halfDegreeSupport: boolean;
  /** Another room sensor, in °C, on some units that lack the usual one. */
  indoorTemperature: number;
  /** A further room sensor, raw, as its scale is unknown. */
  environmentSensor: number;
  firmware: string;
  /** Raw; its purpose is unknown. */
  heatCoolType: number;
  /** The compressor's speed. It has no value until it has once been above 0, as units without it answer 0. */
  compressorHz: number;
  /** The unit is on and its compressor turns. It has a value only where `compressorHz` has. */
  running: boolean;
}

/**
 * Every property. `null` means that the unit gave no value, or one that is not in our table; the raw columns still
 * have that one. Many units answer 0 for a feature that they lack, so `false` does not prove support.
 */
export type GreeState = {
  readonly [Name in keyof (GreeChanges & GreeReadings)]-?: NonNullable<(GreeChanges & GreeReadings)[Name]> | null;
};
