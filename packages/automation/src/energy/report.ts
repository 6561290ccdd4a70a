export interface EnergyQuery {
  /** A device's id. Default: all that have energy or running hours. */
  readonly device?: string | undefined;
  /** Months are always whole, so `from` and `to` then only say which. */
  readonly by: "day" | "month";
  /** The first day, as YYYY-MM-DD in the hub's zone. Default: so that there are 30 days or 12 months. */
  readonly from?: string | undefined;
  /** The last day. Default: today. */
  readonly to?: string | undefined;
}

/** Each list has an item for each period. `null` is no data, which is not 0. Nothing is rounded for display. */
export interface DeviceEnergy {
  readonly id: string;
  /** False for a device that has only running hours. */
  readonly metered: boolean;
  readonly kWh: readonly (number | null)[];
  /** Of the energy that had a price in the report's currency. */
  readonly cost: readonly (number | null)[];
  /** How long it ran or, if it does not say, how long it was switched on. */
  readonly hours: readonly (number | null)[];
  readonly hoursByMode: Readonly<Record<string, readonly (number | null)[]>>;
  /** True where the period has a share of what the meter counted during a gap. */
  readonly estimated: readonly boolean[];
}

/** It is plain JSON. */
export interface EnergyReport {
  readonly by: "day" | "month";
  /** `null` without a tariff. */
  readonly currency: string | null;
  /** YYYY-MM-DD or YYYY-MM in the hub's zone, oldest first. */
  readonly periods: readonly string[];
  readonly devices: readonly DeviceEnergy[];
}
