import type { Redaction, ScanAnswer, State, Value } from "@hvac/hub";
import type { ReportedErd } from "./format.js";
import type { Redactor } from "./redact.js";

/** Catches the ERDs that the driver does not list, but that a user's definitions file names. */
const IDENTIFYING_NAME = /serial.?number|(?:mac|\bip|bluetooth|\bble).?address|ssid|network.?name/i;
const IDENTIFYING_COLUMN = /^(?:mac|name|host|ssid|key|bc)$/i;

export function redactErd(
  { erd, data, name, fields }: ReportedErd,
  redaction: Redaction,
  redactor: Redactor,
): ReportedErd {
  const identifies =
    redaction.isIdentifyingErd?.(Number(erd)) === true ||
    IDENTIFYING_NAME.test([name, ...Object.keys(fields)].join()) ||
    redactor.isInBytes(data);
  return identifies
    ? { erd, data: redactor.placeholder(data), name, fields: {} }
    : { erd, data, name, fields: redactor.json(fields) };
}

export function redactColumns(columns: State, redactor: Redactor): State {
  const redact = (name: string, value: Value): Value => {
    if (IDENTIFYING_COLUMN.test(name)) return redactor.placeholder(String(value));
    return name === "hid" && typeof value === "string" ? redactor.firmware(value) : redactor.json(value);
  };
  return Object.fromEntries(Object.entries(columns).map(([name, value]) => [name, redact(name, value)]));
}

export function redactScan({ name, hid, subUnit, ...rest }: ScanAnswer, redactor: Redactor): ScanAnswer {
  return {
    ...redactor.json(rest),
    name: name && redactor.name(name),
    hid: hid && redactor.firmware(hid),
    subUnit: subUnit && { mid: redactor.json(subUnit.mid), name: subUnit.name && redactor.name(subUnit.name) },
  };
}
