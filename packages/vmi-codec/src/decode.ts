import { toHex } from "@hvac/core";
import { PAYLOAD_BYTES, PAYLOAD_OFFSET, TYPES, unframe, type Direction, type FrameError } from "./framing.js";
import { readLocalTime, type LocalTime } from "./local-time.js";
import { readBypass, readProbes, readSensors, type Bypass, type Probe, type Sensor } from "./readings.js";
import {
  readSchedule,
  readWeek,
  readWeekDay,
  type ScheduleSlot,
  type WeekProgramme,
  type WeekSlot,
} from "./schedules.js";
import { readState, type StateFields } from "./state.js";

/** A frame that passed its checks, with the fields of its type. */
export interface FrameOf<Name extends string, Fields> {
  readonly ok: true;
  readonly type: number;
  readonly name: Name;
  /** A copy. Its first byte is at offset 5 of the frame. */
  readonly payload: Uint8Array;
  /** Plain JSON. */
  readonly fields: Fields;
}

/** Told apart by `name`. A `payload` among the fields is hex. */
export type ValidFrame =
  | FrameOf<"REQUEST", { readonly param: number; readonly value: number }>
  | FrameOf<"CLOCK", { readonly localTime: LocalTime }>
  | FrameOf<"SCHEDULE_WRITE", { readonly slots: readonly ScheduleSlot[] }>
  | FrameOf<"WEEK_DAY_WRITE", { readonly day: number; readonly slots: readonly WeekSlot[] }>
  | FrameOf<"STATE", StateFields>
  | FrameOf<"SENSORS", { readonly sensors: readonly Sensor[] }>
  | FrameOf<"PROBES", { readonly probes: readonly Probe[] }>
  | FrameOf<"BYPASS", Bypass>
  | FrameOf<"WEEK_PROGRAMME", WeekProgramme>
  | FrameOf<"SCHEDULE", { readonly slots: readonly ScheduleSlot[] }>
  | FrameOf<"SCHEDULE_INFO", { readonly payload: string }>
  | FrameOf<"ACK", Record<string, never>>
  | FrameOf<"UNKNOWN", { readonly payload: string }>;

/** Bytes that are not a valid frame. */
export interface DamagedFrame {
  readonly ok: false;
  readonly error: FrameError;
  /** `null` if the magic is wrong, or the bytes end before the type. */
  readonly type: number | null;
}

/** What `decodeFrame` gives. Check `ok` first. */
export type Frame = ValidFrame | DamagedFrame;

type Layout = {
  [Name in ValidFrame["name"]]: readonly [
    name: Name,
    minPayloadBytes: number,
    read: (view: DataView, payload: Uint8Array) => Extract<ValidFrame, { name: Name }>["fields"],
  ];
}[ValidFrame["name"]];

const raw = (_: DataView, payload: Uint8Array): { payload: string } => ({ payload: toHex(payload) });
const UNKNOWN: Layout = ["UNKNOWN", 0, raw];
const REQUEST: Layout = [
  "REQUEST",
  PAYLOAD_BYTES.REQUEST,
  (view) => ({ param: view.getUint8(5), value: view.getUint8(9) }),
];

const LAYOUTS: Record<Direction, Partial<Record<number, Layout>>> = {
  toDevice: {
    [TYPES.REQUEST]: REQUEST,
    [TYPES.CLOCK]: ["CLOCK", PAYLOAD_BYTES.CLOCK, (view) => ({ localTime: readLocalTime(view) })],
    [TYPES.SCHEDULE_WRITE]: ["SCHEDULE_WRITE", PAYLOAD_BYTES.SCHEDULE, (view) => ({ slots: readSchedule(view) })],
    [TYPES.WEEK_DAY_WRITE]: ["WEEK_DAY_WRITE", PAYLOAD_BYTES.WEEK_DAY_WRITE, readWeekDay],
  },
  fromDevice: {
    [TYPES.STATE]: ["STATE", PAYLOAD_BYTES.STATE, readState],
    [TYPES.SENSORS]: ["SENSORS", 0, (view) => ({ sensors: readSensors(view) })],
    [TYPES.PROBES]: ["PROBES", 0, (view) => ({ probes: readProbes(view) })],
    [TYPES.BYPASS]: ["BYPASS", PAYLOAD_BYTES.BYPASS, readBypass],
    [TYPES.WEEK_PROGRAMME]: ["WEEK_PROGRAMME", PAYLOAD_BYTES.WEEK_PROGRAMME, readWeek],
    [TYPES.SCHEDULE]: ["SCHEDULE", PAYLOAD_BYTES.SCHEDULE, (view) => ({ slots: readSchedule(view) })],
    [TYPES.SCHEDULE_INFO]: ["SCHEDULE_INFO", 0, raw],
    [TYPES.ACK]: ["ACK", 0, () => ({})],
    // A unit can send a request back as a notification.
    [TYPES.REQUEST]: REQUEST,
  },
};

// Installer configuration and firmware, which only the vendor's app sends.
const OTHER_TYPES_TO_DEVICE = [0x11, 0x12, 0x13, 0x15, 0x17, 0x20, 0x21, 0x22];

/** Decodes one ATT value, with or without its padding. It never throws. */
export function decodeFrame(bytes: Uint8Array, direction: Direction): Frame {
  const body = unframe(bytes, direction);
  if (typeof body === "string") return { ok: false, error: body, type: body === "magic" ? null : (bytes[2] ?? null) };
  const view = new DataView(body.buffer);
  const type = view.getUint8(2);
  const payload = body.subarray(PAYLOAD_OFFSET);
  const [name, minPayloadBytes, read] = LAYOUTS[direction][type] ?? UNKNOWN;
  if (payload.length < minPayloadBytes) return { ok: false, error: "length", type };
  return { ok: true, type, name, payload, fields: read(view, payload) } as ValidFrame;
}

/**
 * Guesses the direction from the frame's type, for pasted hex. Use the real direction where it is known, since a
 * request that a unit echoes looks like one that was sent to it.
 */
export function directionOf(bytes: Uint8Array): Direction {
  const type = bytes[2] ?? 0;
  return type in LAYOUTS.toDevice || OTHER_TYPES_TO_DEVICE.includes(type) ? "toDevice" : "fromDevice";
}
