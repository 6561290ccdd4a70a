import { commandOf, type FrameError, type ValidFrame } from "@hvac/vmi-codec";
import type { CapturedPacket } from "@hvac/vmi/capture";

const STATE_TYPE = 0x01;
const SERIAL_OFFSETS = { from: 5, to: 9 };
const HIDDEN = "(hidden)";

export const DAMAGE: Record<FrameError, string> = {
  magic: "does not start with a5b6",
  truncated: "cut short, probably by a low MTU",
  checksum: "bad checksum",
  length: "too short for its type",
};

/** Several times as fast as core's portable `toHex`, which matters for a million packets. */
export const hexOf = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("hex");

export const byteText = (byte: number): string => `0x${byte.toString(16).padStart(2, "0")}`;

export const nameText = ({ name, type }: ValidFrame): string =>
  name === "UNKNOWN" ? `UNKNOWN ${byteText(type)}` : name;

/**
 * Whether this byte may be part of the unit's serial number. A damaged notification may be a STATE frame, which holds
 * that number, whatever its type byte says.
 */
export function isSerialByte({ direction, frame }: CapturedPacket, offset: number): boolean {
  const mayBeState = direction === "fromDevice" && (!frame.ok || frame.type === STATE_TYPE);
  return mayBeState && offset >= SERIAL_OFFSETS.from && offset < SERIAL_OFFSETS.to;
}

export function valueText(name: string, value: unknown, showSerial: boolean): string {
  if (typeof value === "number") return String(value);
  if (name === "serial" && !showSerial) return HIDDEN;
  if (typeof value !== "object" || value === null) return String(value);
  if (!Array.isArray(value)) return `{${fieldsText(value, showSerial)}}`;
  let text = "";
  for (const item of value) text += (text && " ") + valueText("", item, showSerial);
  return `[${text}]`;
}

/** A cache of the text " name=" for each field. Joining a line from fewer pieces is faster. */
const labels: Record<string, string> = {};

function fieldsText(fields: object, showSerial: boolean): string {
  let text = "";
  for (const name in fields) {
    const label = text === "" ? `${name}=` : (labels[name] ??= ` ${name}=`);
    text += label + valueText(name, (fields as Record<string, unknown>)[name], showSerial);
  }
  return text;
}

/** A cache of the text for each request, by param and value. Half of a log is the same few requests. */
const requestTexts = new Map<number, string>();

/** A frame's name and fields. A request is also named by what it asks for. */
export function frameText(frame: ValidFrame, showSerial: boolean): string {
  if (frame.name !== "REQUEST") {
    const fields = fieldsText(frame.fields, showSerial);
    return fields === "" ? nameText(frame) : `${nameText(frame)} ${fields}`;
  }
  const { param, value } = frame.fields;
  const key = (param << 8) | value;
  let text = requestTexts.get(key);
  if (text === undefined) {
    text = ["REQUEST", commandOf(frame)?.name ?? "unknown", `param=${byteText(param)}`, `value=${value}`].join(" ");
    requestTexts.set(key, text);
  }
  return text;
}

export function packetText(packet: CapturedPacket, showSerial: boolean): string {
  const { frame, status, value } = packet;
  if (frame.ok) return frameText(frame, showSerial) + (status === "echo" ? " (echo)" : "");
  const hex = hexOf(value).replace(/../g, (byte, at: number) =>
    !showSerial && isSerialByte(packet, at / 2) ? "xx" : byte,
  );
  return `DAMAGED (${DAMAGE[frame.error]}) ${hex}`.trimEnd();
}
