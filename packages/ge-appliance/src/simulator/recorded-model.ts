import { toHex } from "@hvac/core";
import { tableFor } from "../erds/tables/index.js";
import { writtenErd } from "../erds/tables/row.js";
import type { ErdValues } from "../erds/types.js";
import { MODELS, type Model } from "./models.js";

/** It can be in °C while its limits are in °F, so it is not held to them. */
const ROOM_SETPOINT = 0x7003;

/** A model of the appliance that gave these values. It takes the writes that its properties make. */
export function recordedModel(values: ErdValues): Model {
  const { rows } = tableFor(values);
  const writable = new Set(rows.map(writtenErd));
  const requests = Object.fromEntries(
    rows.flatMap(({ erd, write }) => (typeof write === "number" && values.has(erd) ? [[write, erd]] : [])),
  );
  // A request ERD's value in `erds` means "no request", so it must not be one that a client could ask for.
  const atRest = (erd: number, data: Uint8Array): string => (erd in requests ? "ff".repeat(data.length) : toHex(data));
  return {
    modelNumber: "",
    erds: [...values]
      .map(([erd, data]) => `${erd.toString(16)}${writable.has(erd) ? ":" : "="}${atRest(erd, data)}`)
      .join(" "),
    requests,
    limits: Object.values(MODELS).flatMap(({ limits }) => limits.filter(({ value }) => value.erd !== ROOM_SETPOINT)),
    behaviour: { settle: () => undefined, pass: () => undefined },
  };
}
