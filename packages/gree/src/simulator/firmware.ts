import type { Clock } from "@hvac/core";
import {
  encodeReply,
  genericKey,
  PackKey,
  type Cipher,
  type ColumnValue,
  type GreeRequest,
  type Ignored,
} from "../protocol/index.js";
import { toDatagram } from "../protocol/envelope.js";
import type { GreeFaults, GreeSimulatorOptions } from "./options.js";
import { PollCache } from "./poll-cache.js";
import { amount, type GreeQuirks } from "./quirks.js";
import type { SimulatedCommand } from "./unit.js";
import { Units } from "./units.js";

type Request<Kind> = Extract<GreeRequest, { kind: Kind }>;

/** What the module shares with the simulator around it. */
export interface ModuleContext {
  readonly clock: Clock;
  readonly quirks: GreeQuirks;
  readonly faults: GreeFaults;
  readonly onCommand: (command: SimulatedCommand) => void;
  readonly onCrash: () => void;
}

const LIST_PAGE_UNITS = { usual: 5, pagedList: 2 };
const ZONE_CONTROLLER_COLUMNS = 29;
const CRASH_COLUMNS = 40;
const OVERSIZED_REQUEST_BYTES = 800;

/** The firmware of the simulated Wi-Fi module. It answers each request with at most one reply. */
export class Firmware {
  readonly mac: string;
  readonly subMacs: readonly string[];
  readonly units: Units;
  /** False from a reboot or an outage until the next bind. */
  bound = true;
  readonly #context: ModuleContext;
  readonly #options: Pick<GreeSimulatorOptions, "name" | "mid" | "scan">;
  readonly #firstName: ColumnValue | undefined;
  readonly #cipher: Cipher;
  readonly #polls = new PollCache();
  #key: { text: string; pack: PackKey };

  constructor(mac: string, key: string, options: GreeSimulatorOptions, context: ModuleContext) {
    this.mac = mac;
    this.#key = { text: key, pack: new PackKey(key) };
    this.#context = context;
    this.#options = { name: options.name, mid: options.mid, scan: { ...options.scan } };
    this.#cipher = options.cipher ?? "ecb";
    this.units = new Units(mac, options, context.clock, context.quirks);
    this.subMacs = this.units.subUnits.map((unit) => unit.mac);
    this.#firstName = this.units.own.columns.name;
  }

  /** The name in its scan reply. */
  get name(): string {
    const { name } = this.units.own.columns;
    if (name !== undefined && name !== this.#firstName) return String(name);
    const scanned = this.#options.scan?.name;
    return typeof scanned === "string" ? scanned : String(this.#options.name ?? name ?? this.units.product.name);
  }

  get key(): string {
    return this.#key.text;
  }

  set key(text: string) {
    this.#key = { text, pack: new PackKey(text) };
    this.#polls.clear();
  }

  decode(data: Uint8Array): GreeRequest | Ignored {
    return this.#polls.decode(data, this.#key.pack);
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

  get #isZoneController(): boolean {
    return this.units.kind === "zoneController";
  }

  #scan(): Uint8Array | undefined {
    const { ignoresScan, misleadingVersion, sparseScanReply, gcmScanReply, commercialUnit } = this.#context.quirks;
    if (ignoresScan) return undefined;
    const versions = misleadingVersion ? { ecb: "V3.0.0", gcm: "V1.0.0.0" } : { ecb: "V1.2.1", gcm: "V2.0.0" };
    const { kind, product, own } = this.units;
    const mid = this.#options.mid ?? (commercialUnit && kind === "airConditioner" ? "3019" : product.mid);
    const dev = {
      ...{ t: "dev", cid: this.mac, mac: this.mac, brand: "gree", model: "gree", mid },
      ...{ ver: versions[this.#activeCipher], hid: own.columns.hid, lock: 0, subCnt: this.subMacs.length || undefined },
      ...product.scan,
      ...this.#options.scan,
      name: this.name,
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
    const t = bindOkSpelling || this.#isZoneController ? "bindOk" : "bindok";
    return this.#seal({ t, mac: this.mac, key: this.key, r: 200 }, 1);
  }

  #status(request: Request<"status">): Uint8Array | undefined {
    const { quirks, onCrash } = this.#context;
    if (quirks.ignoresStatus) return undefined;
    const asked = request.cols;
    const mac = request.mac ?? this.mac;
    const dat = (cols: readonly string[], values: readonly ColumnValue[]): Uint8Array =>
      this.#polls.reply(request, [this.#activeCipher, quirks.badPadding, cols.length, ...cols, ...values], () =>
        this.#seal({ t: "dat", mac, r: 200, cols, dat: values }),
      );

    if ((quirks.rebootsOnLongRequest || this.#isZoneController) && asked.length >= CRASH_COLUMNS) {
      onCrash();
      return undefined;
    }
    const limit = amount(quirks.columnLimit, 29);
    if (limit !== undefined) {
      if (asked.length > limit + 1 || request.plaintextBytes >= OVERSIZED_REQUEST_BYTES) return undefined;
      if (asked.length > limit) return dat([], []);
    }
    if (this.#isZoneController && asked.length > ZONE_CONTROLLER_COLUMNS) return dat([], []);

    const asksModule = this.subMacs.length > 0 && (mac === this.mac || request.sub !== null);
    const unit = asksModule ? this.units.own : this.units.find(mac);
    if (!unit) return undefined;
    const cols: string[] = [];
    const values: ColumnValue[] = [];
    for (const name of asked) {
      const known = asksModule ? this.units.reportOwn(name) : unit.report(name);
      if (known === undefined && quirks.silentOnUnsupported && !asksModule) return undefined;
      const value = known === undefined ? this.#filler(asksModule) : this.#shown(name, known);
      if (value === undefined) continue;
      cols.push(name);
      values.push(value);
    }
    if (quirks.cutOffReply && cols.length > 1) cols[cols.length - 1] = "";
    return dat(cols, quirks.mismatchedLengths ? values.slice(1) : values);
  }

  /** What it answers for a column that it lacks, if anything. */
  #filler(asksModule: boolean): ColumnValue | undefined {
    const { gatewayZeros, omitsUnsupported, blankUnsupported, zerosUnsupported } = this.#context.quirks;
    if (asksModule) return gatewayZeros || zerosUnsupported ? 0 : undefined;
    if (omitsUnsupported) return undefined;
    if (blankUnsupported) return "";
    return zerosUnsupported || this.units.product.answersZeros ? 0 : undefined;
  }

  #shown(name: string, value: ColumnValue): ColumnValue {
    return name === "name" && this.#context.quirks.echoesMacAsName ? this.mac : value;
  }

  #command({ mac, sub, opt, values }: Request<"cmd">): Uint8Array | undefined {
    const { quirks, faults, onCommand } = this.#context;
    const unit = this.units.find(sub ?? mac ?? this.mac);
    if (!unit) return undefined;
    // A gateway or zone controller takes nothing for itself but a new name.
    if (unit === this.units.own && this.subMacs.length && !opt.includes("name")) return undefined;
    const val = opt.map((name) => values[name] ?? "");
    const p = opt.map((name) => this.#shown(name, values[name] ?? ""));
    if (faults.refusalCode) return this.#seal({ t: "res", mac: unit.mac, r: faults.refusalCode, opt, p });
    onCommand(unit.command(opt, values, amount(quirks.staleStatus, this.subMacs.length ? 5000 : 2000)));
    if (quirks.losesAcks) return undefined;
    return this.#seal({ t: "res", mac: unit.mac, r: 200, opt, p, val: quirks.resWithoutVal ? undefined : val });
  }

  /** The request's `i` is the index of the first unit to list, not the number of a page. */
  #list({ form, page: first }: Request<"list">): Uint8Array | undefined {
    const { onlyListForm, shortList, pagedList } = this.#context.quirks;
    const answeredForm = amount(onlyListForm, 2) ?? (this.#isZoneController ? 2 : form);
    if (!this.units.product.subUnits || form !== answeredForm) return undefined;
    const name = this.#isZoneController ? "zone" : undefined;
    const all = this.units.subUnits.map(({ mac, mid }) => ({ mac, mid, name }));
    // Forms 3 and 4 cannot ask for a later page, so they get the whole list.
    const pageUnits = pagedList ? LIST_PAGE_UNITS.pagedList : form > 2 ? all.length : LIST_PAGE_UNITS.usual;
    const list = (shortList ? all.slice(0, -1) : all).slice(first, first + pageUnits);
    const message = { t: "subList", i: first, c: all.length, r: 200, list };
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
