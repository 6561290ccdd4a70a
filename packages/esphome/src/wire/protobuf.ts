// The part of protobuf that the proxy's messages use. Zero, false and empty values are left off the wire.

/** Bytes that break the wire format. */
export class MalformedError extends Error {}

const VARINT = 0;
const FIXED_64 = 1;
const LENGTH_DELIMITED = 2;
const FIXED_32 = 5;
const MAX_VARINT_BYTES = 10;

type Raw = bigint | Buffer;

export interface Field<Value> {
  /** Makes the value from every occurrence of the field. */
  read(raws: readonly Raw[]): Value;
  write(value: Value): Buffer[];
  readonly number: number;
}

export type Shape = Record<string, Field<unknown>>;
export type ValuesOf<Fields extends Shape> = { [Name in keyof Fields]: ReturnType<Fields[Name]["read"]> };

export function encodeVarint(value: number | bigint): Buffer {
  const bytes: number[] = [];
  let rest = BigInt.asUintN(64, BigInt(value));
  for (; rest > 0x7fn; rest >>= 7n) bytes.push(Number(rest & 0x7fn) | 0x80);
  return Buffer.from([...bytes, Number(rest)]);
}

/** Gives `undefined` if the bytes end before the varint does. */
export function readVarint(bytes: Buffer, start: number): { value: bigint; end: number } | undefined {
  let value = 0n;
  for (let index = 0; index < MAX_VARINT_BYTES; index++) {
    const byte = bytes[start + index];
    if (byte === undefined) return undefined;
    value |= BigInt(byte & 0x7f) << BigInt(7 * index);
    if (byte < 0x80) return { value: BigInt.asUintN(64, value), end: start + index + 1 };
  }
  throw new MalformedError("a number is too long");
}

class Cursor {
  readonly #bytes: Buffer;
  #offset = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  get isDone(): boolean {
    return this.#offset >= this.#bytes.length;
  }

  varint(): bigint {
    const read = readVarint(this.#bytes, this.#offset);
    if (!read) throw new MalformedError("a number is cut short");
    this.#offset = read.end;
    return read.value;
  }

  take(length: number): Buffer {
    if (length > this.#bytes.length - this.#offset) throw new MalformedError("a field is cut short");
    return this.#bytes.subarray(this.#offset, (this.#offset += length));
  }

  raw(wireType: number): Raw {
    if (wireType === VARINT) return this.varint();
    if (wireType === LENGTH_DELIMITED) return this.take(Number(this.varint()));
    if (wireType === FIXED_32) return BigInt(this.take(4).readUInt32LE());
    if (wireType === FIXED_64) return this.take(8).readBigUInt64LE();
    throw new MalformedError(`wire type ${wireType} is unknown`);
  }
}

/** Skips unknown fields. Throws a `MalformedError`. */
export function decode<Fields extends Shape>(shape: Fields, body: Buffer): ValuesOf<Fields> {
  const raws = new Map<number, Raw[]>(Object.values(shape).map(({ number }) => [number, []]));
  for (const cursor = new Cursor(body); !cursor.isDone;) {
    const tag = cursor.varint();
    const raw = cursor.raw(Number(tag & 7n));
    raws.get(Number(tag >> 3n))?.push(raw);
  }
  const values = Object.entries(shape).map(([name, field]) => [name, field.read(raws.get(field.number) ?? [])]);
  return Object.fromEntries(values) as ValuesOf<Fields>;
}

export function encode(shape: Shape, values: Readonly<Record<string, unknown>>): Buffer {
  return Buffer.concat(
    Object.entries(shape).flatMap(([name, field]) => (values[name] === undefined ? [] : field.write(values[name]))),
  );
}

function asNumber(raw: Raw = 0n): bigint {
  if (typeof raw !== "bigint") throw new MalformedError("bytes stand where a number belongs");
  return raw;
}

function asBytes(raw: Raw = Buffer.alloc(0)): Buffer {
  if (typeof raw === "bigint") throw new MalformedError("a number stands where bytes belong");
  return raw;
}

const tagOf = (number: number, wireType: number): Buffer => encodeVarint(number * 8 + wireType);

function delimited(number: number, data: Uint8Array): Buffer[] {
  return [tagOf(number, LENGTH_DELIMITED), encodeVarint(data.length), Buffer.from(data)];
}

function scalar<Value>(from: (raw: bigint) => Value, to: (value: Value) => number): (number: number) => Field<Value> {
  return (number) => ({
    number,
    read: (raws) => from(asNumber(raws.at(-1))),
    write: (value) => (to(value) === 0 ? [] : [tagOf(number, VARINT), encodeVarint(to(value))]),
  });
}

/** Up to 48 bits, which holds a Bluetooth address and still fits a `number`. */
export const uint = scalar((raw) => Number(BigInt.asUintN(48, raw)), Number);
export const int32 = scalar((raw) => Number(BigInt.asIntN(32, raw)), Number);
export const bool = scalar((raw) => raw !== 0n, Number);
export const zigzag = scalar(
  (raw) => Number(BigInt.asIntN(32, (raw >> 1n) ^ -(raw & 1n))),
  (value) => (value < 0 ? -2 * value - 1 : 2 * value),
);

export const fixed32 = (number: number): Field<number> => ({
  ...uint(number),
  write(value) {
    const data = Buffer.alloc(4);
    data.writeUInt32LE(value >>> 0);
    return [tagOf(number, FIXED_32), data];
  },
});

export const bytes = (number: number): Field<Uint8Array> => ({
  number,
  read: (raws) => new Uint8Array(asBytes(raws.at(-1))),
  write: (value) => (value.length === 0 ? [] : delimited(number, value)),
});

export const text = (number: number): Field<string> => ({
  number,
  read: (raws) => asBytes(raws.at(-1)).toString(),
  write: (value) => bytes(number).write(Buffer.from(value)),
});

function unpack(packed: Buffer): bigint[] {
  const values: bigint[] = [];
  for (const cursor = new Cursor(packed); !cursor.isDone;) values.push(cursor.varint());
  return values;
}

/** Repeated 64-bit numbers, which a sender may pack or not. */
export const uint64s = (number: number): Field<bigint[]> => ({
  number,
  read: (raws) => raws.flatMap((raw) => (typeof raw === "bigint" ? raw : unpack(raw))),
  write: (values) => values.flatMap((value) => [tagOf(number, VARINT), encodeVarint(value)]),
});

export const repeated = <Fields extends Shape>(number: number, shape: Fields): Field<ValuesOf<Fields>[]> => ({
  number,
  read: (raws) => raws.map((raw) => decode(shape, asBytes(raw))),
  write: (values) => values.flatMap((value) => delimited(number, encode(shape, value))),
});
