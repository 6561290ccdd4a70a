import { InputError, quote } from "@hvac/core";
import { buildPayload, decodeRecords, erdBytes, recordBytes, type ErdValue } from "@hvac/gea2-framing";

/**
 * A GEA3 ERD message. A `result` of 0 is success. Otherwise, for a read: 1 unsupported, 2 busy. For a write:
 * 1 unsupported, 2 incorrect size, 3 busy. For a subscription: 1 none is free.
 */
export type Gea3Message =
  | { readonly type: "readRequest"; readonly requestId: number; readonly erd: number }
  | {
      readonly type: "readResponse";
      readonly requestId: number;
      readonly result: number;
      readonly erd: number;
      /** Always there on success. */
      readonly data?: Uint8Array;
    }
  | { readonly type: "writeRequest"; readonly requestId: number; readonly erd: number; readonly data: Uint8Array }
  | { readonly type: "writeResponse"; readonly requestId: number; readonly result: number; readonly erd: number }
  | { readonly type: "subscribeRequest"; readonly requestId: number; readonly retain: boolean }
  | { readonly type: "subscribeResponse"; readonly requestId: number; readonly result: number }
  | {
      readonly type: "publication";
      readonly context: number;
      readonly requestId: number;
      readonly values: readonly ErdValue[];
    }
  | { readonly type: "publicationAck"; readonly context: number; readonly requestId: number }
  | { readonly type: "hostStartup" };

/** `invalid` is a malformed ERD message; `other` is any other command. */
export type DecodedGea3Message = Gea3Message | { readonly type: "invalid" } | { readonly type: "other" };

const COMMANDS = {
  readRequest: 0xa0,
  readResponse: 0xa1,
  writeRequest: 0xa2,
  writeResponse: 0xa3,
  subscribeRequest: 0xa4,
  subscribeResponse: 0xa5,
  publication: 0xa6,
  publicationAck: 0xa7,
  hostStartup: 0xa8,
} as const;

/** What each `result` means, by its number. */
export const RESULTS = {
  readResponse: ["ok", "not supported", "busy"],
  writeResponse: ["ok", "not supported", "incorrect size", "busy"],
  subscribeResponse: ["ok", "no free subscription"],
} as const;

/** Reads a frame's payload as an ERD message. It never throws. */
export function decodeGea3Message(payload: Uint8Array): DecodedGea3Message {
  const { length } = payload;
  const invalid = { type: "invalid" } as const;
  const [command, requestId = 0, result = 0, count = 0] = payload;
  const erdAt = (at: number): number => ((payload[at] ?? 0) << 8) | (payload[at + 1] ?? 0);
  const recordAt = (at: number): ErdValue | undefined => decodeRecords(payload.subarray(at), 1)?.[0];
  switch (command) {
    case COMMANDS.readRequest:
      return length === 4 ? { type: "readRequest", requestId, erd: erdAt(2) } : invalid;
    case COMMANDS.readResponse: {
      const value = length === 5 && result !== 0 ? { erd: erdAt(3) } : recordAt(3);
      return value && result in RESULTS.readResponse ? { type: "readResponse", requestId, result, ...value } : invalid;
    }
    case COMMANDS.writeRequest: {
      const value = recordAt(2);
      return value ? { type: "writeRequest", requestId, ...value } : invalid;
    }
    case COMMANDS.writeResponse:
      if (length !== 5 || !(result in RESULTS.writeResponse)) return invalid;
      return { type: "writeResponse", requestId, result, erd: erdAt(3) };
    case COMMANDS.subscribeRequest:
      return length === 3 && result <= 1 ? { type: "subscribeRequest", requestId, retain: result === 1 } : invalid;
    case COMMANDS.subscribeResponse:
      if (length !== 3 || !(result in RESULTS.subscribeResponse)) return invalid;
      return { type: "subscribeResponse", requestId, result };
    case COMMANDS.publication: {
      const values = length >= 4 && decodeRecords(payload.subarray(4), count);
      return values ? { type: "publication", ...publicationIds(payload), values } : invalid;
    }
    case COMMANDS.publicationAck:
      return length === 3 ? { type: "publicationAck", ...publicationIds(payload) } : invalid;
    case COMMANDS.hostStartup:
      return length === 1 ? { type: "hostStartup" } : invalid;
    default:
      return { type: "other" };
  }
}

function publicationIds([, context = 0, requestId = 0]: Uint8Array): { context: number; requestId: number } {
  return { context, requestId };
}

/** The payload for a frame. Throws an `InputError` for a field out of range, or a message too long for one frame. */
export function encodeGea3Message(message: Gea3Message): Uint8Array {
  if ("result" in message && !(message.result in RESULTS[message.type]))
    throw new InputError(`A ${message.type} has no result ${quote(message.result)}.`);
  return buildPayload([COMMANDS[message.type], ...fieldBytes(message)]);
}

function fieldBytes(message: Gea3Message): number[] {
  switch (message.type) {
    case "readRequest":
      return [message.requestId, ...erdBytes(message.erd)];
    case "readResponse": {
      const { requestId, result, erd, data } = message;
      if (!data && result === 0) throw new InputError("A successful readResponse must have data.");
      return [requestId, result, ...(data ? recordBytes({ erd, data }) : erdBytes(erd))];
    }
    case "writeRequest":
      return [message.requestId, ...recordBytes(message)];
    case "writeResponse":
      return [message.requestId, message.result, ...erdBytes(message.erd)];
    case "subscribeRequest":
      return [message.requestId, message.retain ? 1 : 0];
    case "subscribeResponse":
      return [message.requestId, message.result];
    case "publication":
      return [message.context, message.requestId, message.values.length, ...message.values.flatMap(recordBytes)];
    case "publicationAck":
      return [message.context, message.requestId];
    case "hostStartup":
      return [];
    default:
      throw new InputError(`A GEA3 message of type ${quote((message as { type: unknown }).type)} cannot be encoded.`);
  }
}
