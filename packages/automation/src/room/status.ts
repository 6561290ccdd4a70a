/** How a device with a `roomSensor` holds its room. It is plain JSON, with temperatures in `unit`. */
export interface RoomStatus {
  /** The id of the device that measures the room. */
  readonly sensor: string;
  /**
   * - `regulating`: the hub shifts the unit's setpoint to hold the target.
   * - `resting`: the setpoint was changed at the unit, which keeps it.
   * - `sensorLost`: there is no fresh reading of the room.
   * - `idle`: the unit is off or offline, or does something other than plain heating or cooling.
   */
  readonly state: "regulating" | "resting" | "sensorLost" | "idle";
  readonly target: number | null;
  readonly roomTemperature: number | null;
  /** What the unit itself is set to. */
  readonly unitSetpoint: number | null;
  readonly unit: "°C" | "°F";
  /** How far above the target the unit must be set in its present mode, as learnt so far. */
  readonly offset: number;
  /** Such as "Holding the room at 21 °C, with the unit set to 24 °C". */
  readonly summary: string;
}
