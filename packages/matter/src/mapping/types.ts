import type { Circuit, Property, State } from "@hvac/hub";

export type PartType =
  "airConditioner" | "thermostat" | "fan" | "plug" | "temperatureSensor" | "humiditySensor" | "contactSensor";

export type Feature = "heating" | "cooling" | "onOff" | "fan" | "fanAuto";

/** One thing that an app shows of a device. Each becomes a Matter endpoint. */
export interface Part {
  /** Unique within its device. */
  readonly name: string;
  readonly type: PartType;
  /** What follows the device's name. Empty for the device itself. */
  readonly suffix: string;
  readonly features: readonly Feature[];
  /** The property that a sensor or a plug stands for. */
  readonly property?: string;
  readonly circuit?: Circuit;
}

/** All that the bridge knows of a device, as plain JSON. It is what is saved, and what the child process gets. */
export interface BridgedDevice {
  readonly id: string;
  /** The device's `capabilities.stableId`. */
  readonly stableId: string;
  /** What its endpoints' ids are made from. No two bridged devices share it. */
  readonly identity: string;
  readonly name: string;
  readonly manufacturer: string | null;
  readonly model: string | null;
  readonly serial: string | null;
  readonly reachable: boolean;
  /** Whether switching off is worth a try although it is not reachable. */
  readonly canSwitchOff: boolean;
  readonly parts: readonly Part[];
  /** Only those that the mapping reads. */
  readonly properties: readonly Property[];
  readonly state: State;
}

export type Attributes = Record<string, unknown>;

/** Attributes by cluster, in matter.js's names. */
export type Clusters = Record<string, Attributes>;

/** What an app has asked of one endpoint, in Matter's names and units. */
export interface Write {
  readonly attribute:
    "onOff" | "systemMode" | "occupiedHeatingSetpoint" | "occupiedCoolingSetpoint" | "fanMode" | "percentSetting";
  readonly value: number | boolean | null;
}

/** The changes for `Device.set`, or why there are none. */
export type Translation = { readonly changes: State } | { readonly refusal: "unreachable" | "unsupported" };

export const UNSUPPORTED: Translation = { refusal: "unsupported" };
