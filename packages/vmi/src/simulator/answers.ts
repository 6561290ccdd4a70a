import type { Command, Reply, Sensor } from "@hvac/vmi-codec";
import type { SimulatedSettings } from "./options.js";
import type { VmiQuirks } from "./quirks.js";
import type { Unit } from "./unit.js";

const ACK: Reply = { name: "ACK" };
const SCHEDULE_INFO: Reply = { name: "SCHEDULE_INFO", fields: { payload: "0008".padEnd(48, "0") } };
// The reply to `greet`. No real payload has been published, so this one is made up.
const GREETING: Reply = { name: "UNKNOWN", fields: { payload: "00000000" } };
const REMOTE_CONTROL = { slot: 0, id: "0000A001", room: 3, kind: 3 };
const CO2_SENSOR = { slot: 1, id: "0000A002", room: 1, kind: 1 };
const STRAY_EVERY = 5;
const TAKE_BACK_MS = 2000;
const HOLIDAY_CAP_DAYS = 15;

/** Carries out commands on a unit, and gives its replies. Where a real unit's reply is unknown, it stays silent. */
export class Answers {
  readonly #unit: Unit;
  readonly #quirks: () => VmiQuirks;
  readonly #readings = { probes: 0, sensors: 0 };
  readonly #recorded: readonly Reply[] | undefined;

  constructor(unit: Unit, quirks: () => VmiQuirks, recorded?: readonly Reply[]) {
    this.#recorded = recorded;
    this.#unit = unit;
    this.#quirks = quirks;
  }

  to(command: Command): Reply[] {
    const unit = this.#unit;
    const quirks = this.#quirks();
    const isDaily = unit.model === "purevent";
    switch (command.name) {
      case "readState":
        return [this.#state()];
      case "readProbes":
        return [this.#probes()];
      case "readSensors":
        return quirks.extraFrames ? [ACK, this.#state(), this.#sensors(), this.#probes()] : [this.#sensors()];
      case "readBypass":
        return [this.#replay("BYPASS") ?? this.#bypass()];
      case "greet":
        return [GREETING];
      case "blink":
        return [];
      case "fanSpeed":
        return this.#set({ speed: command.speed });
      case "boost":
        return this.#set({ boost: command.on });
      case "holiday":
        return this.#set({ holidayDays: Math.min(command.days, quirks.capsHoliday ? HOLIDAY_CAP_DAYS : Infinity) });
      case "summerLimit":
        return this.#set({ summerLimitC: command.celsius });
      case "preheatTarget":
        return this.#set({ preheatTargetC: command.celsius });
      case "preheat":
        return this.#set({ preheatOn: command.on });
      case "toggleNightBoost":
        return this.#set({ nightBoost: !unit.state.nightBoost });
      case "fixedAirflow":
        return this.#set({ fixedFlow: command.on });
      case "timeSlots":
        return this.#set({ scheduleEnabled: command.on }, () => this.#week());
      case "clock":
        unit.reprogram((timetable) => (timetable.time = command.localTime));
        return [ACK];
      case "scheduleInfo":
        return isDaily ? [this.#replay("SCHEDULE_INFO") ?? SCHEDULE_INFO] : [];
      case "readSchedule":
        return isDaily ? [{ name: "SCHEDULE", fields: { slots: unit.timetable.schedule } }] : [];
      case "writeSchedule":
        if (!isDaily) return [];
        if (!quirks.ignoresScheduleWrite) unit.reprogram((timetable) => (timetable.schedule = command.slots));
        return [ACK];
      case "writeWeekDay":
        if (isDaily) return [];
        if (!quirks.ignoresScheduleWrite) {
          unit.reprogram((timetable) => (timetable.week = timetable.week.with(command.day - 1, command.slots)));
        }
        return quirks.acksWeekDay ? [ACK] : [];
    }
  }

  #set(changes: Partial<SimulatedSettings>, report = (): Reply => this.#state()): Reply[] {
    const { ignoresSetters, staleReply, takesBackSetters } = this.#quirks();
    const before = report();
    if (!ignoresSetters) this.#unit.set(changes, takesBackSetters ? TAKE_BACK_MS : undefined);
    return [staleReply ? before : report()];
  }

  #replay(name: Reply["name"]): Reply | undefined {
    return this.#recorded?.findLast((reply) => reply.name === name);
  }

  #state(): Reply {
    return { name: "STATE", fields: this.#unit.state };
  }

  #week(): Reply {
    const { state, timetable } = this.#unit;
    return { name: "WEEK_PROGRAMME", fields: { enabled: state.scheduleEnabled, days: timetable.week } };
  }

  #bypass(): Reply {
    const { bypassOpen, outdoorC } = this.#unit.state;
    const positionPct = bypassOpen ? 100 : 0;
    return {
      name: "BYPASS",
      fields: { positionPct, temperatureC: outdoorC, forced: 0, requestedPositionPct: positionPct },
    };
  }

  #isStray(kind: "probes" | "sensors"): boolean {
    return !!this.#quirks().strayReadings && ++this.#readings[kind] % STRAY_EVERY === 0;
  }

  #probes(): Reply {
    if (this.#recorded) return this.#replay("PROBES") ?? { name: "PROBES", fields: { probes: [] } };
    const { supplyC, supplyHumidityPct, outdoorC, outdoorHumidityPct } = this.#unit.state;
    const stray = this.#isStray("probes");
    const probes = [
      { slot: 0, location: 0, temperatureC: stray ? 0 : supplyC, humidityPct: supplyHumidityPct },
      { slot: 1, location: 1, temperatureC: stray ? 0 : outdoorC, humidityPct: outdoorHumidityPct },
    ];
    return { name: "PROBES", fields: { probes } };
  }

  #sensors(): Reply {
    if (this.#recorded) return this.#replay("SENSORS") ?? { name: "SENSORS", fields: { sensors: [] } };
    const { roomC, roomHumidityPct, co2Ppm } = this.#unit.state;
    const sensors: Sensor[] = [
      // As a signed byte, 255 is -1.
      this.#quirks().missingRoomReading
        ? { ...REMOTE_CONTROL, temperatureC: -1, humidityPct: 255 }
        : { ...REMOTE_CONTROL, temperatureC: this.#isStray("sensors") ? 0 : roomC, humidityPct: roomHumidityPct },
    ];
    if (co2Ppm !== null) sensors.push({ ...CO2_SENSOR, co2Ppm, humidityPct: roomHumidityPct });
    return { name: "SENSORS", fields: { sensors } };
  }
}
