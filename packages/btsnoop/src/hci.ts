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
    const { log, kind, view, start, end } = record;
    log.records++;
    log.firstUnixMicros ??= record.unixMicros;
    log.lastUnixMicros = record.unixMicros;
    // Some logs cut a packet short without saying so in the record. The length in the ACL header still shows it.
    const isShort =
      kind === "acl" &&
      (end - start < ACL_HEADER_BYTES || end - start - ACL_HEADER_BYTES < view.getUint16(start + 2, true));
    if (record.isCut || isShort) log.cutRecords++;

    if (kind === "acl") this.#acl(record, record.isCut || isShort);
    else if (kind === "event") this.#event(record);
    else if (kind === "command" && end - start >= 2 && view.getUint16(start, true) === RESET_COMMAND)
      for (const key of this.#links.keys()) if (key >> 12 === record.adapter) this.#links.delete(key);
  }

  #acl(record: HciRecord, isCut: boolean): void {
    const { adapter, view, start, end } = record;
    if (end - start < 2) return;
    const header = view.getUint16(start, true);
    const handle = header & 0xfff;
    const link = this.#links.get(keyOf(adapter, handle)) ?? this.#open(adapter, handle, null);
    const fragments = record.isReceived ? link.received : link.sent;
    if (isCut) return fragments.discard();
    const from = start + ACL_HEADER_BYTES;
    const isStart = ((header >> 12) & 3) !== CONTINUATION;
    const packet = fragments.push(isStart, view, from, from + view.getUint16(start + 2, true));
    if (packet) link.att.take(packet, record);
  }

  #event({ adapter, view, start, end }: HciRecord): void {
    if (end - start < 5) return;
    const code = view.getUint8(start);
    if (code === DISCONNECTION_COMPLETE && view.getUint8(start + 2) === 0)
      this.#links.delete(keyOf(adapter, view.getUint16(start + 3, true) & 0xfff));
    if (code !== LE_META || end - start < 6) return;
    if (!LE_CONNECTION_COMPLETE.has(view.getUint8(start + 2)) || view.getUint8(start + 3) !== 0) return;
    const address =
      end - start < 14 ? null : toHex(new Uint8Array(view.buffer, view.byteOffset + start + 8, 6).toReversed(), ":");
    this.#open(adapter, view.getUint16(start + 4, true) & 0xfff, address);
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
