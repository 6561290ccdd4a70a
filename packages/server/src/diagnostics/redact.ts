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
  // Addresses on a home network. Other dotted numbers stay, since versions look the same.
  String.raw`(?<![\w.])(?:(?:10|127)\.\d+|192\.168|169\.254|172\.(?:1[6-9]|2\d|3[01]))\.\d+\.\d+(?!\.?\d)`,
  String.raw`(?<![\w.-])[\w.-]+\.(?:local|lan|home\.arpa|fritz\.box)\b`,
];

/** Further patterns for names: a word with four digits or more, and the end of a MAC, which factory names hold. */
const NAME_FORMS = [
  String.raw`(?<![a-z\d])(?:[a-z]*\d){4}[a-z\d]*`,
  String.raw`(?<![a-z\d])(?=[a-f]*\d)[\da-f]{4,}(?![a-z\d])`,
];

/** The host in the URL of a device that is reached over the network. */
const HOST = /(?<=^(?:gree|\w+\+tcp):\/\/)(?:\[[^\]]+\]|[^:/]+)/;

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
  readonly #url: string;
  readonly #inText: RegExp;
  readonly #inNames: RegExp;
  readonly #placeholders = new Map<string, string>();

  constructor(device: Device, snapshot: DeviceSnapshot) {
    this.#device = device;
    this.#identifiers = identifiersOf(device, snapshot);
    this.#firmware = snapshot.info.firmware;
    this.#url = snapshot.url;
    // "AB 12" in a name becomes "ab-12" in an id made from it, so any separator matches, or none.
    const known = this.#identifiers.map((text) => text.split(/[ _-]/).map(escape).join("[ _-]?"));
    this.#inText = new RegExp([...FORMS, ...known].join("|"), "gi");
    // A factory name ends as the MAC does, and that end may have no digit for `NAME_FORMS` to find.
    const macEnds = this.#identifiers.flatMap((text) =>
      /^[\da-f]{12}$/i.test(text) ? [8, 6, 4].map((length) => hexWord(text.slice(-length))) : [],
    );
    this.#inNames = new RegExp([...FORMS, ...known, ...NAME_FORMS, ...macEnds].join("|"), "gi");
  }

  placeholder(text: string): string {
    const key = text.toLowerCase();
    const placeholder = this.#placeholders.get(key) ?? `[removed-${this.#placeholders.size + 1}]`;
    this.#placeholders.set(key, placeholder);
    return placeholder;
  }

  /** Whether these bytes, given in hex, spell an identifier, an address or a secret, or are a known id themselves. */
  isInBytes(hex: string): boolean {
    const text = Buffer.from(hex, "hex").toString();
    const isBinaryId = (known: string): boolean => known.length >= 12 && hex.includes(known.toLowerCase());
    return text.search(this.#inText) >= 0 || this.#identifiers.some(isBinaryId) || this.#hasSecret(text);
  }

  url(): string {
    return this.#url.replace(HOST, (host) => this.placeholder(host));
  }

  /** For messages and names only: a host may be called "humidity", which must stay in the properties. */
  withoutHost(text: string): string {
    const host = HOST.exec(this.#url)?.[0];
    if (host === undefined) return text;
    const asWord = new RegExp(`(?<![a-z\\d])${host.split(".").map(escape).join("[._-]")}(?![a-z\\d])`, "gi");
    return text.replace(asWord, () => this.placeholder(host));
  }

  /** A firmware version can hold a run of digits that looks like a MAC. A bug report needs it, so it stays. */
  firmware(text: string): string {
    const identifies = this.#identifiers.some((known) => text.toLowerCase().includes(known.toLowerCase()));
    return identifies || this.#hasSecret(text) ? this.#replace(this.#device.withoutSecrets(text)) : text;
  }

  /** Stricter than `json`, since a person may have typed a serial number that the device has not told. */
  name(text: string): string {
    const clean = this.withoutHost(this.#device.withoutSecrets(text));
    return clean.replace(this.#inNames, (found) => this.placeholder(found));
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
    return text === this.#firmware ? this.firmware(text) : this.#replace(text);
  }

  #hasSecret(text: string): boolean {
    return this.#device.withoutSecrets(text) !== text;
  }

  #replace(text: string): string {
    return text.replace(this.#inText, (found) => this.placeholder(found));
  }
}
