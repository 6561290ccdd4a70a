import type { DecodedGea2Message, Gea2Message } from "@hvac/gea2-erd-client";
import type { Packet } from "@hvac/gea2-framing";
import type { Board } from "./board.js";
import { takeRecords, type Surroundings } from "./surroundings.js";

/** A payload less the command and the count. */
export const GEA2_RECORD_ROOM_BYTES = 246;

export const READ_REFUSAL: Gea2Message = { type: "readResponse", values: [] };

/** Carries out a GEA2 message, and gives what the board sends back. */
export function answerGea2(
  board: Board,
  { src, dst }: Packet,
  message: DecodedGea2Message,
  { quirks, onRequest }: Surroundings,
): Gea2Message[] {
  const { address } = board;
  switch (message.type) {
    case "readRequest": {
      for (const erd of message.erds) onRequest({ type: "read", address, src, dst, erd });
      const values = message.erds.slice(0, quirks.firstErdOnly ? 1 : undefined).flatMap((erd) => {
        const data = board.read(erd);
        return data ? [{ erd, data }] : [];
      });
      if (values.length === 0) return quirks.silentOnUnsupported || quirks.noErds ? [] : [READ_REFUSAL];
      if (quirks.oneResponsePerErd) return values.map((value) => ({ type: "readResponse", values: [value] }));
      return [{ type: "readResponse", values: takeRecords(values, GEA2_RECORD_ROOM_BYTES) }];
    }
    case "writeRequest": {
      for (const { erd } of message.values) onRequest({ type: "write", address, src, dst, erd });
      const erds = message.values.filter(({ erd, data }) => board.write(erd, data) === "ok").map(({ erd }) => erd);
      return quirks.noErds ? [] : [{ type: "writeResponse", erds }];
    }
    case "readResponse":
      return quirks.answersResponses ? [READ_REFUSAL] : [];
    case "writeResponse":
      return quirks.answersResponses ? [{ type: "writeResponse", erds: [] }] : [];
    default:
      return [];
  }
}
