import { InputError, quote, requireName } from "@hvac/core";
import type { ValidFrame } from "@hvac/vmi-codec";
import type { CapturedPacket } from "@hvac/vmi/capture";
import { byteText, frameText, isSerialByte, nameText, valueText } from "./describe.js";
import { prefixText } from "./prefix.js";
import { headings, originOf, type View, type ViewOptions } from "./view.js";

const PAYLOAD_OFFSET = 5;
/** How many earlier frames are kept for comparing. A real log needs a dozen for each unit. */
const MAX_REMEMBERED = 4096;

const NAMES = Object.keys({
  STATE: 0,
  SENSORS: 0,
  PROBES: 0,
  BYPASS: 0,
  SCHEDULE: 0,
  SCHEDULE_INFO: 0,
  WEEK_PROGRAMME: 0,
  ACK: 0,
  REQUEST: 0,
  CLOCK: 0,
  SCHEDULE_WRITE: 0,
  WEEK_DAY_WRITE: 0,
  UNKNOWN: 0,
} satisfies Record<ValidFrame["name"], 0>);

/** A name or a type byte. */
export type FrameType = string | number;

export function parseType(text: string): FrameType {
  if (!/^(0x[\da-f]+|\d+)$/i.test(text)) return requireName("packet type", text, NAMES);
  if (Number(text) > 0xff) throw new InputError(`The packet type ${quote(text)} is not from 0x00 to 0xff.`);
  return Number(text);
}

/** A side is null where that frame is too short to have the byte. */
interface ByteChange {
  offset: number;
  from: number | null;
  to: number | null;
}

interface FieldChange {
  name: string;
  from: unknown;
  to: unknown;
}

function changedBytes(before: Uint8Array, after: Uint8Array): ByteChange[] {
  const changes: ByteChange[] = [];
  for (let at = 0; at < Math.max(before.length, after.length); at++)
    if (before[at] !== after[at])
      changes.push({ offset: PAYLOAD_OFFSET + at, from: before[at] ?? null, to: after[at] ?? null });
  return changes;
}

function changedFields(from: unknown, to: unknown, name = ""): FieldChange[] {
  if (typeof from !== "object" || typeof to !== "object" || !from || !to)
    return from === to || name === "payload" ? [] : [{ name, from: from ?? null, to: to ?? null }];
  const [before, after] = [from as Record<string, unknown>, to as Record<string, unknown>];
  return Object.keys({ ...before, ...after }).flatMap((key) =>
    changedFields(before[key], after[key], name ? `${name}.${key}` : key),
  );
}

function changeLines(packet: CapturedPacket, bytes: ByteChange[], fields: FieldChange[], showSerial: boolean): string {
  const side = (offset: number, byte: number | null): string =>
    byte === null ? "none" : !showSerial && isSerialByte(packet, offset) ? "xx" : `${byteText(byte)} (${byte})`;
  return [
    ...bytes.map(({ offset, from, to }) => `byte ${offset}: ${side(offset, from)} -> ${side(offset, to)}`),
    ...fields.map(
      ({ name, from, to }) => `${name}: ${valueText(name, from, showSerial)} -> ${valueText(name, to, showSerial)}`,
    ),
  ]
    .map((line) => `         ${line}\n`)
    .join("");
}

/** What changed from one packet of a type to the next. With no type, that is every type but REQUEST. */
export function changesView(type: FrameType | undefined, options: ViewOptions, tell: (message: string) => void): View {
  const heading = headings(options);
  const earlier = new Map<string, { record: number; frame: ValidFrame }>();
  const remember = (key: string, record: number, frame: ValidFrame): void => {
    if (earlier.size >= MAX_REMEMBERED && !earlier.has(key)) earlier.clear();
    earlier.set(key, { record, frame });
  };
  let compared = 0;
  let changed = 0;
  return {
    packet(packet, file) {
      const { frame, record, direction, unixMicros } = packet;
      if (!frame.ok || packet.status === "echo") return "";
      // Identify a unit by its address if the log has one, so that it is followed across its connections.
      const unit = packet.address ?? `${packet.adapter}/${packet.connection}`;
      if (direction === "toDevice") remember(unit, record, frame);
      if (type === undefined ? frame.name === "REQUEST" : type !== frame.name && type !== frame.type) return "";
      const key = `${unit} ${direction} ${frame.type}`;
      const before = earlier.get(key);
      remember(key, record, frame);
      if (!before) return "";
      compared++;
      const bytes = changedBytes(before.frame.payload, frame.payload);
      if (bytes.length === 0) return "";
      changed++;

      const fields = changedFields(before.frame.fields, frame.fields);
      const command = direction === "fromDevice" ? earlier.get(unit)?.frame : undefined;
      const after = !command ? null : command.name === "REQUEST" ? frameText(command, false) : nameText(command);
      if (options.json) {
        const line = { record, previousRecord: before.record, unixMicros, direction, type: frame.type };
        return `${JSON.stringify({ ...line, name: frame.name, after, bytes, fields, ...originOf(packet, file, options) })}\n`;
      }
      const title = `${nameText(frame)} since record ${before.record}${after === null ? "" : `, after ${after}`}`;
      return `${heading(packet, file)}${prefixText(packet)}${title}\n${changeLines(packet, bytes, fields, options.showSerial)}`;
    },
    endFile: () => earlier.clear(),
    end() {
      if (compared === 0) tell("Nothing to compare: no file has two such packets from one unit.");
      else if (changed === 0) tell(`No byte changed in ${compared} ${compared === 1 ? "comparison" : "comparisons"}.`);
      return "";
    },
  };
}
