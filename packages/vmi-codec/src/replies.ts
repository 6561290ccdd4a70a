import { fromHex, InputError, quote } from "@hvac/core";
import { frame, PAYLOAD_OFFSET, TYPES, type ChecksumRule } from "./framing.js";
import { GATT } from "./gatt.js";
import { bypassPayload, probesPayload, sensorsPayload, type Bypass, type Probe, type Sensor } from "./readings.js";
import { schedulePayload, weekPayload, type ScheduleSlot, type WeekProgramme } from "./schedules.js";
import { statePayload, type StateFields } from "./state.js";
import { requireObject, whole } from "./values.js";

/**
 * What a simulated unit can send, shaped as `decodeFrame` gives it. `UNKNOWN` is always type 0x50, the answer to
 * `greet`: with a free choice of type, a reply could double as any command.
 */
export type Reply =
  | { readonly name: "STATE"; readonly fields: StateFields }
  | { readonly name: "SENSORS"; readonly fields: { readonly sensors: readonly Sensor[] } }
  | { readonly name: "PROBES"; readonly fields: { readonly probes: readonly Probe[] } }
  | { readonly name: "BYPASS"; readonly fields: Bypass }
  | { readonly name: "WEEK_PROGRAMME"; readonly fields: WeekProgramme }
  | { readonly name: "SCHEDULE"; readonly fields: { readonly slots: readonly ScheduleSlot[] } }
  | { readonly name: "SCHEDULE_INFO" | "UNKNOWN"; readonly fields: { readonly payload: string } }
  | { readonly name: "ACK" };

const GREETING_TYPE = 0x50;
const PAYLOAD_SIZE = { min: 0, max: GATT.notificationBytes - PAYLOAD_OFFSET - 1 };

function contentOf(reply: Reply): [type: number, payload: ArrayLike<number>] {
  switch (reply.name) {
    case "STATE":
      return [TYPES.STATE, statePayload(reply.fields)];
    case "SENSORS":
      return [TYPES.SENSORS, sensorsPayload(reply.fields.sensors)];
    case "PROBES":
      return [TYPES.PROBES, probesPayload(reply.fields.probes)];
    case "BYPASS":
      return [TYPES.BYPASS, bypassPayload(reply.fields)];
    case "WEEK_PROGRAMME":
      return [TYPES.WEEK_PROGRAMME, weekPayload(reply.fields)];
    case "SCHEDULE":
      return [TYPES.SCHEDULE, schedulePayload(reply.fields.slots, 0, () => true)];
    case "SCHEDULE_INFO":
      return [TYPES.SCHEDULE_INFO, fromHex(reply.fields.payload)];
    case "UNKNOWN":
      return [GREETING_TYPE, fromHex(reply.fields.payload)];
    case "ACK":
      return [TYPES.ACK, []];
    default:
      throw new InputError(`${quote((reply as { name: unknown }).name)} is not a reply.`);
  }
}

/** A notification, padded to 182 bytes. Throws an `InputError` for a value that does not fit. Default rule: "short". */
export function encodeReply(reply: Reply, rule: ChecksumRule = "short"): Uint8Array {
  requireObject("A reply", reply);
  const [type, payload] = contentOf(reply);
  whole("The payload's size", payload.length, PAYLOAD_SIZE);
  const padded = new Uint8Array(GATT.notificationBytes);
  padded.set(frame(type, payload, rule));
  return padded;
}
