import type { AttPacket } from "./l2cap.js";
import { CAPTURE_LIMITS } from "./limits.js";
import type { HciRecord } from "./record.js";
import type { AttEvent, Connection } from "./types.js";

const OPCODE = {
  error: 0x01,
  findInformationResponse: 0x05,
  readByTypeRequest: 0x08,
  readByTypeResponse: 0x09,
  writeRequest: 0x12,
  prepareWrite: 0x16,
  executeWrite: 0x18,
  notification: 0x1b,
  indication: 0x1d,
  writeCommand: 0x52,
};
const BASE_UUID_TAIL = "-0000-1000-8000-00805f9b34fb";
const CHARACTERISTIC = `00002803${BASE_UUID_TAIL}`;

/** Spells out a UUID that is stored as 2 or 16 little-endian bytes. */
function uuidOf(bytes: Buffer): string {
  const hex = Buffer.from(bytes).reverse().toString("hex");
  return hex.length === 4 ? `0000${hex}${BASE_UUID_TAIL}` : hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

/** The Prepare Write requests that await their Execute Write. */
interface LongWrite {
  sizeBytes: number;
  /** The value so far for each attribute handle, or null once one of its parts is missing. */
  values: Map<number, Buffer | null>;
}

export interface AttSink {
  emit(event: AttEvent): void;
  skipOversize(): void;
}

/** Turns the ATT packets of one connection into events. */
export class AttTracker {
  readonly #connection: Connection;
  readonly #sink: AttSink;
  /** Remembered from the request, because a Read By Type response does not say which type was asked for. */
  #askedForCharacteristics = false;
  readonly #longWrites: Partial<Record<"sent" | "received", LongWrite>> = {};

  constructor(connection: Connection, sink: AttSink) {
    this.#connection = connection;
    this.#sink = sink;
  }

  take({ buffer, view, start, length }: AttPacket, record: HciRecord): void {
    const opcode = view.getUint8(start);
    const direction = record.isReceived ? "received" : "sent";
    switch (opcode) {
      case OPCODE.writeRequest:
      case OPCODE.writeCommand:
      case OPCODE.notification:
      case OPCODE.indication:
        if (length >= 3)
          this.#value(record, opcode, view.getUint16(start + 1, true), new Uint8Array(buffer, start + 3, length - 3));
        break;
      case OPCODE.prepareWrite:
        if (length >= 5)
          this.#prepare(
            (this.#longWrites[direction] ??= { sizeBytes: 0, values: new Map() }),
            Buffer.from(buffer, start, length),
          );
        break;
      case OPCODE.executeWrite:
        for (const [handle, value] of this.#longWrites[direction]?.values ?? [])
          if (value && length > 1 && view.getUint8(start + 1) === 1)
            this.#value(record, opcode, handle, new Uint8Array(value));
        this.#longWrites[direction] = undefined;
        break;
      case OPCODE.error:
      case OPCODE.findInformationResponse:
      case OPCODE.readByTypeRequest:
      case OPCODE.readByTypeResponse:
        this.#discover(Buffer.from(buffer, start, length), record.isReceived);
    }
  }

  #value({ log, unixMicros, isReceived }: HciRecord, opcode: number, handle: number, value: Uint8Array): void {
    const direction = isReceived ? "received" : "sent";
    const connection = this.#connection;
    const record = log.records;
    this.#sink.emit({ kind: "value", log, record, unixMicros, connection, direction, opcode, handle, value });
  }

  #prepare(write: LongWrite, packet: Buffer): void {
    if (write.sizeBytes > CAPTURE_LIMITS.attBytes) return;
    if ((write.sizeBytes += packet.length) > CAPTURE_LIMITS.attBytes) {
      write.values.clear();
      this.#sink.skipOversize();
      return;
    }
    const handle = packet.readUInt16LE(1);
    const offset = packet.readUInt16LE(3);
    const earlier = offset === 0 ? Buffer.alloc(0) : write.values.get(handle);
    const fits = earlier && offset <= earlier.length;
    write.values.set(handle, fits ? Buffer.concat([earlier.subarray(0, offset), packet.subarray(5)]) : null);
  }

  /**
   * Learns the peer's handles from the host's service discovery. The peer may also discover the host's services; those
   * packets are ignored, as their handles mean something else.
   */
  #discover(packet: Buffer, isReceived: boolean): void {
    const opcode = packet[0];
    const format = packet[1];
    if (!isReceived) {
      if (opcode === OPCODE.readByTypeRequest)
        this.#askedForCharacteristics = uuidOf(packet.subarray(5)) === CHARACTERISTIC;
    } else if (opcode === OPCODE.findInformationResponse && (format === 1 || format === 2)) {
      const size = format === 1 ? 4 : 18;
      for (let at = 2; at + size <= packet.length; at += size)
        this.#attribute(packet.readUInt16LE(at), uuidOf(packet.subarray(at + 2, at + size)));
    } else if (opcode === OPCODE.readByTypeResponse || opcode === OPCODE.error) {
      if (opcode === OPCODE.readByTypeResponse && this.#askedForCharacteristics && (format === 7 || format === 21))
        for (let at = 2; at + format <= packet.length; at += format) {
          this.#attribute(packet.readUInt16LE(at), CHARACTERISTIC);
          this.#attribute(packet.readUInt16LE(at + 3), uuidOf(packet.subarray(at + 5, at + format)));
        }
      this.#askedForCharacteristics = false;
    }
  }

  #attribute(handle: number, uuid: string): void {
    this.#sink.emit({ kind: "attribute", connection: this.#connection, handle, uuid });
  }
}
