import type { VmiSensor } from "@hvac/vmi";
import type { Property } from "../../model/property.js";
import { reading } from "./properties.js";

const QUANTITIES = [
  { field: "temperature", suffix: "Temperature", word: "temperature", unit: "°C" },
  { field: "humidity", suffix: "Humidity", word: "humidity", unit: "%" },
  { field: "co2", suffix: "Co2", word: "CO₂", unit: "ppm" },
] as const;

/**
 * The readings of each wireless sensor. The remote control is left out: its readings are the unit's room temperature
 * and humidity.
 */
export function sensorReadings(sensors: readonly VmiSensor[]): { property: Property; value: number | null }[] {
  const remote = sensors.find(({ kind }) => kind === "remote");
  const others = sensors.filter((sensor) => sensor !== remote);
  return others.flatMap((sensor) => {
    const isCo2 = sensor.kind === "co2";
    const isAlone = others.every((other) => other === sensor || other.room !== sensor.room);
    const place = sensor.room !== null && isAlone ? sensor.room : `${sensor.room ?? "sensor"} ${sensor.id}`;
    const prefix = place.replace(/ (.)/g, (_, initial: string) => initial.toUpperCase());
    const label = place.charAt(0).toUpperCase() + place.slice(1);
    return QUANTITIES.filter(({ field }) => field !== (isCo2 ? "temperature" : "co2")).map(
      ({ field, suffix, word, unit }) => ({
        property: reading(prefix + suffix, `${label} ${word}`, unit),
        value: sensor[field],
      }),
    );
  });
}
