import { isSecretErd } from "@hvac/ge-appliance";
import { decodeGea2Message } from "@hvac/gea2-erd-client";
import { decodeRecords, type ErdValue, type FrameEvent } from "@hvac/gea2-framing";
import { decodeGea3Message } from "@hvac/gea3-erd-client";

export type Message =
  | ReturnType<typeof decodeGea2Message>
  | ReturnType<typeof decodeGea3Message>
  | { readonly type: "records"; readonly command: string; readonly values: readonly ErdValue[] };

/** Boards tell each other their values with these commands, each followed by a count and that many ERD records. */
const RECORD_COMMANDS = [0xb8, 0xf6];

const hasRecordCommand = ([command = 0]: Uint8Array): boolean => RECORD_COMMANDS.includes(command);
const isParsed = ({ type }: Message): boolean => type !== "other" && type !== "invalid";

/**
 * GEA2 and GEA3 use the same framing but different command bytes, so the command tells which protocol it is. Boards
 * on a GEA2 bus may use GEA3's bytes for commands of their own, which are then unknown rather than malformed.
 */
export function decodeMessage(payload: Uint8Array, isGea2Bus: boolean): Message {
  if (hasRecordCommand(payload)) {
    const [command = 0, count] = payload;
    const values = count === undefined ? undefined : decodeRecords(payload.subarray(2), count);
    return values ? { type: "records", command: command.toString(16), values } : { type: "other" };
  }
  const gea2 = decodeGea2Message(payload);
  if (gea2.type !== "other") return gea2;
  const gea3 = decodeGea3Message(payload);
  return isGea2Bus && gea3.type === "invalid" ? { type: "other" } : gea3;
}

/** Whether a capture is of a GEA2 bus: GEA2's ACKs and messages far outnumber what reads as GEA3. */
export function looksLikeGea2(events: readonly FrameEvent[]): boolean {
  const payloads = events.flatMap((event) => (event.type === "packet" ? [event.packet.payload] : []));
  const count = (decode: (payload: Uint8Array) => Message): number => payloads.map(decode).filter(isParsed).length;
  const acks = events.filter(({ type }) => type === "ack").length;
  return acks + count(decodeGea2Message) > 10 * count(decodeGea3Message);
}

export function erdsIn(message: Message): readonly { erd: number; data?: Uint8Array | undefined }[] {
  if ("values" in message) return message.values;
  if ("erds" in message) return message.erds.map((erd) => ({ erd }));
  return "erd" in message ? [message] : [];
}

/** An ERD command that cannot be parsed is hidden if two of its bytes could be the number of a credential ERD. */
export function holdsSecret(payload: Uint8Array, message: Message): boolean {
  if (isParsed(message)) return erdsIn(message).some(({ erd, data }) => data && isSecretErd(erd));
  if (!hasRecordCommand(payload) && decodeMessage(payload, false).type === "other") return false;
  return payload.some(
    (high, at) => at > 0 && at + 2 < payload.length && isSecretErd((high << 8) | (payload[at + 1] ?? 0)),
  );
}
