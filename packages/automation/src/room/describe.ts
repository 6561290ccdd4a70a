import { kelvinIn, shownIn, type UnitView } from "./unit-view.js";
import type { RoomSensor } from "./sensor.js";
import type { Pair } from "./setpoints.js";
import type { RoomStatus } from "./status.js";

export interface RoomFacts {
  readonly sensor: RoomSensor;
  readonly view: UnitView | undefined;
  readonly pair: Pair | undefined;
  readonly offsetK: number;
  /** Completes "Not regulating: ...". */
  readonly whyIdle: string | undefined;
}

export function describeRoom({ sensor, view, pair, offsetK, whyIdle }: RoomFacts): RoomStatus {
  const { unit = "°C", setpoint = null } = view ?? {};
  const { roomC } = sensor;
  const status = (state: RoomStatus["state"], summary: string): RoomStatus => ({
    sensor: sensor.id,
    state,
    target: pair?.target ?? null,
    roomTemperature: roomC === null ? null : shownIn(unit, roomC, "°C"),
    unitSetpoint: setpoint,
    unit,
    offset: Number((offsetK * kelvinIn(unit)).toFixed(1)) || 0,
    summary,
  });
  const [unitAt, roomAt] = [`${setpoint ?? pair?.setpoint} ${unit}`, `${pair?.target} ${unit}`];
  if (pair?.isResting) return status("resting", `Set to ${unitAt} at the unit, so the room is not held at ${roomAt}`);
  if (sensor.isLost) return status("sensorLost", `No reading from ${sensor.name}, so the unit uses its own sensor`);
  if (whyIdle) return status("idle", `Not regulating: ${whyIdle}`);
  if (roomC === null) return status("sensorLost", `Waiting for a reading from ${sensor.name}`);
  return status("regulating", `Holding the room at ${roomAt}, with the unit set to ${unitAt}`);
}
