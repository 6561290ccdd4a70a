import { applianceType } from "./appliance-types.js";
import { readValue } from "./layouts/index.js";
import { topicText } from "./text.js";
import type { ErdValues } from "./types.js";

/** Who an appliance says it is. Each part is `null` while unknown, and when the appliance leaves it blank. */
export interface GeIdentity {
  /** ERD 0x0008. A water heater is 0. */
  readonly typeCode: number | null;
  readonly typeName: string | null;
  readonly model: string | null;
  readonly serial: string | null;
  /** The application version, as `a.b.c.d`. */
  readonly firmware: string | null;
  readonly brand: string | null;
  /** `<typeName>_<model>_<serial>`, safe in an MQTT topic. It is not unique without a serial number. */
  readonly deviceId: string | null;
}

const [MODEL, SERIAL, TYPE, FIRMWARE, BRAND] = [0x0001, 0x0002, 0x0008, 0x003a, 0x0099];
export const IDENTITY_ERDS = [TYPE, MODEL, SERIAL, FIRMWARE, BRAND];

export function readTypeCode(values: ErdValues): number | null {
  return values.get(TYPE)?.[0] ?? null;
}

export function geDeviceId(typeCode: number, model: Uint8Array, serial: Uint8Array): string {
  return `${applianceType(typeCode).name}_${topicText(model)}_${topicText(serial)}`;
}

/** A model or serial number that is not among `values` counts as blank in the device id. */
export function readIdentity(values: ErdValues): GeIdentity {
  const text = (erd: number): string | null => {
    const value = readValue(values, erd);
    return typeof value === "string" && value !== "" ? value : null;
  };
  const bytes = (erd: number): Uint8Array => values.get(erd) ?? new Uint8Array();
  const typeCode = readTypeCode(values);
  return {
    typeCode,
    typeName: typeCode === null ? null : applianceType(typeCode).name,
    model: text(MODEL),
    serial: text(SERIAL),
    firmware: text(FIRMWARE),
    brand: text(BRAND),
    deviceId: typeCode === null ? null : geDeviceId(typeCode, bytes(MODEL), bytes(SERIAL)),
  };
}
