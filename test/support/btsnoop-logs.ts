// Builds captures for tests.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { ZipFile } from "yazl";

export const fixturePath = (name) => join(import.meta.dirname, "../fixtures/btsnoop", name);
export const fixture = (name) => readFileSync(fixturePath(name));
export const expectedOf = (name) => JSON.parse(fixture(name.replace(/\.\w+$/, ".json")).toString());
export const CAPTURES = ["android-1002.btsnoop", "btmon-2001.btsnoop", "hci-1001.btsnoop"];

export const u16 = (value) => [value & 0xff, value >> 8];
export const bytes = (hex) => [...Buffer.from(hex, "hex")];

/** A datalink 1002 file of `{ received, data, originalLength }` records. */
export function btsnoop(...records) {
  return Buffer.concat([
    Buffer.from("btsnoop\0\0\0\0\x01\0\0\x03\xea", "latin1"),
    ...records.flat(Infinity).flatMap(({ received, data, originalLength = data.length }, index) => {
      const header = Buffer.alloc(24);
      [originalLength, data.length, Number(received)].forEach((value, at) => header.writeUInt32BE(value, 4 * at));
      header.writeBigInt64BE(0x00dcddb30f2f8000n + BigInt(index), 16);
      return [header, Buffer.from(data)];
    }),
  ]);
}

/** The records of one ATT packet. */
export function att(received, packet, { connection = 0x40, size = 27 } = {}) {
  const whole = [...u16(packet.length), 4, 0, ...packet];
  return Array.from({ length: Math.ceil(whole.length / size) }, (_, index) => {
    const part = whole.slice(index * size, (index + 1) * size);
    return { received, data: [2, ...u16(connection | (index ? 0x1000 : 0x2000)), ...u16(part.length), ...part] };
  });
}

export const notify = (handle, hex, options) => att(true, [0x1b, ...u16(handle), ...bytes(hex)], options);
export const write = (handle, hex, options) => att(false, [0x12, ...u16(handle), ...bytes(hex)], options);
export const event = (hex) => ({ received: true, data: [4, ...bytes(hex)] });

export function zip(files, options = {}) {
  const file = new ZipFile();
  for (const [name, content] of Object.entries(files)) file.addBuffer(Buffer.from(content), name, options);
  file.end();
  return buffer(file.outputStream);
}
