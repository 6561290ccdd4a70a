import type { Clock } from "@hvac/core";
import { NO_BEEP } from "../properties/index.js";
import type { Columns, ColumnValue } from "../protocol/index.js";
import type { SimulatedColumns } from "./options.js";
import { only, type Behaviour, type UnitContext } from "./products/behaviour.js";
import type { UnitModel } from "./products/index.js";
import { amount, type GreeQuirks } from "./quirks.js";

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

const READ_ONLY = new Set(["AllErr", "hid", "mid"]);

export const formatTime = (wallMs: number): string => new Date(wallMs).toISOString().slice(0, 19).replace("T", " ");

/** The columns of one indoor unit. What they mean is left to its product's `Behaviour`. */
export class IndoorUnit {
  readonly mac: string;
  readonly mid: string;
  /** Called with the values of each change, whoever made it. */
  onChange: ((values: SimulatedColumns) => void) | undefined;
  readonly #clock: Clock;
  readonly #quirks: GreeQuirks;
  readonly #behaviour: Behaviour;
  readonly #stored = new Map<string, ColumnValue>();
  #wallOffsetMs = 0;
  #stale: { columns: ReadonlyMap<string, ColumnValue>; untilMs: number } | undefined;
  readonly #toTakeBack = new Map<string, { old: ColumnValue; atMs: number }>();
  #commandCount = 0;

  constructor(mac: string, model: UnitModel, columns: SimulatedColumns, context: Omit<UnitContext, "stored">) {
    this.mac = mac;
    this.mid = model.mid;
    this.#clock = context.clock;
    this.#quirks = context.quirks;
    this.#behaviour = model.behaviour({ ...context, stored: this.#stored });
    this.set(columns);
  }

  get columns(): Columns {
    this.#takeBackWhatIsDue();
    const columns = new Map(this.#stored);
    for (const name of [...this.#stored.keys(), ...(this.#behaviour.computed ?? [])]) {
      const measured = this.#measure(name);
      if (measured !== undefined) columns.set(name, measured);
    }
    return Object.fromEntries(columns);
  }

  /** What a status request gets, which can lag. `undefined` if the unit lacks the column. */
  report(name: string): ColumnValue | undefined {
    this.#takeBackWhatIsDue();
    return this.#measure(name) ?? this.#reported().get(name);
  }

  /** Sets anything, sensors included. */
  set(values: SimulatedColumns): void {
    for (const [name, value] of Object.entries(values)) {
      this.#toTakeBack.delete(name);
      if (value === null) this.#stored.delete(name);
      else this.#stored.set(name, value);
    }
    if (typeof values.time === "string") {
      this.#wallOffsetMs = Date.parse(`${values.time.replace(" ", "T")}Z`) - this.#clock.wallMs() || 0;
    }
    this.#behaviour.changed?.(Object.keys(values));
    this.onChange?.(values);
  }

  /** Stores the values of a command that this unit accepts. For `staleMs`, status requests still get the old state. */
  command(opt: readonly string[], values: Columns, staleMs: number | undefined): SimulatedCommand {
    this.#takeBackWhatIsDue();
    if (staleMs) this.#stale = { columns: new Map(this.#reported()), untilMs: this.#clock.nowMs() + staleMs };
    const applied = this.#behaviour.accept(only(values, (name, value) => this.#canHold(name, value)));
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
    if (afterMs === undefined) return [];
    const names = this.#behaviour.takesBack?.(applied) ?? [];
    return names.flatMap((name) => {
      const old = this.#toTakeBack.get(name)?.old ?? this.#stored.get(name);
      return name in applied && old !== undefined ? [[name, { old, atMs: this.#clock.nowMs() + afterMs }]] : [];
    });
  }

  #takeBackWhatIsDue(): void {
    if (this.#toTakeBack.size === 0) return;
    for (const [name, { old, atMs }] of this.#toTakeBack) if (atMs <= this.#clock.nowMs()) this.set({ [name]: old });
  }

  #reported(): ReadonlyMap<string, ColumnValue> {
    return this.#stale && this.#clock.nowMs() < this.#stale.untilMs ? this.#stale.columns : this.#stored;
  }

  #measure(name: string): ColumnValue | undefined {
    if (name === "time" && this.#stored.has(name)) return formatTime(this.#clock.wallMs() + this.#wallOffsetMs);
    return this.#behaviour.measure?.(name);
  }

  #canHold(name: string, value: ColumnValue): boolean {
    if (this.#quirks.ignoresCommands || READ_ONLY.has(name)) return false;
    return typeof value !== "string" || typeof this.#stored.get(name) === "string";
  }

  #mutes(command: Columns): boolean {
    const flag = this.#quirks.mutesWithBuzzerCtrl ? "BuzzerCtrl" : "Buzzer_ON_OFF";
    const isSecond = ++this.#commandCount % 2 === 0;
    if (this.#behaviour.isMuted) return this.#behaviour.isMuted();
    return command[flag] === NO_BEEP[flag] && (isSecond || !this.#quirks.mutesEverySecond);
  }
}
