import { didYouMean, matchName, quote } from "@hvac/core";
import { catalogFor, parseChanges, type Change, type Device, type Property } from "@hvac/hub";
import { madeSafe, SAFE_WATER_F, type SafetyLimits } from "../control/safety.js";
import { inDeviceNames } from "../control/values.js";
import type { Changes } from "../plan.js";
import { PlanError, type Field } from "./field.js";

/** What is known of a device that a plan may name. With neither member, any property and value passes. */
export interface KnownDevice {
  /** Every property that such a device can have, as its driver says. */
  readonly catalog?: readonly Property[] | undefined;
  /** The same for each other product that may answer at its URL. */
  readonly otherCatalogs?: readonly (readonly Property[])[] | undefined;
  /** The running device. It is asked only once it has said what it is. */
  readonly device?: Device | undefined;
}

export const MIXING_VALVE_ADVICE = `Water over ${SAFE_WATER_F} °F (49 °C) can scald, so fit a mixing valve first.`;

const hasAnswered = (device: Device): boolean => device.isDescribed && !device.health.discovery;

/** A checked change in its usual form: the value itself, or text for a temperature in the other unit. */
const usualValue = ({ value, given }: Change): Changes[string] => (given ? `${given.degrees} ${given.unit}` : value);

/** The devices that a plan is checked against. It collects what does not fit them, so that one fault hides no other. */
export class Household {
  readonly misfits: PlanError[] = [];
  readonly #devices: ReadonlyMap<string, KnownDevice>;

  constructor(devices: ReadonlyMap<string, KnownDevice>) {
    this.#devices = devices;
  }

  /** Throws, at `field`, unless there is a device `id`. */
  requireDevice(id: string, field: Field): string {
    if (this.#devices.has(id)) return id;
    const hint = didYouMean(id, [...this.#devices.keys()]) || " Use an id that is listed under devices.";
    throw field.error(`Unknown device ${quote(id)}.${hint}`);
  }

  /** The running device, if it has said what it is. */
  live(id: string): Device | undefined {
    const { device } = this.#devices.get(id) ?? {};
    return device && hasAnswered(device) ? device : undefined;
  }

  /** `undefined` while they are not known. */
  propertiesOf(id: string): readonly Property[] | undefined {
    const { catalog, otherCatalogs = [] } = this.#devices.get(id) ?? {};
    const device = this.live(id);
    return device?.catalog ?? (catalog ? [catalog, ...otherCatalogs].flat() : device?.properties);
  }

  /** Runs a check that rests on what a device can do. If it fails, that is noted, and this gives `undefined`. */
  fit<Result>(field: Field, check: () => Result): Result | undefined {
    try {
      return field.read(check);
    } catch (thrown) {
      if (!(thrown instanceof PlanError)) throw thrown;
      this.misfits.push(thrown);
      return undefined;
    }
  }

  /** Reads `{ property: value }` for one device, in its usual form as far as the device is known. */
  changes(id: string, field: Field): Changes {
    const changes = new Map<string, Changes[string]>();
    for (const [typed, member] of field.entries("{ power: on, temperature: 21 }")) {
      const { value } = member;
      if (typeof value !== "string" && typeof value !== "number" && typeof value !== "boolean")
        throw member.error("This needs a single value, such as on or 21.");
      const change = this.fit(member, () => this.#parse(id, typed, value));
      const name = change?.property.name ?? typed;
      if (matchName(name, [...changes.keys()])) throw member.error(`${name} is given twice. Keep one.`);
      changes.set(name, change ? usualValue(change) : value);
    }
    return Object.fromEntries(changes);
  }

  /** Notes each of `changes` that automation may not make, as to a water heater. They stand at `field`. */
  checkSafety(id: string, changes: Changes, field: Field, limits: SafetyLimits): void {
    const device = this.live(id);
    if (!device) return;
    for (const [name, value] of Object.entries(inDeviceNames(device, changes))) {
      const [note] = madeSafe(device, { [name]: value }, limits).notes;
      if (note === undefined) continue;
      const isOverCeiling = madeSafe(device, { [name]: value }, { ...limits, ceilingF: Infinity }).notes.length === 0;
      const advice = isOverCeiling
        ? ` In hvac.yaml it is the key ceiling under devices.${id}. ${MIXING_VALVE_ADVICE}`
        : "";
      const path = typeof field.value === "object" ? [...field.path, name] : field.path;
      this.misfits.push(new PlanError(path, note + advice));
    }
  }

  #parse(id: string, name: string, value: Changes[string]): Change | undefined {
    const catalog = this.live(id)?.catalog ?? catalogFor(this.#devices.get(id) ?? {}, [[name, value]]);
    return (catalog ? parseChanges(catalog, [[name, value]]) : this.live(id)?.parseChanges([[name, value]]))?.[0];
  }
}
