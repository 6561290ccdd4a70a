import type { Device, DeviceSnapshot } from "@hvac/hub";

/** A shorter identifier is left in: it tells little, and removing it would blot out ordinary words and numbers. */
const MIN_LENGTH = 4;

const hexWord = (body: string): string => `(?<![\\da-f])${body}(?![\\da-f])`;

/** Patterns that look like a hardware id. They work even before the device has told its own. */
const FORMS = [
  // A USB adapter's serial number is part of its name on Linux and macOS.
  String.raw`(?<=/serial/by-id/)[^\s"']*[^\s"'.,:;)]`,
  String.raw`(?<=\.(?:wch)?usb(?:serial|modem)-?)\w+`,
  // What macOS gives in place of a Bluetooth address.
  hexWord(String.raw`[\da-f]{8}(?:-?[\da-f]{4}){3}-?[\da-f]{12}`),
  hexWord(String.raw`[\da-f]{2}(?:(?:[:_-]|%3a)[\da-f]{2}){5,}`),
  hexWord(String.raw`[\da-f]{12,16}`),
];

/** Further patterns for names: a word with four digits or more, and the end of a MAC, which factory names hold. */
const NAME_FORMS = [
  String.raw`(?<![a-z\d])(?:[a-z]*\d){4}[a-z\d]*`,
  String.raw`(?<![a-z\d])(?=[a-f]*\d)[\da-f]{4,}(?![a-z\d])`,
];

const escape = (text: string): string => text.replace(/[^\w]/g, (mark) => `\\${mark}`);

/** The texts that are known to tell which device this is, longest first, so that none is cut up by a shorter one. */
function identifiersOf({ pin, redaction }: Device, snapshot: DeviceSnapshot): string[] {
  const { info, url, health } = snapshot;
  const fromDriver = redaction.identifiers?.(snapshot) ?? [];
  const adapterSerial = /\/by-id\/.*_([^_]+?)-if\d/.exec(url)?.[1];
  return [info.hardwareId, info.serial, pin?.value, health.replacement?.value, adapterSerial, ...fromDriver]
    .filter((text): text is string => typeof text === "string" && text.length >= MIN_LENGTH)
    .sort((a, b) => b.length - a.length);
}

/** Takes what identifies one device out of text. Each thing gets its own placeholder, so that names stay distinct. */
export class Redactor {
  readonly #device: Device;
  readonly #identifiers: string[];
  readonly #firmware: string | null;
  readonly #inText: RegExp;
  readonly #inNames: RegExp;
  readonly #placeholders = new Map<string, string>();

  constructor(device: Device, snapshot: DeviceSnapshot) {
    this.#device = device;
    this.#identifiers = identifiersOf(device, snapshot);
    this.#firmware = snapshot.info.firmware;
    // "AB 12" in a name becomes "ab-12" in an id made from it, so any separator matches, or none.
    const known = this.#identifiers.map((text) => text.split(/[ _-]/).map(escape).join("[ _-]?"));
    this.#inText = new RegExp([...FORMS, ...known].join("|"), "gi");
    this.#inNames = new RegExp([...FORMS, ...known, ...NAME_FORMS].join("|"), "gi");
  }

  placeholder(text: string): string {
    const key = text.toLowerCase();
    const placeholder = this.#placeholders.get(key) ?? `[removed-${this.#placeholders.size + 1}]`;
    this.#placeholders.set(key, placeholder);
    return placeholder;
  }

  /** Whether these bytes, given in hex, spell one of the device's identifiers or secrets. */
  isInBytes(hex: string): boolean {
    const text = Buffer.from(hex, "hex").toString();
    return this.#identifiers.some((known) => text.includes(known)) || this.#device.withoutSecrets(text) !== text;
  }

  /** Stricter than `json`, since a person may have typed a serial number that the device has not told. */
  name(text: string): string {
    return this.#device.withoutSecrets(text).replace(this.#inNames, (found) => this.placeholder(found));
  }

  /** A copy with every key and text cleaned. */
  json<Value>(value: Value): Value {
    return this.#clean(value) as Value;
  }

  #clean(value: unknown): unknown {
    if (typeof value === "string") return this.#text(this.#device.withoutSecrets(value));
    if (Array.isArray(value)) return value.map((item) => this.#clean(item));
    if (typeof value !== "object" || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [this.#text(key), this.#clean(item)]));
  }

  #text(text: string): string {
    // A firmware version can hold a run of digits that looks like a MAC. A bug report needs it, so it stays.
    if (text === this.#firmware && !this.#identifiers.some((known) => text.includes(known))) return text;
    return text.replace(this.#inText, (found) => this.placeholder(found));
  }
}
