import { InputError, quote } from "@hvac/core";
import type { ValidFrame } from "./decode.js";
import { frame, TYPES } from "./framing.js";
import { localTimePayload, type LocalTime } from "./local-time.js";
import { schedulePayload, weekDayPayload, type ScheduleSlot, type WeekSlot } from "./schedules.js";
import { flag, LIMITS, requireObject, speedNumber, SPEEDS, whole, type Speed } from "./values.js";

/** The allow-list: everything that can be sent to a unit. `LIMITS` has the ranges. */
export type Command =
  | {
      readonly name: "readState";
      /** Sends `00` as byte 3, as the vendor's app does once a connection. No unit is known to need it. */
      readonly opening?: boolean;
    }
  // The app sends `greet` once a connection, and gets a constant of type 0x50.
  | { readonly name: "readSensors" | "readProbes" | "readBypass" | "scheduleInfo" | "readSchedule" | "greet" | "blink" }
  // Each one flips the setting, so it is never safe to resend without reading first.
  | { readonly name: "toggleNightBoost" }
  | { readonly name: "fanSpeed"; readonly speed: Speed }
  | { readonly name: "boost" | "preheat" | "timeSlots" | "fixedAirflow"; readonly on: boolean }
  | { readonly name: "holiday"; readonly days: number }
  // A `preheatTarget` also starts the heater, and a target of 0 stops it.
  | { readonly name: "summerLimit" | "preheatTarget"; readonly celsius: number }
  | { readonly name: "clock"; readonly localTime: LocalTime }
  | {
      readonly name: "writeSchedule";
      readonly slots: readonly ScheduleSlot[];
      /**
       * The `payload` of the SCHEDULE frame that is being changed. Its unknown first byte is carried through, and an
       * hour may keep a temperature that is outside `LIMITS`.
       */
      readonly previous?: Uint8Array;
    }
  | {
      readonly name: "writeWeekDay";
      /** 1 is Monday. */
      readonly day: number;
      /** At most five, in any order. */
      readonly slots: readonly WeekSlot[];
    };

type Request = Exclude<Command, { name: "clock" | "writeSchedule" | "writeWeekDay" }>;

// A unit asks for no authentication, and a factory reset (0x13) is one bit away from reading its state (0x03). So add a
// parameter here only if it is proven safe.
const PARAMS: Record<Request["name"], number> = {
  blink: 0x02,
  readState: 0x03,
  readSensors: 0x06,
  readProbes: 0x07,
  toggleNightBoost: 0x0b,
  readBypass: 0x14,
  summerLimit: 0x17,
  fanSpeed: 0x18,
  boost: 0x19,
  holiday: 0x1a,
  fixedAirflow: 0x1b,
  preheatTarget: 0x1c,
  timeSlots: 0x1d,
  scheduleInfo: 0x26,
  readSchedule: 0x27,
  greet: 0x2c,
  preheat: 0x2f,
};
const REQUEST_NAMES = Object.keys(PARAMS) as Request["name"][];

function valueOf(request: Request): number {
  switch (request.name) {
    case "fanSpeed":
      return speedNumber("The fan speed", request.speed);
    case "boost":
    case "preheat":
    case "timeSlots":
    case "fixedAirflow":
      return flag(`"on" of ${request.name}`, request.on);
    case "holiday":
      return whole("The number of holiday days", request.days, LIMITS.holidayDays);
    case "summerLimit":
      return whole("The summer limit in °C", request.celsius, LIMITS.summerLimitC);
    case "preheatTarget":
      return request.celsius === 0 ? 0 : whole("A preheat target other than 0", request.celsius, LIMITS.preheatC);
    default:
      return 0;
  }
}

function requestOf(name: Request["name"], value: number): Request | null {
  switch (name) {
    case "fanSpeed": {
      const speed = SPEEDS[value];
      return speed ? { name, speed } : null;
    }
    case "boost":
    case "preheat":
    case "timeSlots":
    case "fixedAirflow":
      return value <= 1 ? { name, on: value === 1 } : null;
    case "holiday":
      return { name, days: value };
    case "summerLimit":
    case "preheatTarget":
      return { name, celsius: value };
    default:
      return { name };
  }
}

/** The frame to write. Throws an `InputError` for an unknown command or a value out of range. */
export function encodeCommand(command: Command): Uint8Array {
  requireObject("A command", command);
  switch (command.name) {
    case "clock":
      return frame(TYPES.CLOCK, localTimePayload(command.localTime), "full");
    case "writeSchedule": {
      const { slots, previous } = command;
      const payload = schedulePayload(
        slots,
        previous?.[0] ?? 0,
        (hour, celsius) => previous?.[1 + 2 * hour] === celsius,
      );
      return frame(TYPES.SCHEDULE_WRITE, payload, "full");
    }
    case "writeWeekDay":
      return frame(TYPES.WEEK_DAY_WRITE, weekDayPayload(command.day, command.slots), "full");
    default: {
      if (!REQUEST_NAMES.includes(command.name)) {
        const allowed = [...REQUEST_NAMES, "clock", "writeSchedule", "writeWeekDay"].join(", ");
        throw new InputError(`Unknown command ${quote(command.name)}. Allowed: ${allowed}.`);
      }
      const byte3 = command.name === "readState" && command.opening ? 0 : undefined;
      return frame(TYPES.REQUEST, [PARAMS[command.name], 0, 0, 0, valueOf(command)], "full", byte3);
    }
  }
}

function candidateOf(decoded: ValidFrame): Command | null {
  switch (decoded.name) {
    case "REQUEST": {
      const name = REQUEST_NAMES.find((other) => PARAMS[other] === decoded.fields.param);
      return name ? requestOf(name, decoded.fields.value) : null;
    }
    case "CLOCK":
      return { name: "clock", ...decoded.fields };
    case "SCHEDULE_WRITE":
      return { name: "writeSchedule", ...decoded.fields, previous: decoded.payload };
    case "WEEK_DAY_WRITE":
      return { name: "writeWeekDay", ...decoded.fields };
    default:
      return null;
  }
}

/** The command that a frame carries, or `null` if `encodeCommand` would refuse it. */
export function commandOf(decoded: ValidFrame): Command | null {
  const command = candidateOf(decoded);
  try {
    if (command) encodeCommand(command);
    return command;
  } catch (thrown) {
    if (thrown instanceof InputError) return null;
    throw thrown;
  }
}
