import { InputError, type Clock } from "@hvac/core";
import {
  decodeRequest,
  encodeReply,
  genericKey,
  normalizeMac,
  PackKey,
  type Cipher,
  type ColumnValue,
  type GreeRequest,
  type Ignored,
} from "../protocol/index.js";
import { toDatagram } from "../protocol/envelope.js";
import type { GreeFaults, GreeSimulatorOptions } from "./options.js";
import { FIRMWARE, PRODUCTS } from "./products.js";
import { amount, type GreeQuirks } from "./quirks.js";
import { IndoorUnit, type SimulatedCommand } from "./unit.js";

type Request<Kind> = Extract<GreeRequest, { kind: Kind }>;

/** What the module shares with the simulator around it. */
export interface ModuleContext {
  readonly clock: Clock;
  readonly quirks: GreeQuirks;
  readonly faults: GreeFaults;
  readonly onCommand: (command: SimulatedCommand) => void;
  readonly onCrash: () => void;
}

const LIST_PAGE_UNITS = 2;
const CRASH_COLUMNS = 40;
const OVERSIZED_REQUEST_BYTES = 800;

/** The firmware of the simulated Wi-Fi module. It answers each request with at most one reply. */
export class Firmware {
  readonly mac: string;
  readonly subMacs: readonly string[];
  /** False from a reboot or an outage until the next bind. */
  bound = true;
  readonly #context: ModuleContext;
  readonly #name: string;
  readonly #cipher: Cipher;
  readonly #subMids: readonly [string, string] | undefined;
  readonly #units: readonly IndoorUnit[];
  #key: { text: string; pack: PackKey };

  constructor(mac: string, key: string, options: GreeSimulatorOptions, context: ModuleContext) {
    const product = PRODUCTS[options.product ?? (options.subUnits ? "gateway" : "airConditioner")];
    this.mac = mac;
    this.#key = { text: key, pack: new PackKey(key) };
    this.#context = context;
    this.#name = options.name ?? product.name;
    this.#cipher = options.cipher ?? "ecb";
    this.#subMids = product.subMids;
    const length = product.subMids ? (options.subUnits ?? 2) : 0;
    this.subMacs = Array.from({ length }, (_, index) => mac.slice(0, 12) + (index + 1).toString(16).padStart(2, "0"));
    const columns = { ...product.columns, ...options.columns };
    this.#units = (length ? this.subMacs : [mac]).map(
      (unitMac) => new IndoorUnit(unitMac, context.clock, context.quirks, product.isAirConditioner, columns),
    );
  }

  get key(): string {
    return this.#key.text;
  }

  set key(text: string) {
    this.#key = { text, pack: new PackKey(text) };
  }

  decode(data: Uint8Array): GreeRequest | Ignored {
    return decodeRequest(data, this.#key.pack);
  }

  /** The first unit, unless `subMac` names another. */
  unit(subMac?: string): IndoorUnit {
    const unit = subMac === undefined ? this.#units[0] : this.#find(normalizeMac(subMac));
    if (unit) return unit;
    throw new InputError(`There is no such unit. Allowed: ${this.#units.map(({ mac }) => mac).join(", ")}.`);
  }

  answer(request: GreeRequest): Uint8Array | undefined {
    if (request.kind === "scan") return this.#scan();
    if (request.cipher !== null && request.cipher !== this.#activeCipher) return undefined;
    if (request.kind === "bind") return this.#bind(request);
    if (this.#context.quirks.forgetsBinding && !this.bound) return undefined;
    if (request.kind === "list") return this.#list(request);
    return request.kind === "status" ? this.#status(request) : this.#command(request);
  }

  get #activeCipher(): Cipher {
    const { gcmBindOnly, gcmScanReply } = this.#context.quirks;
    return gcmBindOnly || gcmScanReply ? "gcm" : this.#cipher;
  }

  #find(mac: string): IndoorUnit | undefined {
    return this.#units.find((unit) => unit.mac === mac);
  }

  #scan(): Uint8Array | undefined {
    const { ignoresScan, misleadingVersion, sparseScanReply, gcmScanReply } = this.#context.quirks;
    if (ignoresScan) return undefined;
    const versions = misleadingVersion ? { ecb: "V3.0.0", gcm: "V1.0.0.0" } : { ecb: "V1.2.1", gcm: "V2.0.0" };
    const dev = {
      ...{ t: "dev", cid: this.mac, mac: this.mac, name: this.#name, brand: "gree", model: "gree", mid: "10001" },
      ...{ ver: versions[this.#activeCipher], hid: FIRMWARE, lock: 0, subCnt: this.subMacs.length || undefined },
      ...(sparseScanReply && { cid: undefined, name: null }),
    };
    const cipher = gcmScanReply ? "gcm" : "ecb";
    const sealed = genericKey(cipher).encrypt(cipher, JSON.stringify(dev));
    return sparseScanReply ? encodeReply(sealed, 0, "app", "") : encodeReply(sealed, 1, this.mac, "");
  }

  #bind({ mac }: Request<"bind">): Uint8Array | undefined {
    const { refusesBind, bindOkSpelling } = this.#context.quirks;
    if (refusesBind || (mac !== null && mac !== this.mac)) return undefined;
    this.bound = true;
    return this.#seal({ t: bindOkSpelling ? "bindOk" : "bindok", mac: this.mac, key: this.key, r: 200 }, 1);
  }

  #status(request: Request<"status">): Uint8Array | undefined {
    const { quirks, onCrash } = this.#context;
    if (quirks.ignoresStatus) return undefined;
    const asked = request.cols;
    const mac = request.mac ?? this.mac;
    const dat = (cols: readonly string[], values: readonly ColumnValue[]): Uint8Array =>
      this.#seal({ t: "dat", mac, r: 200, cols, dat: values });

    if (quirks.rebootsOnLongRequest && asked.length >= CRASH_COLUMNS) {
      onCrash();
      return undefined;
    }
    const limit = amount(quirks.columnLimit, 29);
    if (limit !== undefined) {
      if (asked.length > limit + 1 || request.plaintextBytes >= OVERSIZED_REQUEST_BYTES) return undefined;
      if (asked.length > limit) return dat([], []);
    }
    if (this.subMacs.length && (mac === this.mac || request.sub !== null)) {
      const cols = quirks.gatewayZeros ? asked : asked.filter((name) => name === "hid");
      const values = cols.map((name) => (name === "hid" ? FIRMWARE : 0));
      return dat(cols, values);
    }

    const unit = this.#find(mac);
    if (!unit) return undefined;
    const cols: string[] = [];
    const values: ColumnValue[] = [];
    for (const name of asked) {
      const value = unit.report(name);
      if (value === undefined && quirks.silentOnUnsupported) return undefined;
      if (value === undefined && quirks.omitsUnsupported) continue;
      cols.push(name);
      values.push(value ?? (quirks.blankUnsupported ? "" : 0));
    }
    if (quirks.cutOffReply && cols.length > 1) cols[cols.length - 1] = "";
    return dat(cols, quirks.mismatchedLengths ? values.slice(1) : values);
  }

  #command({ mac, sub, opt, values }: Request<"cmd">): Uint8Array | undefined {
    const { quirks, faults, onCommand } = this.#context;
    const unit = this.#find(sub ?? mac ?? this.mac);
    if (!unit) return undefined;
    const p = opt.map((name) => values[name] ?? "");
    if (faults.refusalCode) return this.#seal({ t: "res", mac: unit.mac, r: faults.refusalCode, opt, p });
    onCommand(unit.command(opt, values, amount(quirks.staleStatus, this.subMacs.length ? 5000 : 2000)));
    if (quirks.losesAcks) return undefined;
    return this.#seal({ t: "res", mac: unit.mac, r: 200, opt, p, val: quirks.resWithoutVal ? undefined : p });
  }

  #list({ form, page }: Request<"list">): Uint8Array | undefined {
    const { onlyListForm, shortList, pagedList } = this.#context.quirks;
    const mids = this.#subMids;
    if (!mids || form !== (amount(onlyListForm, 2) ?? form)) return undefined;
    const all = this.subMacs.map((mac, index) => ({ mac, mid: mids[index ? 1 : 0] }));
    const pageUnits = pagedList ? LIST_PAGE_UNITS : all.length;
    const list = (shortList ? all.slice(0, -1) : all).slice(page * pageUnits, (page + 1) * pageUnits);
    const message = { t: "subList", i: page, c: all.length, r: 200, list };
    return form === 4 ? toDatagram(message) : this.#seal(message, form === 3 ? 1 : 0);
  }

  #seal(message: object, i: 0 | 1 = 0): Uint8Array {
    const cipher = this.#activeCipher;
    const key = i ? genericKey(cipher) : this.#key.pack;
    const text = JSON.stringify(message);
    if (!this.#context.quirks.badPadding) return encodeReply(key.encrypt(cipher, text), i, this.mac);
    const sealed = key.encrypt(cipher, text + "}".repeat(16 - (Buffer.byteLength(text) % 16)));
    if (cipher === "gcm") return encodeReply(sealed, i, this.mac);
    // The junk fills the last block exactly, so the real padding is a whole block of its own, which is cut off here.
    return encodeReply({ pack: Buffer.from(sealed.pack, "base64").subarray(0, -16).toString("base64") }, i, this.mac);
  }
}
