import { InputError, quote } from "@hvac/core";
import { buildPayload, decodeRecords, erdBytes, recordBytes, type ErdValue } from "@hvac/gea2-framing";

/** A GEA2 ERD message. A response with an empty list is a refusal, and does not say of what. */
export type Gea2Message =
  | { readonly type: "readRequest"; readonly erds: readonly number[] }
  | { readonly type: "readResponse"; readonly values: readonly ErdValue[] }
  | { readonly type: "writeRequest"; readonly values: readonly ErdValue[] }
  | { readonly type: "writeResponse"; readonly erds: readonly number[] }
  | { readonly type: "publication"; readonly values: readonly ErdValue[] }
  | { readonly type: "publicationAck" };

/** `invalid` is a malformed ERD message; `other` is any other command. */
export type DecodedGea2Message = Gea2Message | { readonly type: "invalid" } | { readonly type: "other" };

const READ = 0xf0;
const WRITE = 0xf1;
const PUBLICATION = 0xf5;

/** Reads a frame's payload as an ERD message. It never throws. */
export function decodeGea2Message(payload: Uint8Array): DecodedGea2Message {
  const [command, count] = payload;
  if (command !== READ && command !== WRITE && command !== PUBLICATION) return { type: "other" };
  if (count === undefined) return { type: command === PUBLICATION ? "publicationAck" : "invalid" };
  const list = payload.subarray(2);
  // A request and its response share a command. Only the length tells bare ERDs from records.
  if (list.length === 2 * count && (command === WRITE || (command === READ && count > 0))) {
    const view = new DataView(list.buffer, list.byteOffset, list.length);
    const erds = Array.from({ length: count }, (_, index) => view.getUint16(2 * index));
    return { type: command === READ ? "readRequest" : "writeResponse", erds };
  }
  const values = decodeRecords(list, count);
  if (!values) return { type: "invalid" };
  if (command === PUBLICATION) return { type: "publication", values };
  return { type: command === READ ? "readResponse" : "writeRequest", values };
}

/** The payload for a frame. Throws an `InputError` for a message that does not fit in one, or an empty request. */
export function encodeGea2Message(message: Gea2Message): Uint8Array {
  const counted = (command: number, items: number[][]): Uint8Array => {
    // A request with no ERDs would have the same bytes as a refusal.
    if (!items.length && message.type.endsWith("Request")) throw new InputError("A request must name an ERD.");
    return buildPayload([command, items.length, ...items.flat()]);
  };
  switch (message.type) {
    case "readRequest":
      return counted(READ, message.erds.map(erdBytes));
    case "readResponse":
      return counted(READ, message.values.map(recordBytes));
    case "writeRequest":
      return counted(WRITE, message.values.map(recordBytes));
    case "writeResponse":
      return counted(WRITE, message.erds.map(erdBytes));
    case "publication":
      return counted(PUBLICATION, message.values.map(recordBytes));
    case "publicationAck":
      return Uint8Array.of(PUBLICATION);
    default:
      throw new InputError(`A GEA2 message of type ${quote((message as { type: unknown }).type)} cannot be encoded.`);
  }
}
