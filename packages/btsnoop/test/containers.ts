// Writes the records of a btsnoop file in the other formats.

/** The `{ received, data, micros }` records of a datalink 1002 file. */
export function recordsOf(file) {
  const records = [];
  for (let at = 16; at < file.length; at += 24 + file.readUInt32BE(at + 4))
    records.push({
      received: (file.readUInt32BE(at + 8) & 1) === 1,
      data: file.subarray(at + 24, at + 24 + file.readUInt32BE(at + 4)),
      micros: file.readBigInt64BE(at + 16) - 0x00dcddb30f2f8000n,
    });
  return records;
}

function integers(size, isLittle, ...values) {
  const bytes = Buffer.alloc(size * values.length);
  values.forEach((value, index) => bytes[isLittle ? "writeUIntLE" : "writeUIntBE"](Number(value), size * index, size));
  return bytes;
}

const packetOf = ({ received, data }, linkType) =>
  linkType === 201 ? Buffer.concat([integers(4, false, received), data]) : data;

export function pklg(records, { isLittle = true } = {}) {
  return Buffer.concat(
    records.flatMap(({ received, data, micros, type = { 1: 0, 2: received ? 3 : 2, 4: 1 }[data[0]] ?? 0xfc }) => [
      integers(4, isLittle, 8 + data.length, micros / 1_000_000n, micros % 1_000_000n),
      Buffer.of(type, ...data.subarray(1)),
    ]),
  );
}

export function pcap(records, { isLittle = true, isNano = false, linkType = 201 } = {}) {
  return Buffer.concat([
    integers(4, isLittle, isNano ? 0xa1b23c4d : 0xa1b2c3d4),
    integers(2, isLittle, 2, 4),
    integers(4, isLittle, 0, 0, 0x40000, linkType),
    ...records.flatMap((record) => {
      const packet = packetOf(record, linkType);
      const fraction = (record.micros % 1_000_000n) * (isNano ? 1000n : 1n);
      return [integers(4, isLittle, record.micros / 1_000_000n, fraction, packet.length, packet.length), packet];
    }),
  ]);
}

/** One section. A record's `id` chooses among `linkTypes`. */
export function pcapng(records, options = {}) {
  const { isLittle = true, linkType = 201, linkTypes = [linkType], resolution = 6, offsetSeconds = 0 } = options;
  const u16 = (...values) => integers(2, isLittle, ...values);
  const u32 = (...values) => integers(4, isLittle, ...values);
  const pad = (bytes) => Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
  const option = (code, value) => Buffer.concat([u16(code, value.length), pad(value)]);
  const block = (type, ...parts) => {
    const body = Buffer.concat(parts.map(pad));
    return Buffer.concat([u32(type, body.length + 12), body, u32(body.length + 12)]);
  };
  const perSecond = (resolution & 0x80 ? 2n : 10n) ** BigInt(resolution & 0x7f);
  const offset = isLittle ? u32(offsetSeconds, 0) : u32(0, offsetSeconds);
  const times = [option(2, Buffer.from("hci")), option(9, Buffer.of(resolution)), option(14, offset)];
  return Buffer.concat([
    block(0x0a0d0d0a, u32(0x1a2b3c4d), u16(1, 0), Buffer.alloc(8, 0xff)),
    ...linkTypes.map((type) => block(1, u16(type, 0), u32(0), ...times)),
    block(4, u32(0)),
    ...records.map(({ id = 0, ...record }) => {
      const packet = packetOf(record, linkTypes[id]);
      if (options.isSimple) return block(3, u32(packet.length), packet);
      const ticks = ((record.micros - BigInt(offsetSeconds) * 1_000_000n) * perSecond + 999_999n) / 1_000_000n;
      const flags = options.hasFlags ? [option(2, u32(record.received ? 1 : 2))] : [];
      return block(6, u32(id, ticks >> 32n, ticks & 0xffffffffn, packet.length, packet.length), packet, ...flags);
    }),
  ]);
}
