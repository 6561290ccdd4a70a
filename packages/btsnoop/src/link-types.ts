// What a packet holds in pcap and pcapng, by the link type of its interface.
import { DirectionFinder } from "./directions.js";
import { notACapture } from "./limits.js";
import { H4_KINDS, type HciRecord, type RecordSink } from "./record.js";

const H4 = 187;
const H4_WITH_DIRECTION = 201;
const DIRECTION_BYTES = 4;
const OTHER_NAMES: Partial<Record<number, string>> = {
  1: "Ethernet",
  101: "IP",
  105: "Wi-Fi",
  113: "Linux network traffic",
  127: "Wi-Fi",
  220: "USB",
  249: "USB",
  251: "a Bluetooth radio sniffer",
  254: "bluetooth-monitor; record with btmon -w instead",
  256: "a Bluetooth radio sniffer",
  272: "a Bluetooth radio sniffer",
  276: "Linux network traffic",
};

export const isHciLink = (linkType: number): boolean => linkType === H4 || linkType === H4_WITH_DIRECTION;

export function linkTypeText(linkType: number): string {
  const name = OTHER_NAMES[linkType];
  return `link type ${linkType}${name === undefined ? "" : ` (${name})`}`;
}

export const wrongLinkType = (linkType: number): Error =>
  notACapture(
    `This capture has ${linkTypeText(linkType)}. Only Bluetooth HCI captures, of link type ${H4_WITH_DIRECTION} or ${H4}, can be read.`,
  );

/** A packet as stored. `isReceived` is given if the file says so outside the packet. */
export type LinkPacket = Omit<HciRecord, "kind" | "isReceived"> & { linkType: number; isReceived?: boolean };

/** Gives a function that hands packets to `sink` as HCI records. Those of another link type are only counted. */
export function packetTaker(sink: RecordSink): (packet: LinkPacket) => void {
  const directions = new DirectionFinder();
  return ({ log, adapter, isCut, unixMicros, view, start, end, linkType, isReceived }) => {
    const record: HciRecord = { log, kind: "other", adapter, isReceived: false, isCut, unixMicros, view, start, end };
    const kindAt = linkType === H4_WITH_DIRECTION ? start + DIRECTION_BYTES : start;
    if (!isHciLink(linkType)) record.isCut = false;
    else if (kindAt < end) {
      record.kind = H4_KINDS[view.getUint8(kindAt)] ?? "other";
      record.start = kindAt + 1;
      if (linkType === H4_WITH_DIRECTION) record.isReceived = (view.getUint32(start) & 1) === 1;
      else
        record.isReceived =
          isReceived ?? (record.kind === "acl" ? directions.isReceived(record) : record.kind === "event");
    }
    sink.take(record);
  };
}
