import type { Clock } from "@hvac/core";
import { NO_BEEP } from "../properties/index.js";
import { isReading, LOWEST_SETPOINT_C, SENSOR_OFFSET } from "../properties/temperature.js";
import type { Columns, ColumnValue } from "../protocol/index.js";
import type { SimulatedColumns } from "./options.js";
import { FIRMWARE } from "./products.js";
import { amount, type GreeQuirks } from "./quirks.js";
import { Room } from "./room.js";

/** A command that a simulated unit acknowledged. A resend counts again, as a real unit cannot tell it apart. */
export interface SimulatedCommand {
  /** The unit's MAC: behind a gateway, its sub-MAC. */
  readonly mac: string;
  readonly opt: readonly string[];
  /** What was asked for. */
  readonly values: Columns;
  /** What the unit stored. */
  readonly applied: Columns;
  readonly beeped: boolean;
}

const FROZEN_ROOM_C = -3;
const MOD = { auto: 0, heat: 4 };
const SETPOINT_COLUMNS = ["SetTem", "TemRec", "SetDeciTem", "Add0.5"];
const READ_ONLY = new Set(["TemSen", "OutEnvTem", "DwatSen", "InTem", "EnvTem", "HalfTemEn", "AllErr", "hid"]);

const formatTime = (wallMs: number): string => new Date(wallMs).toISOString().slice(0, 19).replace("T", " ");

/** The columns of one indoor unit, and the room that it stands in. */
export class IndoorUnit {
  readonly mac: string;
  readonly #clock: Clock;
  readonly #quirks: GreeQuirks;
  readonly #isAirConditioner: boolean;
  readonly #stored = new Map<string, ColumnValue>();
  #room: Room | undefined;
  #wallOffsetMs = 0;
  #stale: { columns: ReadonlyMap<string, ColumnValue>; untilMs: number } | undefined;
  readonly #toTakeBack = new Map<string, { old: ColumnValue; atMs: number }>();
  #commandCount = 0;

  constructor(mac: string, clock: Clock, quirks: GreeQuirks, isAirConditioner: boolean, columns: SimulatedColumns) {
    this.mac = mac;
    this.#clock = clock;
    this.#quirks = quirks;
    this.#isAirConditioner = isAirConditioner;
    this.set({ hid: FIRMWARE, time: formatTime(clock.wallMs()), ...columns });
  }

  get columns(): Columns {
    this.#takeBackWhatIsDue();
    return Object.fromEntries([...this.#stored].map(([name, value]) => [name, this.#measure(name) ?? value]));
  }

  /** What a status request gets, which can lag. `undefined` if the unit lacks the column. */
  report(name: string): ColumnValue | undefined {
    this.#takeBackWhatIsDue();
    return this.#measure(name) ?? this.#reported().get(name);
  }

  /** Sets anything, sensors included. A new `TemSen` is also where the room settles while the unit is off. */
  set(values: SimulatedColumns): void {
    for (const [name, value] of Object.entries(values)) {
      this.#toTakeBack.delete(name);
      if (value === null) this.#stored.delete(name);
      else this.#stored.set(name, value);
    }
    if (values.TemSen !== undefined) {
      const raw = this.#stored.get("TemSen");
      // A value from 50 up always includes the offset of 40, so the default of 66 is 26 °C on any sensor. A lower value
      // is plain °C only with the quirk `plainSensor`.
      const offset = this.#quirks.plainSensor && Number(raw) < 50 ? 0 : SENSOR_OFFSET;
      this.#room = this.#isAirConditioner && isReading(raw) ? new Room(this.#clock, raw - offset) : undefined;
    }
    if (typeof values.time === "string") {
      this.#wallOffsetMs = Date.parse(`${values.time.replace(" ", "T")}Z`) - this.#clock.wallMs() || 0;
    }
    this.#room?.follow(Object.fromEntries(this.#stored), this.#quirks.halfDegrees ?? false);
  }

  /** Stores the values of a command that this unit accepts. For `staleMs`, status requests still get the old state. */
  command(opt: readonly string[], values: Columns, staleMs: number | undefined): SimulatedCommand {
    this.#takeBackWhatIsDue();
    if (staleMs) this.#stale = { columns: new Map(this.#reported()), untilMs: this.#clock.nowMs() + staleMs };
    const applied: Record<string, ColumnValue> = {};
    for (const [name, value] of Object.entries(values)) {
      const taken = this.#take(name, value, values);
      if (taken !== undefined) applied[name] = taken;
    }
    const temporary = this.#temporary(applied);
    this.set(applied);
    for (const [name, entry] of temporary) this.#toTakeBack.set(name, entry);
    return { mac: this.mac, opt, values: { ...values }, applied, beeped: !this.#mutes(values) };
  }

  /**
   * For the quirk `takesBack`: the columns of a command that the unit shows only briefly, each with the value that it
   * goes back to, and when.
   */
  #temporary(applied: Columns): [name: string, { old: ColumnValue; atMs: number }][] {
    const afterMs = amount(this.#quirks.takesBack, 2000);
    if (afterMs === undefined || !this.#isAirConditioner) return [];
    const isAuto = (applied.Mod ?? this.#stored.get("Mod")) === MOD.auto;
    const names = [...(applied.Mod === MOD.heat ? ["Mod"] : []), ...(isAuto ? SETPOINT_COLUMNS : [])];
    return names.flatMap((name) => {
      const old = this.#toTakeBack.get(name)?.old ?? this.#stored.get(name);
      return name in applied && old !== undefined ? [[name, { old, atMs: this.#clock.nowMs() + afterMs }]] : [];
    });
  }

  #takeBackWhatIsDue(): void {
    for (const [name, { old, atMs }] of this.#toTakeBack) if (atMs <= this.#clock.nowMs()) this.set({ [name]: old });
  }

  #reported(): ReadonlyMap<string, ColumnValue> {
    return this.#stale && this.#clock.nowMs() < this.#stale.untilMs ? this.#stale.columns : this.#stored;
  }

  #measure(name: string): ColumnValue | undefined {
    const quirks = this.#quirks;
    if (name === "HalfTemEn" && quirks.halfDegrees) return 1;
    if (name === "time" && this.#stored.has(name)) return formatTime(this.#clock.wallMs() + this.#wallOffsetMs);
    if (name !== "TemSen" || !this.#room) return undefined;
    if (quirks.noSensor) return 0;
    const celsius = quirks.frozenRoom ? FROZEN_ROOM_C : Math.round(this.#room.celsius);
    return celsius + (quirks.plainSensor ? 0 : SENSOR_OFFSET);
  }

  #take(name: string, value: ColumnValue, command: Columns): ColumnValue | undefined {
    const quirks = this.#quirks;
    const isFineSetpoint = (name === "SetDeciTem" || name === "Add0.5") && this.report("HalfTemEn") === 1;
    if (quirks.ignoresCommands || READ_ONLY.has(name) || !(this.#stored.has(name) || isFineSetpoint)) return undefined;
    if (typeof value === "string" && typeof this.#stored.get(name) !== "string") return undefined;
    if (!this.#isAirConditioner || typeof value === "string") return value;
    if (name === "SetTem" && (value < LOWEST_SETPOINT_C || value > 30)) return undefined;
    if (name === "Mod" && (value < 0 || value > 4)) return undefined;
    if (name === "Quiet" && value === 1 && quirks.ignoresQuiet1) return undefined;
    if (name === "SwhSlp" && value === 0 && quirks.sleepNeedsPair && command.SlpMod !== 0) return undefined;
    return name === "WdSpd" && quirks.threeFanSpeeds && (value === 2 || value === 4) ? value - 1 : value;
  }

  #mutes(command: Columns): boolean {
    const flag = this.#quirks.mutesWithBuzzerCtrl ? "BuzzerCtrl" : "Buzzer_ON_OFF";
    const isSecond = ++this.#commandCount % 2 === 0;
    return command[flag] === NO_BEEP[flag] && (isSecond || !this.#quirks.mutesEverySecond);
  }
}
