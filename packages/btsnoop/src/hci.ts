import { InputError, toHex } from "@hvac/core";
import { AttTracker, type AttSink } from "./att.js";
import { Reassembler } from "./l2cap.js";
import { CAPTURE_LIMITS } from "./limits.js";
import type { HciRecord } from "./record.js";

const ACL_HEADER_BYTES = 4;
const CONTINUATION = 1;
const RESET_COMMAND = 0x0c03;
const DISCONNECTION_COMPLETE = 0x05;
const LE_META = 0x3e;
const LE_CONNECTION_COMPLETE = new Set([0x01, 0x0a, 0x29]);

interface Link {
  sent: Reassembler;
  received: Reassembler;
  att: AttTracker;
}

const keyOf = (adapter: number, handle: number): number => (adapter << 12) | handle;

/** Follows connections through HCI records, and hands each one's fragments to its own reassemblers. */
export class HciTracker {
  readonly #sink: AttSink;
  readonly #links = new Map<number, Link>();

  constructor(sink: AttSink) {
    this.#sink = sink;
  }

  forgetConnections(): void {
    this.#links.clear();
  }

  take(record: HciRecord): void {
    const { log, kind, bytes, start, end } = record;
    log.records++;
    log.firstUnixMicros ??= record.unixMicros;
    log.lastUnixMicros = record.unixMicros;
    // Some logs cut a packet without saying so in the record; the ACL header still tells.
    const isShort =
      kind === "acl" &&
      (end - start < ACL_HEADER_BYTES || end - start - ACL_HEADER_BYTES < bytes.readUInt16LE(start + 2));
    if (record.isCut || isShort) log.cutRecords++;

    if (kind === "acl") this.#acl(record, record.isCut || isShort);
    else if (kind === "event") this.#event(record);
    else if (kind === "command" && end - start >= 2 && bytes.readUInt16LE(start) === RESET_COMMAND)
      for (const key of this.#links.keys()) if (key >> 12 === record.adapter) this.#links.delete(key);
  }

  #acl(record: HciRecord, isCut: boolean): void {
    const { adapter, bytes, start, end } = record;
    if (end - start < 2) return;
    const header = bytes.readUInt16LE(start);
    const handle = header & 0xfff;
    const link = this.#links.get(keyOf(adapter, handle)) ?? this.#open(adapter, handle, null);
    const fragments = record.isReceived ? link.received : link.sent;
    if (isCut) return fragments.discard();
    const from = start + ACL_HEADER_BYTES;
    const isStart = ((header >> 12) & 3) !== CONTINUATION;
    const packet = fragments.push(isStart, bytes, from, from + bytes.readUInt16LE(start + 2));
    if (packet) link.att.take(packet, record);
  }

  #event({ adapter, bytes, start, end }: HciRecord): void {
    const code = bytes[start];
    if (code === DISCONNECTION_COMPLETE && end - start >= 5 && bytes[start + 2] === 0)
      this.#links.delete(keyOf(adapter, bytes.readUInt16LE(start + 3) & 0xfff));
    if (code !== LE_META || end - start < 6) return;
    if (!LE_CONNECTION_COMPLETE.has(bytes.readUInt8(start + 2)) || bytes[start + 3] !== 0) return;
    const address = end - start < 14 ? null : toHex(Buffer.from(bytes.subarray(start + 8, start + 14)).reverse(), ":");
    this.#open(adapter, bytes.readUInt16LE(start + 4) & 0xfff, address);
  }

  #open(adapter: number, handle: number, address: string | null): Link {
    const onOversize = (): void => this.#sink.skipOversize();
    const att = new AttTracker({ adapter, handle, address }, this.#sink);
    const link = { sent: new Reassembler(onOversize), received: new Reassembler(onOversize), att };
    if (this.#links.set(keyOf(adapter, handle), link).size > CAPTURE_LIMITS.connections)
      throw new InputError(`The log is over the limit of ${CAPTURE_LIMITS.connections} connections open at once.`, {
        code: "CAPTURE_TOO_LARGE",
      });
    return link;
  }
}
