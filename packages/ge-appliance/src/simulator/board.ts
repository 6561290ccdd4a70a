import { fromHex, InputError, quote, requireName, toHex } from "@hvac/core";
import { formatErd } from "@hvac/gea2-framing";
import { meterEnergy, WATTS } from "./behaviour.js";
import { GE_MODELS, MODELS, type Model } from "./models.js";
import type { SimulatedApplianceOptions } from "./options.js";
import type { GeQuirks } from "./quirks.js";
import { recordedModel } from "./recorded-model.js";
import { readField, Registers, withField } from "./registers.js";
import type { Surroundings } from "./surroundings.js";

/** One simulated appliance board. */
export interface SimulatedAppliance {
  readonly address: number;
  /** A snapshot of what a read of each ERD would give now. */
  readonly erds: ReadonlyMap<number, Uint8Array>;
  /**
   * Changes a value as the panel or a sensor would; `null` removes the ERD. A temperature or counter set here stays
   * as set.
   */
  setErd(erd: number, data: Uint8Array | string | null): void;
}

export type WriteResult = "ok" | "unsupported" | "incorrectSize";

const [MODEL_NUMBER, SERIAL, RESET, ENERGY, PASSWORD] = [0x0001, 0x0002, 0x0032, 0xd007, 0x6002];
const [COMMON_MANIFEST, FEATURE_MANIFEST] = [0x0092, 0x0093];
const TEXT_BYTES = 32;
/** What a GEA3 publication has room for. */
const MAX_ERD_BYTES = 241;
/** Measurements move in steps of this length, so that they do not depend on how often they are read. */
const STEP_MS = 30_000;
const SLOW_WRITE_MS = 600;
const TAKE_BACK_MS = 2000;

function encodeText(text: string, quirks: GeQuirks = {}): Uint8Array {
  const bytes = new TextEncoder().encode(text);
  if (quirks.lengthPrefixedText) return Uint8Array.of(bytes.length, ...bytes);
  const padded = new Uint8Array(TEXT_BYTES).fill(quirks.textPaddedWithFf ? 0xff : 0);
  padded.set(bytes);
  return padded;
}

/** An appliance's ERDs and what it does with a write, whichever protocol carries them. */
export class Board implements SimulatedAppliance {
  readonly address: number;
  /** The bus that the board is attached to sets these two. */
  onChange: () => void = () => undefined;
  onRestart: () => void = () => undefined;
  readonly #surroundings: Surroundings;
  readonly #model: Model;
  readonly #serial: string;
  readonly #registers = new Registers();
  readonly #readOnly = new Set([MODEL_NUMBER, SERIAL, COMMON_MANIFEST, FEATURE_MANIFEST]);
  readonly #initial = new Map<number, Uint8Array>();
  /** The ERDs whose written value is about to be taken back. */
  readonly #takingBack = new Set<number>();
  #steppedMs: number;

  constructor(surroundings: Surroundings, options: SimulatedApplianceOptions & { address: number; gea3: boolean }) {
    const name = requireName("model", options.model ?? "waterHeater", GE_MODELS);
    this.address = options.address;
    this.#surroundings = surroundings;
    const { erds = {}, exactErds = false } = options;
    for (const [erd, data] of Symbol.iterator in erds ? erds : Object.entries(erds)) this.#hold(Number(erd), data);
    const { values, held } = this.#registers;
    this.#model = exactErds ? recordedModel(values) : MODELS[name];
    // Holding an ERD that has no value keeps the board from making one up.
    if (exactErds) held.add(MODEL_NUMBER).add(SERIAL);
    this.#serial = options.serial ?? `SM${GE_MODELS.indexOf(name) + 1}00${String(this.address).padStart(3, "0")}`;
    if (!/^[ -~]{0,31}$/.test(this.#serial))
      throw new InputError(`serial must be up to 31 ASCII characters, not ${quote(this.#serial)}`);
    this.#steppedMs = surroundings.timeline.nowMs;

    this.#initial.set(MODEL_NUMBER, encodeText(this.#model.modelNumber)).set(SERIAL, encodeText(this.#serial));
    for (const [, erd = "", access, hex = ""] of this.#model.erds.matchAll(/(\w+)([=:])(\w+)/g)) {
      this.#initial.set(parseInt(erd, 16), fromHex(hex));
      if (access === "=") this.#readOnly.add(parseInt(erd, 16));
    }
    if (options.gea3 && this.#model.featureType !== undefined) {
      this.#initial.set(COMMON_MANIFEST, Uint8Array.of(0, 0, 0, 1, 0, 0, 0, 0));
      this.#initial.set(FEATURE_MANIFEST, Uint8Array.of(0, this.#model.featureType, 0, 1, 0, 0, 0, 0));
    }
    for (const [erd, data] of this.#initial) if (!held.has(erd)) values.set(erd, data);
    this.#model.behaviour.settle(this.#registers);
  }

  get erds(): ReadonlyMap<number, Uint8Array> {
    return this.#surroundings.timeline.enter(() => {
      const erds = new Map<number, Uint8Array>();
      for (const erd of [...this.#registers.values.keys(), PASSWORD].sort((a, b) => a - b)) {
        const data = this.read(erd);
        if (data) erds.set(erd, Uint8Array.from(data));
      }
      return erds;
    });
  }

  setErd(erd: number, data: Uint8Array | string | null): void {
    this.#surroundings.timeline.enter(() => this.#change(() => this.#hold(erd, data)));
  }

  read(erd: number): Uint8Array | undefined {
    this.#catchUp();
    const { quirks } = this.#surroundings;
    const { values, held } = this.#registers;
    if (quirks.noErds) return undefined;
    if (held.has(erd)) return values.get(erd);
    if (erd === MODEL_NUMBER) return encodeText(this.#model.modelNumber, quirks);
    if (erd === SERIAL && quirks.garbageSerial) return fromHex("9c f3 07 e2 81 41 c8 e0");
    if (erd === SERIAL) return encodeText(quirks.emptySerial ? "" : this.#serial, quirks);
    if (erd === PASSWORD && quirks.credentials) return encodeText("correct horse battery");
    if (erd === ENERGY && quirks.wattsInEnergyErd && values.has(erd))
      return withField(new Uint8Array(2), WATTS, this.#registers.get(WATTS));
    if ((erd === COMMON_MANIFEST || erd === FEATURE_MANIFEST) && quirks.noManifests) return undefined;
    return values.get(erd);
  }

  write(erd: number, data: Uint8Array): WriteResult {
    const { quirks, timeline, onWrite } = this.#surroundings;
    const current = this.read(erd);
    const isWritable = current && !this.#readOnly.has(erd) && !quirks.refusesWrites;
    const result = !isWritable ? "unsupported" : data.length === current.length ? "ok" : "incorrectSize";
    if (result === "ok" && !quirks.ignoresWrites) {
      const apply = (): void => this.#change(() => this.#apply(erd, data));
      if (quirks.takesWritesBack) this.#takeBackLater(this.#model.requests?.[erd] ?? erd);
      if (quirks.slowWrites) timeline.after(SLOW_WRITE_MS, apply);
      else apply();
    }
    onWrite({ address: this.address, erd, data: Uint8Array.from(data), accepted: result === "ok" });
    return result;
  }

  #takeBackLater(erd: number): void {
    const { values } = this.#registers;
    const before = values.get(erd);
    if (!before || this.#takingBack.has(erd)) return;
    this.#takingBack.add(erd);
    this.#surroundings.timeline.after(TAKE_BACK_MS, () => {
      this.#takingBack.delete(erd);
      this.#change(() => values.set(erd, before));
    });
  }

  #change(action: () => void): void {
    this.#catchUp();
    action();
    this.#model.behaviour.settle(this.#registers);
    this.onChange();
  }

  /** Sets a value by hand. The model's behaviour leaves it alone from then on. */
  #hold(erd: number, value: Uint8Array | string | null): void {
    if (!Number.isInteger(erd) || erd < 0 || erd > 0xffff)
      throw new InputError(`An ERD must be a number from 0x0000 to 0xFFFF, not ${quote(erd)}`);
    const data = typeof value === "string" ? fromHex(value) : value;
    if (data && data.length > MAX_ERD_BYTES)
      throw new InputError(`ERD ${formatErd(erd)} must be at most ${MAX_ERD_BYTES} bytes, not ${data.length}`);
    this.#registers.held.add(erd);
    if (data) this.#registers.values.set(erd, Uint8Array.from(data));
    else this.#registers.values.delete(erd);
  }

  #apply(erd: number, written: Uint8Array): void {
    const { values } = this.#registers;
    const statusErd = this.#model.requests?.[erd];
    if (erd === RESET) this.onRestart();
    else if (statusErd === undefined) values.set(erd, this.#clamp(erd, written));
    // A write to a request ERD changes its status ERD. The request ERD itself always reads as its initial value.
    else if (toHex(written) !== toHex(this.#initial.get(erd) ?? written)) {
      const [status, request] = [values.get(statusErd), this.#clamp(erd, written)];
      if (status) values.set(statusErd, Uint8Array.of(...request, ...status.subarray(request.length)));
    }
  }

  #clamp(erd: number, written: Uint8Array): Uint8Array {
    const { values } = this.#registers;
    let data: Uint8Array = Uint8Array.from(written);
    for (const limit of this.#model.limits) {
      const value = limit.value.erd === erd ? readField(data, limit.value) : undefined;
      const [min, max] = [limit.min, limit.max].map((field) => readField(values.get(field.erd), field));
      // A limit of FF means that the board states none.
      if (value === undefined || min === undefined || max === undefined || min === 0xff) continue;
      const highest = this.#surroundings.quirks.clampsWrites ? Math.floor((min + max) / 2) : max;
      data = withField(data, limit.value, Math.max(min, Math.min(highest, value)));
    }
    return data;
  }

  #catchUp(): void {
    const hours = STEP_MS / 3_600_000;
    for (; this.#steppedMs + STEP_MS <= this.#surroundings.timeline.nowMs; this.#steppedMs += STEP_MS) {
      meterEnergy(this.#registers, hours);
      this.#model.behaviour.pass(this.#registers, hours);
      this.#model.behaviour.settle(this.#registers);
    }
  }
}
