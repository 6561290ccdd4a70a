import { isDeepStrictEqual } from "node:util";
import type { Property, State } from "@hvac/core";
import { describeField, PROFILES, readProfile, type Profile, type ProfileName } from "../../profiles/index.js";
import { promotedColumns, REGULAR_COLUMNS, type ReadOptions } from "../../properties/index.js";
import { READ_ONLY_MID, type Columns } from "../../protocol/index.js";
import type { Settings } from "../options.js";
import type { GreeSession } from "../session.js";

type Requests = readonly [readonly string[], ...(readonly string[])[]];

const AIR_CONDITIONER_REQUESTS: Requests = [REGULAR_COLUMNS];
const NO_PROPERTIES: readonly Property[] = Object.freeze([]);
const NO_VALUES: State = Object.freeze({});

/** `undefined` for an air conditioner, which has a table of its own. */
export const profileNamed = (name: ProfileName): Profile | undefined =>
  name === "airConditioner" ? undefined : PROFILES[name];

/** The regular poll, one list for each request. The first has the power and the settings. */
export const requestsOf = (name: ProfileName): Requests =>
  (profileNamed(name)?.requests as Requests | undefined) ?? AIR_CONDITIONER_REQUESTS;

export function isAllZeros(values: Columns): boolean {
  for (const name in values) if (values[name] !== 0) return false;
  return true;
}

/**
 * Whether an answer to the first regular request is nothing but zeros, as from a module that has no state to give. It
 * must not be taken for "off". A zone controller is exempt: off, auto and 16 °C are all 0 there.
 */
export function isBlank(name: ProfileName, values: Columns): boolean {
  if (name === "raw" || name === "zone" || name === "ductedUnit") return false;
  return values.Pow === 0 && isAllZeros(values) && Object.keys(values).length > 2;
}

/** Which profile a unit has, and its properties and values by that profile. Each is replaced when it changes. */
export class Product {
  name: ProfileName = "airConditioner";
  properties = NO_PROPERTIES;
  values = NO_VALUES;
  #promoted: Requests | undefined;

  get profile(): Profile | undefined {
    return profileNamed(this.name);
  }

  get requests(): Requests {
    return this.profile ? requestsOf(this.name) : (this.#promoted ?? AIR_CONDITIONER_REQUESTS);
  }

  /** Adds to an air conditioner's poll the optional columns that hold its setpoint or its room. */
  promote(columns: Columns): void {
    const names = promotedColumns(columns);
    // They do not go last, since some units cut off the end of a reply.
    const requests: Requests | undefined = names.length > 0 ? [REGULAR_COLUMNS.toSpliced(-2, 0, ...names)] : undefined;
    if (!isDeepStrictEqual(requests, this.#promoted)) this.#promoted = requests;
  }

  /** Works out the properties and values again, and returns whether either changed. */
  update(session: GreeSession, settings: Settings, columns: Columns, options: ReadOptions): boolean {
    const { profile, properties: listed, values: known } = this;
    if (!profile) {
      this.properties = NO_PROPERTIES;
      this.values = NO_VALUES;
      return listed.length > 0;
    }
    const all = readProfile(profile, columns, options);
    const limits = { ...settings, cooling: settings.cooling || session.coolingSeen };
    const isReadOnly = (session.subModelId ?? session.description?.modelId) === READ_ONLY_MID;
    const properties = profile.fields
      .filter(({ name, optional }) => !optional || all[name] !== null || name in known)
      .map((field) => describeField(profile, field, limits, columns))
      .map((property) => (isReadOnly ? { ...property, writable: false } : property));
    const values = Object.fromEntries(properties.map(({ name }) => [name, all[name] ?? null]));
    if (!isDeepStrictEqual(properties, listed)) this.properties = Object.freeze(properties);
    if (!isDeepStrictEqual(values, known)) this.values = Object.freeze(values);
    return this.properties !== listed || this.values !== known;
  }
}
