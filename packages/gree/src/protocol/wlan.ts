// The two messages that put a unit on a Wi-Fi network. Neither has an envelope, and neither is encrypted.
import { openDatagram, toDatagram, typeOf } from "./envelope.js";
import { optionalCount } from "./fields.js";
import { parseMac } from "./mac.js";

/** The answer to a `wlan`. A `code` of 200 means that the unit read the message, not that it has joined. */
export interface RetReply {
  readonly code: number;
  readonly mac: string | null;
}

export function encodeWlan(ssid: string, password: string): Uint8Array {
  return toDatagram({ psw: password, ssid, t: "wlan" });
}

/** Gives `undefined` for any other datagram. Never throws. */
export function decodeRet(data: Uint8Array): RetReply | undefined {
  const opened = openDatagram(data, undefined);
  if (opened.kind === "ignored" || typeOf(opened.envelope) !== "ret") return undefined;
  return { code: optionalCount(opened.envelope.r) ?? 200, mac: parseMac(opened.envelope.mac) };
}
