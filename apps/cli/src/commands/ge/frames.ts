import { InputError, toHex } from "@hvac/core";
import { explainErd, isSecretErd, loadDefinitions, type Definitions } from "@hvac/ge-appliance";
import { formatAddress, formatErd, FrameDecoder, type FrameEvent, type Packet } from "@hvac/gea2-framing";
import { Hub } from "@hvac/hub";
import { locate } from "../../access/locate.js";
import { commandLogger, untilStopped } from "../../context.js";
import { isNoise, readGea } from "../../pasted/gea.js";
import { Skipped } from "../../pasted/skipped.js";
import { pastedText } from "../../input.js";
import { formatMeaning } from "../../output/erds.js";
import { note, print, printJson, styled, warn } from "../../output/text.js";
import type { ErdFlags } from "./erd.js";
import { decodeMessage, erdsIn, holdsSecret, looksLikeGea2, type Message } from "./messages.js";

export interface DecodeGeaFlags extends ErdFlags {
  showSerial?: boolean;
}

type Printer = (event: FrameEvent) => void;

const REDACTED = "[redacted]";
const HIDDEN = "(hidden)";
const SERIAL_ERD = 0x0002;
/** The serial number's ERD and its size, as they stand in a message that cannot be parsed. */
const SERIAL_RECORD = Buffer.of(0x00, 0x02, 0x20);
const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, "0");

function toJson(packet: Packet, message: Message): string {
  const payload = holdsSecret(packet.payload, message) ? REDACTED : toHex(packet.payload);
  const line = { src: hex(packet.src, 2), dst: hex(packet.dst, 2), payload, message };
  return JSON.stringify(line, function (this: { erd?: number }, key, value: unknown) {
    if (key === "erd") return hex(value as number, 4);
    if (key === "erds") return (value as number[]).map((erd) => hex(erd, 4));
    if (!(value instanceof Uint8Array)) return value;
    return this.erd !== undefined && isSecretErd(this.erd) ? REDACTED : toHex(value);
  });
}

function toText(packet: Packet, message: Message, definitions: Definitions | undefined, showSerial: boolean): string {
  const parts = erdsIn(message).map(({ erd, data }) => {
    if (!data) return formatErd(erd);
    if (isSecretErd(erd)) return `${formatErd(erd)} ${REDACTED}`;
    if (erd === SERIAL_ERD && !showSerial) return `${formatErd(erd)} ${HIDDEN}`;
    return `${formatErd(erd)} ${toHex(data)} ${formatMeaning(explainErd(erd, data, definitions))}`.trim();
  });
  if ("result" in message && message.result !== 0) parts.push(`result ${message.result}`);
  if (parts.length === 0) {
    const hidesSerial = !showSerial && Buffer.from(packet.payload).includes(SERIAL_RECORD);
    const shown = hidesSerial ? HIDDEN : toHex(packet.payload);
    parts.push(styled("dim", holdsSecret(packet.payload, message) ? REDACTED : shown));
  }
  const type = message.type === "records" ? `records ${message.command.toUpperCase()}` : message.type;
  return `${formatAddress(packet.src)} → ${formatAddress(packet.dst)}  ${type.padEnd(14)}  ${parts.join("; ")}`;
}

async function framePrinter(flags: ErdFlags, isGea2Bus: boolean, showSerial: boolean): Promise<Printer> {
  const definitions = flags.definitions === undefined ? undefined : await loadDefinitions(flags.definitions);
  return (event) => {
    if (event.type === "packet") {
      const message = decodeMessage(event.packet.payload, isGea2Bus);
      print(flags.json ? toJson(event.packet, message) : toText(event.packet, message, definitions, showSerial));
    } else if (event.type === "discarded") {
      if (!flags.json) print(styled("yellow", `${event.byteCount} bytes discarded: ${event.reason}`));
      else if (event.reason !== "noise") printJson({ error: event.reason, byteCount: event.byteCount });
    }
  };
}

export async function decodeGea(input: string, flags: DecodeGeaFlags): Promise<void> {
  const skipped = new Skipped();
  const { events, endsInFrame } = readGea(await pastedText(input), skipped);
  skipped.notes().forEach(note);
  if (!endsInFrame && events.every(isNoise)) {
    throw new InputError("There is no GEA frame in this input. A frame starts with E2 and ends with E3.");
  }
  events.forEach(await framePrinter(flags, looksLikeGea2(events), flags.showSerial ?? false));
  if (!endsInFrame) return;
  if (flags.json) printJson({ error: "truncated" });
  else print(styled("yellow", "The input ends inside a frame"));
}

/** Only listens: it makes no client, so not even an ACK is sent. */
export async function sniff(typed: string, flags: ErdFlags): Promise<void> {
  const place = await locate(typed);
  if (place.hub) throw new InputError("The running hub holds this device's port. Stop the hub to listen on it.");
  const { url } = place.spec;
  const stream = await new Hub({ logger: commandLogger(flags) }).stream(place.spec);
  const show = await framePrinter(flags, /^\s*gea2/i.test(url), true);
  const decoder = new FrameDecoder();
  stream.on("data", (data) => decoder.push(data).forEach(show));
  await stream.open();
  let isDown = false;
  stream.on("open", () => (isDown = false));
  stream.on("down", (error) => {
    if (!isDown) warn(error.message);
    isDown = true;
  });
  const stopped = untilStopped();
  note(`Listening on ${stream.name}. Ctrl-C ends it.`);
  await stopped;
  await stream.close();
}
