import type { Device, Role } from "@hvac/hub";
import type { Changes } from "../plan.js";
import type { LayerKind } from "../status.js";
import type { ControlContext, Override } from "./context.js";
import { isEmpty, without, type Cause, type ControlRecord, type Values } from "./record.js";
import { madeSafe } from "./safety.js";
import { asWritable, inDeviceNames, named } from "./values.js";
import { laidOver, rivalsOf, viewsOf } from "./views.js";

export interface Layer {
  readonly kind: LayerKind;
  readonly name: string | null;
  readonly values: Values;
}

const RANKS: Readonly<Record<Override["layer"], number>> = { rule: 0, window: 1, protection: 2 };

/** A person who changes one of these has taken the device over from a rule. The lights or the louvres do not count. */
const MAIN_ROLES: readonly (Role | undefined)[] = ["power", "mode", "setpoint", "targetHumidity", "fanSpeed", "boost"];

const idOf = ({ layer, name, startedMs }: Override): string => `${layer} ${name} ${startedMs}`;

function causeOf({ layer, name }: Override): Cause {
  return layer === "window"
    ? { origin: "window", reason: "the window opening" }
    : { origin: "rule", reason: `the rule "${name}"` };
}

/**
 * Works out what each property of a device should be: the highest active layer that names it wins. Nothing is saved
 * to be restored later. When a layer ends, the property gets what the layers below say by then.
 */
export class Layers {
  readonly #device: Device;
  readonly #record: ControlRecord;
  readonly #context: ControlContext;

  constructor(device: Device, record: ControlRecord, context: ControlContext) {
    this.#device = device;
    this.#record = record;
    this.#context = context;
  }

  /** The active layers above the schedule, lowest first. */
  get upper(): Layer[] {
    const { away, hold, timer } = this.#record;
    const layers: (Layer | undefined)[] = [
      away && { kind: "away", name: null, values: away.changes },
      hold && { kind: "hold", name: hold.by, values: hold.changes },
      timer?.kind === "for" ? { kind: "timer", name: null, values: timer.set } : undefined,
      ...this.#overrides().map(({ layer, name, changes }) => ({ kind: layer, name, values: this.read(changes) })),
    ];
    return layers.filter((layer): layer is Layer => layer !== undefined && !isEmpty(layer.values));
  }

  /** Values from the configuration, in the device's spelling and within what automation may do. */
  read(changes: Changes, mayGoCold = false): Values {
    const { ceilingF } = this.#context.plan().devices.get(this.#device.id) ?? {};
    return madeSafe(this.#device, inDeviceNames(this.#device, changes), { ceilingF, mayGoCold }).values;
  }

  /** The layer above the schedule that decides a property, if there is one. */
  deciderOf(name: string): Layer | undefined {
    const names = [name, ...rivalsOf(this.#device, [name])];
    return this.upper.findLast(({ values }) => names.some((each) => each in values));
  }

  /** Lays values over the lowest layer. */
  layOnBase(values: Values): void {
    const { base, owed } = this.#record;
    const laid = laidOver(this.#device, base, values);
    // A heat pump's power and mode are written before its circuits, so those that are still owed keep their turn.
    const isWhole = (name: string): boolean => named(this.#device, name)?.circuit === undefined;
    const earlier = Object.entries(base).filter(([name]) => name in owed && isWhole(name));
    this.#record.base = { ...Object.fromEntries(earlier), ...laid };
  }

  /** While no layer has a say in a heat pump's power or modes, what it does is what a later layer must come back to. */
  followViews(): void {
    const views = viewsOf(this.#device);
    if (views.length === 0 || views.some((name) => name in this.#record.owed || this.deciderOf(name))) return;
    const seen = this.#seenViews();
    Object.assign(this.#record.base, seen);
    Object.assign(this.#record.result, seen);
  }

  /** Owes a write of every property whose result has changed, and of the `forced` ones. */
  update(cause: Cause, forced: readonly string[] = []): void {
    const result = this.#resolve();
    for (const [name, value] of Object.entries(result)) {
      if (value === this.#record.result[name] && !forced.includes(name)) continue;
      // What the end of a hold gives back to away is away's write, since the schedule's writes may wait or be dropped.
      const isBackToAway = cause.origin === "schedule" && this.deciderOf(name)?.kind === "away";
      this.#record.owed[name] = isBackToAway ? { origin: "away", reason: "away" } : { ...cause };
    }
    this.#settle(result);
  }

  /** Notices the windows and rules that have begun or ended, and owes what follows from that. */
  followOverrides(): void {
    const record = this.#record;
    const active = this.#context.overridesFor(this.#device.id);
    const ended = Object.entries(record.overrides).filter(([id]) => !active.some((other) => idOf(other) === id));
    const begun = active.filter((override) => !(idOf(override) in record.overrides));
    record.overrides = without(
      record.overrides,
      ended.map(([id]) => id),
    );
    for (const [, override] of ended) {
      const { origin, reason } = causeOf(override);
      this.update({ origin, reason: origin === "window" ? "the window closing" : `the end of ${reason}` });
    }
    for (const override of begun) {
      const values = this.read(override.changes);
      record.overrides[idOf(override)] = { ...override, isSetAside: false };
      if (override.keep) this.layOnBase(values);
      const won = Object.keys(values).filter((name) => this.deciderOf(name)?.name === override.name);
      this.update(causeOf(override), won);
    }
    // A rule that is edited while it is active has new values.
    for (const override of active) {
      const isSetAside = record.overrides[idOf(override)]?.isSetAside ?? false;
      record.overrides[idOf(override)] = { ...override, isSetAside };
      if (isSetAside) continue;
      if (override.keep) this.layOnBase(this.read(override.changes));
      this.update(causeOf(override));
    }
  }

  /** Takes in values that the device already shows. They start no write, and cancel those owed for them. */
  absorb(shown: Values): Values {
    const values = this.#writable(shown);
    const rivals = rivalsOf(this.#device, Object.keys(values));
    Object.assign(this.#record.base, rivals.length > 0 ? this.#seenViews() : {}, values);
    this.#record.owed = without(this.#record.owed, [...Object.keys(values), ...rivals]);
    return values;
  }

  /** As `absorb`, for what no person chose. It does not replace what a layer is waiting to write or to come back to. */
  absorbUnchosen(shown: Values): void {
    const isOwed = (name: string): boolean =>
      [name, ...rivalsOf(this.#device, [name])].some((each) => each in this.#record.owed);
    const taken = Object.keys(shown).filter((name) => isOwed(name) || this.deciderOf(name));
    const { base } = this.#record;
    this.#record.base = {
      ...this.#writable(without(shown, viewsOf(this.#device))),
      ...base,
      ...this.#writable(without(shown, taken)),
    };
    this.acceptResult();
  }

  /** Takes the present result as known, without writing it. */
  acceptResult(): void {
    this.#settle(this.#resolve());
  }

  /** A person's change puts aside the windows and rules that are active, until they next begin. */
  setAside(names: readonly string[]): void {
    const rivals = rivalsOf(this.#device, names);
    const roles = [...names, ...rivals].map((name) => named(this.#device, name)?.role);
    for (const override of this.#overrides()) {
      const ruled = Object.keys(this.read(override.changes));
      // A new setpoint is no reason to leave a valve open during a leak.
      const isTakenOver =
        override.layer !== "window" && !override.keep && roles.some((role) => MAIN_ROLES.includes(role));
      if (!isTakenOver && ![...names, ...rivals].some((name) => ruled.includes(name))) continue;
      this.#record.overrides[idOf(override)] = { ...override, isSetAside: true };
      // The rest of what the rule set stays as it is. Putting it back now would switch off a unit that was just turned up.
      const rest = ruled.filter((name) => !names.includes(name));
      const kept = Object.entries(this.#record.seen).filter(([name]) => rest.includes(name));
      const values = this.absorb(Object.fromEntries(kept));
      if (this.#record.hold) Object.assign(this.#record.hold.changes, values);
    }
  }

  #overrides(): Override[] {
    return Object.values(this.#record.overrides)
      .filter(({ isSetAside }) => !isSetAside)
      .sort((a, b) => RANKS[a.layer] - RANKS[b.layer] || a.startedMs - b.startedMs);
  }

  #seenViews(): Values {
    const views = viewsOf(this.#device);
    return Object.fromEntries(Object.entries(this.#record.seen).filter(([name]) => views.includes(name)));
  }

  #writable(shown: Values): Values {
    const entries = Object.entries(shown).map(([name, value]) => {
      const property = named(this.#device, name);
      return [name, property ? asWritable(property, value) : value] as const;
    });
    return Object.fromEntries(entries);
  }

  #resolve(): Values {
    return this.upper.reduce((below, { values }) => laidOver(this.#device, below, values), { ...this.#record.base });
  }

  #settle(result: Values): void {
    const gone = Object.keys(this.#record.owed).filter((name) => !(name in result));
    this.#record.owed = without(this.#record.owed, gone);
    this.#record.result = result;
  }
}
