import { decodeField, fits, optionsOf, readInteger } from "./field.js";
import { fieldOf, readValue } from "./layouts/index.js";
import { limitsOf, offeredOptions, statusField, unitOf, writtenField } from "./limits.js";
import { leftOutByManifests } from "./listed-controls.js";
import { tableFor } from "./tables/index.js";
import { writtenErd, type FieldTest, type Row } from "./tables/row.js";
import type { ErdValues, GeKind, GeProperty, GeState, GeValue, ProtocolOption } from "./types.js";

export interface ApplianceDescription {
  readonly kind: GeKind;
  readonly properties: GeProperty[];
  readonly state: GeState;
}

/** A property, with the row that it came from. */
export interface Resolved {
  readonly row: Row;
  readonly property: GeProperty;
  readonly value: GeValue;
}

interface Situation extends ProtocolOption {
  readonly values: ErdValues;
  readonly mode: string;
  readonly isLeftOut: (erd: number) => boolean;
}

function passes({ erd, field, is, isNot }: FieldTest, values: ErdValues): boolean {
  const value = readValue(values, erd, field);
  return value === undefined ? !is : (is?.includes(value) ?? true) && !isNot?.includes(value);
}

function isNotFitted({ erd, field: name }: FieldTest, values: ErdValues): boolean {
  const [field, data] = [fieldOf(erd, name), values.get(erd)];
  return data !== undefined && fits(field, data) && readInteger(field, data) === field.notFitted;
}

/** A control that the manifests leave out is dropped, except that an alarm can still be read. */
function asListed(row: Row, { isLeftOut }: Situation): Row | undefined {
  const erd = writtenErd(row);
  if (erd === undefined || !isLeftOut(erd)) return row;
  return row.role === "problem" ? { ...row, write: undefined } : undefined;
}

function applies(row: Row, data: Uint8Array, { values, mode, protocol, isLeftOut }: Situation): boolean {
  const field = statusField(row);
  // Only an ERD that is itself written is judged by the manifests, not the status that belongs to a request.
  const hasErd = (erd: number): boolean => values.has(erd) && !(row.write === true && isLeftOut(erd));
  return (
    fits(field, data) &&
    readInteger(field, data) !== field.notFitted &&
    data.length !== row.unlessSize &&
    (row.protocol ?? protocol) === protocol &&
    (row.inModes?.includes(mode) ?? true) &&
    !row.notInModes?.includes(mode) &&
    (row.alongside === undefined || hasErd(row.alongside)) &&
    !(row.partOf && isNotFitted(row.partOf, values)) &&
    (!row.when || passes(row.when, values))
  );
}

function valueOf(row: Row, data: Uint8Array, values: ErdValues): GeValue {
  if (row.validWhen && !passes(row.validWhen, values)) return null;
  const field = statusField(row);
  const value = decodeField(field, data);
  if (row.trueFor) return typeof value === "string" ? row.trueFor.includes(value) : null;
  // A boolean ERD may hold a number other than 0 or 1. Report that as unknown, or callers would take it for true.
  return field.type === "boolean" && typeof value !== "boolean" ? null : value;
}

function spellOut(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`).replace(/^./, (first) => first.toUpperCase());
}

const labels = new Map<string, string>();

function labelOf(name: string): string {
  const label = labels.get(name) ?? spellOut(name);
  labels.set(name, label);
  return label;
}

function shapeOf(row: Row, values: ErdValues): Omit<GeProperty, "name" | "label"> {
  const field = statusField(row);
  const erd = writtenErd(row);
  const target = erd === undefined ? undefined : values.get(erd);
  const writable = target !== undefined && fits(writtenField(row), target);
  if (field.type === "boolean" || row.trueFor) return { type: "boolean", writable };
  if (field.type === "enum") {
    const options = offeredOptions(row, values);
    return options.length > 0
      ? { type: "enum", writable, options }
      : { type: "enum", writable: false, options: optionsOf(field) };
  }
  const limits = limitsOf(row, values);
  return { type: "number", writable: writable && limits !== undefined, unit: unitOf(row, values), ...limits };
}

function propertyOf(row: Row, values: ErdValues): GeProperty {
  const { name, label = labelOf(name), role, category, help, blockedInModes } = row;
  const all: GeProperty = { name, label, ...shapeOf(row, values), role, category, help, blockedInModes };
  // This runs for every property whenever a value changes, and a loop is much faster than `Object.entries`.
  const defined: Record<string, unknown> = {};
  for (const key in all) if (all[key as keyof GeProperty] !== undefined) defined[key] = all[key as keyof GeProperty];
  return defined as unknown as GeProperty;
}

/** The name of the appliance's mode, or "" if it has none that we know. */
export function presentMode(values: ErdValues): string {
  const row = tableFor(values).rows.find(({ role }) => role === "mode");
  const mode = row && readValue(values, row.erd);
  return typeof mode === "string" ? mode : "";
}

/** The appliance's properties by name, in its present mode or as they would be in `mode`. */
export function resolveProperties(
  values: ErdValues,
  { protocol, mode }: ProtocolOption & { mode?: string },
): Map<string, Resolved> {
  const table = tableFor(values);
  const { rows } = table;
  const isLeftOut = leftOutByManifests(values, table);
  const situation = { values, protocol, mode: mode ?? presentMode(values), isLeftOut };
  const resolved = new Map<string, Resolved>();
  for (const row of rows.flatMap((each) => asListed(each, situation) ?? [])) {
    const data = values.get(row.erd);
    if (!data || resolved.has(row.name) || !applies(row, data, situation)) continue;
    resolved.set(row.name, { row, property: propertyOf(row, values), value: valueOf(row, data, values) });
  }
  // Sort by each name's first row, so that a property keeps its place whichever of its rows applies.
  const rank = (name: string): number => rows.findIndex((row) => row.name === name);
  return new Map([...resolved].sort(([a], [b]) => rank(a) - rank(b)));
}

/** What the ERDs that have answered say, as properties with the options and limits that the appliance offers. */
export function describeAppliance(values: ErdValues, { protocol }: ProtocolOption): ApplianceDescription {
  const resolved = [...resolveProperties(values, { protocol }).values()];
  return {
    kind: tableFor(values).kind,
    properties: resolved.map(({ property }) => property),
    state: Object.fromEntries(resolved.map(({ property, value }) => [property.name, value])),
  };
}
