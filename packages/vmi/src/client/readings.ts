import type { Speed } from "@hvac/vmi-codec";
import type { Fields, Reply, ReplyOf } from "./channel.js";
import { StrayFilter, type Plausible } from "./stray-filter.js";

/** Temperatures are in °C and humidities in %. `null` is unknown. */
export interface VmiState {
  /** What the fan returns to after a boost, which does not change it. */
  readonly fanSpeed: Speed | null;
  /** The unit ends it after 30 minutes. */
  readonly boost: boolean;
  readonly nightBoost: boolean;
  /** The electric heater. */
  readonly preheat: boolean;
  /** `null` when there is no target. */
  readonly preheatTemperature: number | null;
  readonly summerLimit: number;
  /** Days left; 0 is off. An Urban shows only 0 or 1. */
  readonly holidayDays: number;
  readonly scheduleEnabled: boolean;
  readonly fixedAirflow: boolean;
  /** In m³/h, worked out from the speed and the ventilated volume; not measured. */
  readonly airflow: number;
  readonly filterDaysLeft: number;
  readonly operatingDays: number;
  readonly season: "summer" | "winter" | "mid" | null;
  readonly bypassOpen: boolean;
  readonly selfTestOk: boolean;
  /** At the remote control. */
  readonly currentTemperature: number | null;
  readonly humidity: number | null;
  /** At the air inlet. */
  readonly outdoorTemperature: number | null;
  readonly outdoorHumidity: number | null;
  /** At the heater outlet. */
  readonly supplyTemperature: number | null;
  readonly supplyHumidity: number | null;
  /** In ppm, from the first CO2 sensor. */
  readonly co2: number | null;
}

/** A wireless room sensor. */
export interface VmiSensor {
  readonly id: string;
  /** Such as "kitchen" or "bedroom 2". */
  readonly room: string | null;
  /** "co2", "temperature", "remote", "box" or "nanosense". */
  readonly kind: string | null;
  readonly temperature: number | null;
  readonly humidity: number | null;
  readonly co2: number | null;
}

type Air = Pick<VmiSensor, "temperature" | "humidity">;

const BEDROOMS = [1, 2, 3, 4].map((number) => `bedroom ${number}`);
const ROOMS = [null, "living room", "kitchen", "bathroom 1", "bathroom 2", ...BEDROOMS, "cellar"];
const KINDS = [null, "co2", "temperature", "remote", "box", "nanosense"];
const TEMPERATURE: Plausible = { min: -30, max: 70, step: 8 };
const HUMIDITY: Plausible = { min: 0, max: 100, step: 30 };
// A room sensor with no reading reports 0 or 255, and 255 decodes as -1 because the byte is signed.
const ROOM_TEMPERATURE: Plausible = { ...TEMPERATURE, missing: [0, -1] };
const ROOM_HUMIDITY: Plausible = { ...HUMIDITY, missing: [0] };
const CO2: Plausible = { min: 1, max: 40_000, step: 2000 };
const [OUTLET_SLOT, INLET_SLOT] = [0, 1];
const FRESH_FOR_POLLS = 3;

/** What the unit last said, in the client's words. */
export class Readings {
  unit: Fields<"STATE"> | undefined;
  sensors: readonly VmiSensor[] = [];
  readonly #filter = new StrayFilter();
  readonly #misses = { PROBES: 0, SENSORS: 0 };
  #probes = new Map<number, Air>();

  get state(): VmiState | null {
    const { unit, sensors } = this;
    if (!unit) return null;
    const room = sensors.find(({ kind }) => kind === "remote");
    const [inlet, outlet] = [this.#probes.get(INLET_SLOT), this.#probes.get(OUTLET_SLOT)];
    return {
      fanSpeed: unit.speed,
      boost: unit.boost,
      nightBoost: unit.nightBoost,
      preheat: unit.preheatOn,
      preheatTemperature: unit.preheatTargetC === 0 ? null : unit.preheatTargetC,
      summerLimit: unit.summerLimitC,
      holidayDays: unit.holidayDays,
      scheduleEnabled: unit.scheduleEnabled,
      fixedAirflow: unit.fixedFlow,
      airflow: unit.airflowM3h,
      filterDaysLeft: unit.filterDays,
      operatingDays: unit.operatingDays,
      season: unit.season,
      bypassOpen: unit.bypassOpen,
      selfTestOk: unit.selfTestOk,
      currentTemperature: room?.temperature ?? null,
      humidity: room?.humidity ?? null,
      outdoorTemperature: inlet?.temperature ?? null,
      outdoorHumidity: inlet?.humidity ?? null,
      supplyTemperature: outlet?.temperature ?? null,
      supplyHumidity: outlet?.humidity ?? null,
      co2: sensors.find(({ co2 }) => co2 !== null)?.co2 ?? null,
    };
  }

  take(reply: Reply): void {
    if (reply.name === "STATE") this.unit = reply.fields;
  }

  /** `undefined` stands for a failed read. After a few of those in a row, the old values are no longer shown. */
  takeProbes(reply: ReplyOf<"PROBES"> | undefined): void {
    if (this.#keepsOldValues("PROBES", reply)) return;
    this.#probes = new Map(
      reply?.fields.probes.map(({ slot, temperatureC, humidityPct }) => {
        const temperature = this.#filter.take(`${slot} temperature`, temperatureC, TEMPERATURE);
        return [slot, { temperature, humidity: this.#filter.take(`${slot} humidity`, humidityPct, HUMIDITY) }];
      }),
    );
  }

  takeSensors(reply: ReplyOf<"SENSORS"> | undefined): void {
    if (this.#keepsOldValues("SENSORS", reply)) return;
    this.sensors = (reply?.fields.sensors ?? []).map(({ id, room, kind, temperatureC, humidityPct, co2Ppm }) => ({
      id,
      room: ROOMS[room] ?? null,
      kind: KINDS[kind] ?? null,
      temperature: this.#filter.take(`${id} temperature`, temperatureC, ROOM_TEMPERATURE),
      humidity: this.#filter.take(`${id} humidity`, humidityPct, ROOM_HUMIDITY),
      co2: this.#filter.take(`${id} co2`, co2Ppm, CO2),
    }));
  }

  /** Call this after an outage, so that new readings are not doubted for differing from the old ones. */
  forgetTrends(): void {
    this.#filter.clear();
    this.#misses.PROBES = this.#misses.SENSORS = FRESH_FOR_POLLS;
  }

  #keepsOldValues(name: "PROBES" | "SENSORS", reply: Reply | undefined): boolean {
    this.#misses[name] = reply ? 0 : this.#misses[name] + 1;
    return !reply && this.#misses[name] < FRESH_FOR_POLLS;
  }
}
