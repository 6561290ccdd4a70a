import type { Reply } from "./channel.js";

/** The replies whose layout is known. Any other could hold an id where we would not look for it. */
const KEPT: readonly Reply["name"][] = ["STATE", "PROBES", "SENSORS", "BYPASS", "SCHEDULE", "WEEK_PROGRAMME"];

const HEADER_BYTES = 5;
const ID_BYTES = 4;
const SENSOR_SLOTS = 10;
const SENSOR_BYTES = 10;
/** What a slot without a sensor holds in place of an id. */
const NO_IDS = [0, 0xff, 0xffffffff];
const STAND_IN_SERIAL = 0xaaaaaaaa;
/** A sensor's slot is added, so that sensors stay apart. */
const STAND_IN_SENSOR = 0xbbbbbb00;

interface IdPlace {
  readonly name: string;
  readonly offset: number;
  readonly id: Buffer;
  readonly standIn: number;
}

function idPlaces(frames: ReadonlyMap<string, Buffer>): IdPlace[] {
  const place = (name: string, offset: number, standIn: number): IdPlace[] => {
    const id = frames
      .get(name)
      ?.subarray(0, -1)
      .subarray(offset, offset + ID_BYTES);
    return id?.length === ID_BYTES && !NO_IDS.includes(id.readUInt32LE()) ? [{ name, offset, id, standIn }] : [];
  };
  const sensors = Array.from({ length: SENSOR_SLOTS }, (_, slot) =>
    place("SENSORS", HEADER_BYTES + slot * SENSOR_BYTES, STAND_IN_SENSOR + slot),
  );
  return [...place("STATE", HEADER_BYTES, STAND_IN_SERIAL), ...sensors.flat()];
}

/** An id such as 00000001 also occurs by chance, so searching for it would damage readings. */
const isDistinctive = (id: Buffer): boolean => id.filter((byte) => byte !== 0 && byte !== 0xff).length >= 3;

const xor = (bytes: Uint8Array): number => bytes.reduce((sum, byte) => sum ^ byte, 0);

function withStandIns(name: string, frame: Buffer, places: readonly IdPlace[]): Uint8Array {
  const copy = Buffer.from(frame);
  const body = copy.subarray(0, -1);
  for (const place of places) {
    if (place.name === name) body.writeUInt32LE(place.standIn, place.offset);
    if (!isDistinctive(place.id)) continue;
    // The meaning of some bytes is unknown, so an id may stand there too, in either byte order.
    for (const id of [place.id, Buffer.from(place.id).reverse()])
      for (let at = body.indexOf(id, HEADER_BYTES); at >= 0; at = body.indexOf(id, at + 1))
        body.writeUInt32LE(place.standIn, at);
  }
  // The checksum keeps the unit's own rule: it covers the last payload byte, or stops before it.
  const coversLastByte = xor(frame.subarray(2)) === 0;
  copy[body.length] = xor(body.subarray(2, coversLastByte ? undefined : -1));
  return new Uint8Array(copy);
}

/** The last frame of each kind that a unit sent. */
export class LastFrames {
  readonly #frames = new Map<string, Buffer>();

  take({ name, payload }: Reply, bytes: Uint8Array): void {
    if (KEPT.includes(name)) this.#frames.set(name, Buffer.from(bytes.subarray(0, HEADER_BYTES + payload.length + 1)));
  }

  /** Copies that are still valid frames, with stand-ins for the serial number and the sensors' ids. */
  withoutIds(): Map<string, Uint8Array> {
    const places = idPlaces(this.#frames);
    return new Map([...this.#frames].map(([name, frame]) => [name, withStandIns(name, frame, places)]));
  }
}
