import { CAPTURE_LIMITS } from "./limits.js";
import type { HciRecord } from "./record.js";

const BOUNDARY = { startFromHost: 0, continuation: 1 };
const ATT_CHANNEL = 4;

/** The bytes that a connection's unfinished packets still lack, and the direction of its last fragment. */
interface Unfinished {
  sentBytes: number;
  receivedBytes: number;
  wasReceived: boolean;
}

/** Works out which way each ACL fragment went, for captures that do not record it. */
export class DirectionFinder {
  readonly #unfinished = new Map<number, Unfinished>();
  /** The adapters whose host marks the packets that it starts, as Bluetooth LE requires. */
  readonly #marking = new Set<number>();

  isReceived({ adapter, view, start, end }: HciRecord): boolean {
    if (end - start < 4) return false;
    const header = view.getUint16(start, true);
    const boundary = (header >> 12) & 3;
    const sizeBytes = view.getUint16(start + 2, true);
    const key = (adapter << 12) | (header & 0xfff);
    const link = this.#unfinished.get(key) ?? { sentBytes: 0, receivedBytes: 0, wasReceived: false };

    let lackingBytes: number;
    if (boundary === BOUNDARY.continuation) {
      // It belongs to the packet that it completes, or else to one that has room for it.
      const fit = (bytes: number): number => (bytes === sizeBytes ? 2 : bytes > sizeBytes ? 1 : 0);
      const lead = fit(link.receivedBytes) - fit(link.sentBytes);
      if (lead !== 0) link.wasReceived = lead > 0;
      lackingBytes = link.wasReceived ? link.receivedBytes : link.sentBytes;
    } else {
      if (boundary === BOUNDARY.startFromHost) this.#marking.add(adapter);
      // Without the mark, the host is taken to be the ATT client. What a server sends has an odd opcode.
      const isFromServer =
        end - start > 8 && view.getUint16(start + 6, true) === ATT_CHANNEL && view.getUint8(start + 8) % 2 === 1;
      link.wasReceived = this.#marking.has(adapter) ? boundary !== BOUNDARY.startFromHost : isFromServer;
      lackingBytes = end - start < 6 ? 0 : 4 + view.getUint16(start + 4, true);
    }
    link[link.wasReceived ? "receivedBytes" : "sentBytes"] = Math.max(0, lackingBytes - sizeBytes);

    if (link.sentBytes + link.receivedBytes === 0) this.#unfinished.delete(key);
    else if (this.#unfinished.set(key, link).size > CAPTURE_LIMITS.connections) this.#unfinished.clear();
    return link.wasReceived;
  }
}
