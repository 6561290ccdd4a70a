import type { DeviceSnapshot, Pin } from "@hvac/hub";

/** Anything shorter would blot out ordinary words and numbers, and identifies nothing. */
const MIN_LENGTH = 4;

const hexWord = (body: string): string => `(?<![\\da-f])${body}(?![\\da-f])`;

/** What identifies hardware by its form alone, even before the device has answered. */
const FORMS = [
  // A USB adapter's serial number is part of its name on Linux and macOS.
  String.raw`(?<=/serial/by-id/)[^\s"']*[^\s"'.,:;)]`,
  String.raw`(?<=\.(?:wch)?usb(?:serial|modem)-?)\w+`,
  // What macOS gives in place of a Bluetooth address.
  hexWord(String.raw`[\da-f]{8}(?:-?[\da-f]{4}){3}-?[\da-f]{12}`),
  hexWord(String.raw`[\da-f]{2}(?:(?:[:_-]|%3a)[\da-f]{2}){5,}`),
  hexWord(String.raw`[\da-f]{12,16}`),
];

/** In a name: a word with four digits or more, or the end of a MAC, after which units name themselves. */
const NAME_FORMS = [
  String.raw`(?<![a-z\d])(?:[a-z]*\d){4}[a-z\d]*`,
  String.raw`(?<![a-z\d])(?=[a-f]*\d)[\da-f]{4,}(?![a-z\d])`,
];

const escape = (text: string): string => text.replace(/[^\w]/g, (mark) => `\\${mark}`);

function identifiersOf({ info, url, properties, health }: DeviceSnapshot, pin: Pin | undefined): string[] {
  const sensorIds = properties.flatMap(({ label }) => /\b[\dA-F]{8}\b/.exec(label) ?? []);
  const adapterSerial = /\/by-id\/.*_([^_]+?)-if\d/.exec(url)?.[1];
  return [info.hardwareId, info.serial, pin?.value, health.replacement?.value, adapterSerial, ...sensorIds]
    .filter((text): text is string => typeof text === "string" && text.length >= MIN_LENGTH)
    .sort((a, b) => b.length - a.length);
}

/** Takes what identifies one device out of text. Each thing gets its own placeholder, so that names stay distinct. */
export class Redactor {
  readonly #identifiers: string[];
  readonly #firmware: string | null;
  readonly #inText: RegExp;
  readonly #inNames: RegExp;
  readonly #placeholders = new Map<string, string>();

  constructor(device: DeviceSnapshot, pin: Pin | undefined) {
    this.#identifiers = identifiersOf(device, pin);
    this.#firmware = device.info.firmware;
    // An id made from a name has other marks between the same words.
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

  /** Whether these bytes, given in hex, spell one of the device's identifiers. */
  isInBytes(hex: string): boolean {
    return this.#identifiers.some((text) => Buffer.from(hex, "hex").includes(text));
  }

  /** Stricter than `json`, since a person may have typed a serial number that the device has not told. */
  name(text: string): string {
    return text.replace(this.#inNames, (found) => this.placeholder(found));
  }

  /** A copy with every key and text cleaned. */
  json<Value>(value: Value): Value {
    return this.#clean(value) as Value;
  }

  #clean(value: unknown): unknown {
    if (typeof value === "string") return this.#text(value);
    if (Array.isArray(value)) return value.map((item) => this.#clean(item));
    if (typeof value !== "object" || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [this.#text(key), this.#clean(item)]));
  }

  #text(text: string): string {
    // A firmware's name can start with twelve digits, which are no MAC.
    if (text === this.#firmware && !this.#identifiers.some((known) => text.includes(known))) return text;
    return text.replace(this.#inText, (found) => this.placeholder(found));
  }
}
