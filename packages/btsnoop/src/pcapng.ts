// A pcapng file is a run of blocks: a type, a length, a body, and the length again. A section block sets the byte order
// of the blocks after it, and starts a new list of interfaces.
import { damaged, notACapture } from "./limits.js";
import { isHciLink, linkTypeText, packetTaker, wrongLinkType, type LinkPacket } from "./link-types.js";
import type { RecordSink } from "./record.js";
import type { CaptureLog } from "./types.js";
import { slideWindow, warnOfCut } from "./window.js";

const BLOCK = { section: 0x0a0d0d0a, interface: 1, oldPacket: 2, simplePacket: 3, packet: 6 };
const OPTION = { end: 0, packetFlags: 2, timeResolution: 9, timeOffset: 14 };
const BYTE_ORDER_MAGIC = 0x1a2b3c4d;
const EMPTY_BLOCK_BYTES = 12;
const MIN_BLOCK_BYTES: Partial<Record<number, number>> = {
  [BLOCK.section]: 28,
  [BLOCK.interface]: 20,
  [BLOCK.oldPacket]: 32,
  [BLOCK.simplePacket]: 16,
  [BLOCK.packet]: 32,
};
const MAX_BLOCK_BYTES = 16 * 1024 * 1024;
const MAX_INTERFACES = 4096;
const MICROS_PER_SECOND = 1_000_000n;

interface Interface {
  linkType: number;
  /** Its place among the section's Bluetooth interfaces. */
  adapter: number;
  /** The most that is kept of a packet, or 0 for all of it. */
  snapBytes: number;
  ticksPerSecond: bigint;
  offsetMicros: number;
}

export const isPcapng = (head: Buffer): boolean => /^0a0d0d0a.{8}(1a2b3c4d|4d3c2b1a)/.test(head.toString("hex"));

const padded = (bytes: number): number => Math.ceil(bytes / 4) * 4;

class BlockReader {
  readonly #sink: RecordSink;
  readonly #take: (packet: LinkPacket) => void;
  #isLittle = true;
  #interfaces: Interface[] = [];
  /** Opened at the first Bluetooth interface. All sections share it, as they share Wireshark's frame numbers. */
  #log: CaptureLog | undefined;
  #otherLinkType: number | undefined;
  #otherPackets = 0;

  constructor(sink: RecordSink) {
    this.#sink = sink;
    this.#take = packetTaker(sink);
  }

  /** Reads the whole blocks in `view`, and gives the offset of what is left. */
  read(view: DataView): number {
    let at = 0;
    while (at + EMPTY_BLOCK_BYTES <= view.byteLength) {
      const type = view.getUint32(at, this.#isLittle);
      if (type === BLOCK.section) {
        this.#isLittle = view.getUint32(at + 8, true) === BYTE_ORDER_MAGIC;
        if (view.getUint32(at + 8, this.#isLittle) !== BYTE_ORDER_MAGIC) throw this.#damage("has no byte order");
      }
      const length = view.getUint32(at + 4, this.#isLittle);
      if (length < (MIN_BLOCK_BYTES[type] ?? EMPTY_BLOCK_BYTES) || length > MAX_BLOCK_BYTES)
        throw this.#damage(`claims ${length} bytes`);
      if (at + length > view.byteLength) break;
      const end = at + length - 4;
      if (view.getUint32(end, this.#isLittle) !== length) throw this.#damage("has two different lengths");

      if (type === BLOCK.packet || type === BLOCK.oldPacket) this.#packet(view, at + 8, end, type);
      else if (type === BLOCK.simplePacket) this.#simplePacket(view, at + 8, end);
      else if (type === BLOCK.interface) this.#interface(view, at + 8, end);
      else if (type === BLOCK.section) this.#section(view.getUint16(at + 12, this.#isLittle));
      at += length;
    }
    return at;
  }

  end(isCut: boolean): void {
    const other = this.#otherLinkType;
    if (!this.#log) {
      if (other !== undefined) throw wrongLinkType(other);
      throw isCut ? damaged("The file ends inside its pcapng header.") : notACapture("This pcapng file is empty.");
    }
    if (other !== undefined && this.#otherPackets > 0)
      this.#sink.warn(
        `Packets that are not Bluetooth HCI, such as ${linkTypeText(other)}, were skipped: ${this.#otherPackets}.`,
      );
    if (isCut) warnOfCut(this.#sink, this.#log.records);
  }

  #damage(fault: string): Error {
    const records = this.#log?.records ?? this.#otherPackets;
    return damaged(`A block after record ${records} ${fault}: the file is damaged from there on.`);
  }

  #section(version: number): void {
    if (version !== 1) throw notACapture(`This is pcapng version ${version}; only version 1 can be read.`);
    this.#interfaces = [];
  }

  /** Where the value of an option starts, if the option is there with the expected size. */
  #findOption(view: DataView, from: number, end: number, code: number, sizeBytes: number): number | undefined {
    for (let at = from; at + 4 + sizeBytes <= end;) {
      const found = view.getUint16(at, this.#isLittle);
      const length = view.getUint16(at + 2, this.#isLittle);
      if (found === OPTION.end) break;
      if (found === code && length === sizeBytes) return at + 4;
      at += 4 + padded(length);
    }
    return undefined;
  }

  #interface(view: DataView, at: number, end: number): void {
    if (this.#interfaces.length >= MAX_INTERFACES) throw this.#damage(`adds to ${MAX_INTERFACES} interfaces`);
    const linkType = view.getUint16(at, this.#isLittle);
    const resolutionAt = this.#findOption(view, at + 8, end, OPTION.timeResolution, 1);
    const offsetAt = this.#findOption(view, at + 8, end, OPTION.timeOffset, 8);
    // The top bit chooses between a power of two and a power of ten.
    const resolution = resolutionAt === undefined ? 6 : view.getUint8(resolutionAt);
    this.#interfaces.push({
      linkType,
      adapter: this.#interfaces.filter((earlier) => isHciLink(earlier.linkType)).length,
      snapBytes: view.getUint32(at + 4, this.#isLittle),
      ticksPerSecond: (resolution & 0x80 ? 2n : 10n) ** BigInt(resolution & 0x7f),
      offsetMicros: offsetAt === undefined ? 0 : Number(view.getBigInt64(offsetAt, this.#isLittle)) * 1e6,
    });
    if (!isHciLink(linkType)) this.#otherLinkType ??= linkType;
    else if (!this.#log) {
      this.#log = this.#sink.openLog({ format: "btsnoop", container: "pcapng", version: 1, datalink: linkType });
      this.#log.records = this.#otherPackets;
    }
  }

  /** The interface that a packet names. A packet of another link type is counted here. */
  #sourceOf(id: number): Interface {
    const source = this.#interfaces[id];
    if (!source) throw this.#damage(`is from interface ${id}, which the file has not described`);
    if (!isHciLink(source.linkType)) this.#otherPackets++;
    return source;
  }

  #packet(view: DataView, at: number, blockEnd: number, type: number): void {
    const isLittle = this.#isLittle;
    const start = at + 20;
    const length = view.getUint32(at + 12, isLittle);
    if (start + length > blockEnd) throw this.#damage("is shorter than its packet");
    const id = type === BLOCK.packet ? view.getUint32(at, isLittle) : view.getUint16(at, isLittle);
    const { linkType, adapter, ticksPerSecond, offsetMicros } = this.#sourceOf(id);
    const log = this.#log;
    if (!log) return;

    const high = view.getUint32(at + 4, isLittle);
    const low = view.getUint32(at + 8, isLittle);
    // A count of nanoseconds since 1970 is too large for a number to hold exactly.
    const micros =
      ticksPerSecond === MICROS_PER_SECOND
        ? high * 2 ** 32 + low
        : Number((((BigInt(high) << 32n) + BigInt(low)) * MICROS_PER_SECOND) / ticksPerSecond);
    // The lowest two bits of the flags are 1 for inbound, 2 for outbound and 0 for unknown.
    const flagsAt = this.#findOption(view, start + padded(length), blockEnd, OPTION.packetFlags, 4);
    const direction = flagsAt === undefined ? 0 : view.getUint32(flagsAt, isLittle) & 3;
    const isReceived = direction === 0 ? undefined : direction === 1;
    const isCut = length < view.getUint32(at + 16, isLittle);
    const unixMicros = micros + offsetMicros;
    this.#take({ log, linkType, adapter, isReceived, isCut, unixMicros, view, start, end: start + length });
  }

  /** A simple packet has no time of its own, so it gets that of the record before it. */
  #simplePacket(view: DataView, at: number, blockEnd: number): void {
    const { linkType, adapter, snapBytes } = this.#sourceOf(0);
    const log = this.#log;
    if (!log) return;
    const start = at + 4;
    const wholeBytes = view.getUint32(at, this.#isLittle);
    const length = Math.min(wholeBytes, snapBytes || Infinity, blockEnd - start);
    const unixMicros = log.lastUnixMicros ?? 0;
    this.#take({ log, linkType, adapter, isCut: length < wholeBytes, unixMicros, view, start, end: start + length });
  }
}

export async function* readPcapng(chunks: AsyncIterable<Buffer>, sink: RecordSink): AsyncGenerator<void> {
  const blocks = new BlockReader(sink);
  const left = yield* slideWindow(chunks, (view) => blocks.read(view));
  blocks.end(left > 0);
}
