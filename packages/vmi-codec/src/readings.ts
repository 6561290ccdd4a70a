import { PAYLOAD_BYTES, PAYLOAD_OFFSET, payloadOf } from "./framing.js";
import { BYTE, formatId, parseId, SIGNED_BYTE, whole, WORD } from "./values.js";

/** A wireless sensor. Values are as sent, so they may be a stray 0, or 255 for a missing reading. */
export interface Sensor {
  /** Its place in the frame, 0 to 9. */
  readonly slot: number;
  /** 8 upper-case hex digits. */
  readonly id: string;
  /** 0 unknown, 1 living room, 2 kitchen, 3 and 4 bathrooms, 5 to 8 bedrooms, 9 cellar. */
  readonly room: number;
  /** 1 CO2, 2 temperature, 3 remote control, 4 box, 5 Nanosense. The first of kind 3 gives the room's reading. */
  readonly kind: number;
  /** Every kind but 1. */
  readonly temperatureC?: number;
  /** Kind 1 only. */
  readonly co2Ppm?: number;
  readonly humidityPct: number;
}

/** A wired probe. Values are as sent, so they may be a stray 0, or 255 for a missing reading. */
export interface Probe {
  /** Its place in the frame, 0 to 4: 0 is the heater outlet and 1 the air inlet. */
  readonly slot: number;
  readonly location: number;
  readonly temperatureC: number;
  readonly humidityPct: number;
}

/** The fields of a BYPASS frame. */
export interface Bypass {
  readonly positionPct: number;
  readonly temperatureC: number;
  /** The byte as sent; its values are unknown. */
  readonly forced: number;
  readonly requestedPositionPct: number;
}

interface Table {
  readonly count: number;
  readonly entryBytes: number;
}

const SENSORS: Table = { count: 10, entryBytes: 10 };
const PROBES: Table = { count: 5, entryBytes: 5 };
const CO2_KIND = 1;
const NO_PROBE = 8;

function entryOffsets({ count, entryBytes }: Table, view: DataView): number[] {
  const length = Math.min(count, Math.floor((view.byteLength - PAYLOAD_OFFSET) / entryBytes));
  return Array.from({ length }, (_, slot) => PAYLOAD_OFFSET + slot * entryBytes);
}

function slotOffset({ count, entryBytes }: Table, slot: number): number {
  return PAYLOAD_OFFSET + entryBytes * whole("slot", slot, { min: 0, max: count - 1 });
}

export function readSensors(view: DataView): Sensor[] {
  return entryOffsets(SENSORS, view).flatMap((at, slot) => {
    const id = view.getUint32(at, true);
    const kind = view.getUint8(at + 5);
    if (id === 0 || kind === 0) return [];
    const value = kind === CO2_KIND ? { co2Ppm: view.getUint16(at + 6, true) } : { temperatureC: view.getInt8(at + 6) };
    return { slot, id: formatId(id), room: view.getUint8(at + 4), kind, ...value, humidityPct: view.getUint8(at + 8) };
  });
}

export function sensorsPayload(sensors: readonly Sensor[]): Uint8Array {
  return payloadOf(PAYLOAD_BYTES.SENSORS, (view) => {
    for (const at of entryOffsets(SENSORS, view)) view.setUint8(at, 0xff);
    for (const sensor of sensors) {
      const at = slotOffset(SENSORS, sensor.slot);
      view.setUint32(at, parseId("id", sensor.id), true);
      view.setUint8(at + 4, whole("room", sensor.room, BYTE));
      view.setUint8(at + 5, whole("kind", sensor.kind, BYTE));
      if (sensor.kind === CO2_KIND) view.setUint16(at + 6, whole("co2Ppm", sensor.co2Ppm, WORD), true);
      else view.setInt8(at + 6, whole("temperatureC", sensor.temperatureC, SIGNED_BYTE));
      view.setUint8(at + 8, whole("humidityPct", sensor.humidityPct, BYTE));
    }
  });
}

export function readProbes(view: DataView): Probe[] {
  return entryOffsets(PROBES, view).flatMap((at, slot) => {
    const location = view.getUint8(at);
    if (location === NO_PROBE) return [];
    return { slot, location, temperatureC: view.getInt8(at + 1), humidityPct: view.getUint8(at + 3) };
  });
}

export function probesPayload(probes: readonly Probe[]): Uint8Array {
  return payloadOf(PAYLOAD_BYTES.PROBES, (view) => {
    for (const at of entryOffsets(PROBES, view)) view.setUint8(at, NO_PROBE);
    for (const probe of probes) {
      const at = slotOffset(PROBES, probe.slot);
      view.setUint8(at, whole("location", probe.location, BYTE));
      view.setInt8(at + 1, whole("temperatureC", probe.temperatureC, SIGNED_BYTE));
      view.setUint8(at + 3, whole("humidityPct", probe.humidityPct, BYTE));
    }
  });
}

export function readBypass(view: DataView): Bypass {
  return {
    positionPct: view.getUint8(5),
    temperatureC: view.getInt8(8),
    forced: view.getUint8(21),
    requestedPositionPct: view.getUint8(22),
  };
}

export function bypassPayload(bypass: Bypass): Uint8Array {
  return payloadOf(PAYLOAD_BYTES.BYPASS, (view) => {
    view.setUint8(5, whole("positionPct", bypass.positionPct, BYTE));
    view.setInt8(8, whole("temperatureC", bypass.temperatureC, SIGNED_BYTE));
    view.setUint8(21, whole("forced", bypass.forced, BYTE));
    view.setUint8(22, whole("requestedPositionPct", bypass.requestedPositionPct, BYTE));
  });
}
