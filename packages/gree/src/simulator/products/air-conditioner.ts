import type { Columns, ColumnValue } from "../../protocol/index.js";
import { amount } from "../quirks.js";
import { isWithin, only, zeros, type Behaviour, type UnitContext } from "./behaviour.js";
import { Room } from "./room.js";

export const AIR_CONDITIONER_COLUMNS: Columns = {
  ...zeros("Pow WdSpd SwingLfRig SwUpDn Tur Quiet Health Blo SvSt SwhSlp SlpMod Air StHt TemUn TemRec"),
  ...{ Mod: 1, SetTem: 24, TemSen: 66, Lig: 1, OutEnvTem: 70, HeatCoolType: 0, AllErr: 0 },
};

const SENSOR_OFFSET = 40;
const FROZEN_ROOM_C = -3;
const MOD = { auto: 0, heat: 4 };
const FINE_SETPOINT_COLUMNS = ["SetDeciTem", "Add0.5"];
const SETPOINT_COLUMNS = ["SetTem", "TemRec", ...FINE_SETPOINT_COLUMNS];
const READ_ONLY = new Set(["TemSen", "OutEnvTem", "DwatSen", "InTem", "EnvTem", "HalfTemEn", "CompressorFqy"]);
const COMPRESSOR = { stopsWithinC: 0.25, lowestHz: 16, hzPerC: 9, highestHz: 80 };

/** An air conditioner, and the room that it stands in. */
export class AirConditioner implements Behaviour {
  readonly computed = ["HalfTemEn", "InTem", "SetDeciTem", "CompressorFqy"];
  readonly #unit: UnitContext;
  readonly #startMs: number;
  #room: Room | undefined;

  constructor(unit: UnitContext) {
    this.#unit = unit;
    this.#startMs = unit.clock.nowMs();
  }

  accept(command: Columns): Columns {
    const { quirks, stored } = this.#unit;
    const taken = only(command, (name, value) => {
      if (FINE_SETPOINT_COLUMNS.includes(name) && this.#hasHalfDegrees) return true;
      if (READ_ONLY.has(name) || !stored.has(name)) return false;
      if (name === "SetTem") return isWithin(value, 16, 30);
      if (name === "Mod") return isWithin(value, 0, 4);
      if (name === "Quiet") return !(value === 1 && quirks.ignoresQuiet1);
      return !(name === "SwhSlp" && value === 0 && quirks.sleepNeedsPair && command.SlpMod !== 0);
    });
    const { WdSpd } = taken;
    return quirks.threeFanSpeeds && (WdSpd === 2 || WdSpd === 4) ? { ...taken, WdSpd: WdSpd - 1 } : taken;
  }

  /** A new `TemSen` is also where the room settles while the unit is off. */
  changed(names: readonly string[]): void {
    const { clock, quirks, stored, fixedSensors } = this.#unit;
    if (names.includes("TemSen") && !fixedSensors) {
      const raw = stored.get("TemSen");
      // A value from 50 up always includes the offset of 40, so the default of 66 is 26 °C on any sensor. A lower value
      // is plain °C only with the quirk `plainSensor`.
      const offset = quirks.plainSensor && Number(raw) < 50 ? 0 : SENSOR_OFFSET;
      this.#room = typeof raw === "number" && raw > 0 && raw < 100 ? new Room(clock, raw - offset) : undefined;
    }
    this.#room?.follow(Object.fromEntries(stored), this.#hasHalfDegrees);
  }

  measure(name: string): ColumnValue | undefined {
    const { quirks, stored } = this.#unit;
    if (name === "HalfTemEn") return quirks.halfDegrees || quirks.commercialUnit ? 1 : undefined;
    if (name === "TemSen") return this.#room && this.#temSen(this.#room);
    if (stored.has(name)) return undefined;
    if (name === "CompressorFqy" && quirks.reportsCompressor) return this.#compressorHz;
    if (!quirks.commercialUnit) return undefined;
    if (name === "InTem") return this.#room && this.#roomC(this.#room) + SENSOR_OFFSET;
    const setpointC = stored.get("SetTem");
    return name === "SetDeciTem" && typeof setpointC === "number" ? setpointC * 10 : undefined;
  }

  takesBack(applied: Columns): readonly string[] {
    const isAuto = (applied.Mod ?? this.#unit.stored.get("Mod")) === MOD.auto;
    return [...(applied.Mod === MOD.heat ? ["Mod"] : []), ...(isAuto ? SETPOINT_COLUMNS : [])];
  }

  get #hasHalfDegrees(): boolean {
    return (this.measure("HalfTemEn") ?? this.#unit.stored.get("HalfTemEn")) === 1;
  }

  get #compressorHz(): number {
    const { stopsWithinC, lowestHz, hzPerC, highestHz } = COMPRESSOR;
    const remainingC = this.#room?.remainingC ?? 0;
    return remainingC < stopsWithinC ? 0 : Math.min(highestHz, Math.round(lowestHz + hzPerC * remainingC));
  }

  #roomC(room: Room): number {
    return this.#unit.quirks.frozenRoom ? FROZEN_ROOM_C : Math.round(room.celsius);
  }

  #temSen(room: Room): number {
    const { clock, quirks } = this.#unit;
    if (quirks.noSensor || quirks.commercialUnit) return 0;
    const periodMs = amount(quirks.switchingSensor, 60_000);
    const isPlain = periodMs ? Math.floor((clock.nowMs() - this.#startMs) / periodMs) % 2 === 1 : quirks.plainSensor;
    return this.#roomC(room) + (isPlain ? 0 : SENSOR_OFFSET);
  }
}
