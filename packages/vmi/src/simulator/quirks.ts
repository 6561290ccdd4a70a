/** What real units do, or may do, as switches. All are off by default; `VMI_QUIRKS` describes each. */
export interface VmiQuirks {
  /** Includes the last payload byte in its checksum. Default false. */
  fullChecksum?: boolean;
  /** Answers a sensor read with ACK, STATE, SENSORS and PROBES. Default false. */
  extraFrames?: boolean;
  /** Applies a setter, but answers with the state from before it. Default false. */
  staleReply?: boolean;
  /** Answers a setter, and changes nothing. Default false. */
  ignoresSetters?: boolean;
  /** Shows a setter's value, and takes it back 2 s later. Default false. */
  takesBackSetters?: boolean;
  /** Leaves the target at 0 when preheat is switched on. Default false. */
  preheatWithoutTarget?: boolean;
  /** Sends ACK, then drops the link and is away for 2 s. Default false. */
  dropsAfterScheduleWrite?: boolean;
  /** Stores a schedule, then drops the link with no ACK, for 2 s. Default false. */
  dropsBeforeAck?: boolean;
  /** Keeps its old schedule or week, whatever is written. Default false. */
  ignoresScheduleWrite?: boolean;
  /** Answers the write of a weekday with ACK, in place of silence. Default false. */
  acksWeekDay?: boolean;
  /** Takes at most 15 holiday days. Default false. */
  capsHoliday?: boolean;
  /** Reports 0 °C in every fifth reading of its probes or sensors. Default false. */
  strayReadings?: boolean;
  /** Reports 255 for the room's temperature and humidity. Default false. */
  missingRoomReading?: boolean;
  /** Notifies each request back on the Commands characteristic. Default false. */
  echoesRequests?: boolean;
  /** Cannot be connected to for 3 s after a link ends. Default false. */
  slowReconnect?: boolean;
}

/** One switch of `VmiQuirks`, for listing. */
export interface VmiQuirk {
  readonly name: keyof VmiQuirks;
  /** Its row in the protocol notes, such as "V7". */
  readonly id: string;
  readonly description: string;
}

/** Every switch. Quirks in the protocol notes that have no switch here are always simulated. */
export const VMI_QUIRKS: readonly VmiQuirk[] = [
  { id: "V1", name: "fullChecksum", description: "Includes the last payload byte in its checksum" },
  { id: "V2", name: "extraFrames", description: "Answers a sensor read with ACK, STATE, SENSORS and PROBES" },
  { id: "V3", name: "staleReply", description: "Applies a setter, but answers with the state from before it" },
  { id: "V3", name: "ignoresSetters", description: "Answers a setter, and changes nothing" },
  { id: "V3", name: "takesBackSetters", description: "Shows a setter's value, and takes it back 2 s later" },
  { id: "V6", name: "preheatWithoutTarget", description: "Leaves the target at 0 when preheat is switched on" },
  { id: "V7", name: "dropsAfterScheduleWrite", description: "Sends ACK, then drops the link and is away for 2 s" },
  { id: "V7", name: "dropsBeforeAck", description: "Stores a schedule, then drops the link with no ACK, for 2 s" },
  { id: "V7", name: "ignoresScheduleWrite", description: "Keeps its old schedule or week, whatever is written" },
  { id: "V7", name: "acksWeekDay", description: "Answers the write of a weekday with ACK, in place of silence" },
  { id: "V9", name: "capsHoliday", description: "Takes at most 15 holiday days" },
  { id: "V12", name: "strayReadings", description: "Reports 0 °C in every fifth reading of its probes or sensors" },
  { id: "V12", name: "missingRoomReading", description: "Reports 255 for the room's temperature and humidity" },
  { id: "V14", name: "echoesRequests", description: "Notifies each request back on the Commands characteristic" },
  { id: "V15", name: "slowReconnect", description: "Cannot be connected to for 3 s after a link ends" },
];
