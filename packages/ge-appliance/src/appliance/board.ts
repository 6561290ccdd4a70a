import { Emitter, HvacError, NoReplyError, RefusedError, throwIfAborted } from "@hvac/core";
import { isSecretErd, readIdentity } from "../erds/index.js";
import type { ErdClient } from "./erd-client.js";
import { wentSilent } from "./failures.js";
import { MODEL_ERD, SERIAL_ERD, TYPE_ERD } from "./identify.js";
import { ANY_BOARD, type Settings } from "./options.js";

interface BoardEvents {
  /** A new or changed value, or one that is announced again. */
  value: [erd: number, data: Uint8Array];
  /** The board now refuses an ERD that it used to give, so its value has been removed. */
  dropped: [];
  /** The board has answered something. */
  alive: [];
  /** Another appliance answers at its address. `serial` is given if that is what showed it. */
  replaced: [serial: string | null];
}

/** A GEA2 refusal names no ERD and may be a repeat meant for an earlier request, so one alone proves nothing. */
export const REFUSALS_TO_BELIEVE = 3;

/** An appliance's board and the values read from it, from when it is chosen until it is released. */
export class Board extends Emitter<BoardEvents> {
  readonly values = new Map<number, Uint8Array>();
  readonly remembered = new Map<number, Uint8Array>();
  readonly readAtMs = new Map<number, number>();
  readonly changedAtMs = new Map<number, number>();
  /** Whether it must stay the same appliance. If so, who it is gets checked before each write. */
  isPinned = false;
  readonly #refusals = new Map<number, number>();
  readonly #released = new AbortController();
  /** Whether it has ever refused a read. Some boards refuse an ERD that they lack, and others just stay silent. */
  #hasRefused = false;

  constructor(
    readonly client: ErdClient,
    readonly address: number,
    readonly settings: Settings,
  ) {
    super(settings.logger);
    const stop = client.on("value", (source, erd, data) => {
      if (source === address) this.accept(erd, data);
    });
    this.released.addEventListener("abort", stop);
  }

  /** Fires when the board is no longer in use, which ends every call to it. */
  get released(): AbortSignal {
    return this.#released.signal;
  }

  get typeCode(): number {
    return this.values.get(TYPE_ERD)?.[0] ?? 0xff;
  }

  /** Whether one request may ask for several ERDs. */
  get canBatch(): boolean {
    return this.settings.batchReads && this.client.readMany !== undefined && this.address !== ANY_BOARD;
  }

  release(): void {
    this.#released.abort("released");
  }

  /** Takes in a value that the board has sent. */
  accept(erd: number, data: Uint8Array): void {
    if (isSecretErd(erd) || this.released.aborted) return;
    if (this.isPinned && this.#isFromAnother(erd, data)) {
      this.emit("replaced", readIdentity(new Map([[erd, data]])).serial);
      return;
    }
    const nowMs = this.settings.clock.nowMs();
    const before = this.values.get(erd);
    this.readAtMs.set(erd, nowMs);
    this.#refusals.delete(erd);
    this.remembered.delete(erd);
    this.markAlive();
    if (before && Buffer.compare(before, data) === 0) return;
    if (before) this.changedAtMs.set(erd, nowMs);
    this.values.set(erd, Uint8Array.from(data));
    this.announce(erd);
  }

  markAlive(): void {
    this.emit("alive");
  }

  announce(erd: number): void {
    const data = this.values.get(erd);
    if (data) this.emit("value", erd, data);
  }

  async read(erd: number, signal?: AbortSignal, purpose?: string): Promise<Uint8Array> {
    const data = await this.client.read(this.address, erd, { signal, retries: this.settings.retries, purpose });
    throwIfAborted(this.released);
    // Answers to 0xF0 come from each board's own address, so the listener in the constructor has ignored this one.
    if (this.address === ANY_BOARD) this.accept(erd, data);
    return data;
  }

  /** Like `read`, but a refusal or silence is returned rather than thrown. */
  async ask(erd: number, signal?: AbortSignal, purpose?: string): Promise<"value" | "refused" | "silent"> {
    try {
      await this.read(erd, signal, purpose);
      return "value";
    } catch (error) {
      if (error instanceof NoReplyError) return "silent";
      if (!(error instanceof RefusedError)) throw error;
      this.#noteRefusal(erd);
      return "refused";
    }
  }

  /** Asks for several ERDs at once, if `canBatch`. Those that get no answer keep the value that they had. */
  async askBatch(erds: readonly number[], signal: AbortSignal): Promise<void> {
    try {
      await this.client.readMany?.(this.address, erds, { signal, retries: this.settings.retries });
    } catch (error) {
      if (!(error instanceof NoReplyError || error instanceof RefusedError)) throw error;
    }
  }

  async catchUp(erds: readonly number[], signal: AbortSignal): Promise<void> {
    for (const erd of erds) {
      if (this.remembered.has(erd) && (await this.ask(erd, signal)) === "silent")
        throw new HvacError(
          "OFFLINE",
          `The appliance on ${this.settings.stream.name} does not answer, so nothing was sent. Check its power and the cable.`,
        );
    }
  }

  /** Finds out whether it has an ERD. Silence means no only if it repeats while the board answers another read. */
  async probe(erd: number, signal?: AbortSignal): Promise<void> {
    const { clock, lostMs } = this.settings;
    let silences = 0;
    // A board that refuses what it lacks should never be silent, so it gets more tries.
    while (silences < (this.#hasRefused ? 4 : 2)) {
      if ((await this.ask(erd, signal, "DISCOVERY")) !== "silent") {
        this.markAlive();
        return;
      }
      silences++;
      const sinceMs = clock.nowMs();
      while ((await this.ask(TYPE_ERD, signal)) === "silent") {
        if (clock.nowMs() - sinceMs >= lostMs) throw wentSilent(this.settings);
        // The whole board is silent, which says nothing about this ERD. Count afresh once it is back.
        silences = 0;
      }
      if (this.values.has(erd)) return;
    }
    this.remembered.delete(erd);
  }

  /** Whether this is a type, model or serial number other than the one that the board gave before. */
  #isFromAnother(erd: number, data: Uint8Array): boolean {
    if (erd !== SERIAL_ERD && erd !== MODEL_ERD && erd !== TYPE_ERD) return false;
    if (!this.values.has(erd)) return false;
    const part = erd === SERIAL_ERD ? "serial" : erd === MODEL_ERD ? "model" : "typeCode";
    const [known, given] = [readIdentity(this.values)[part], readIdentity(new Map([[erd, data]]))[part]];
    // At 0xF0 each of the appliance's boards may answer, and only some of them know its serial number.
    if (this.address === ANY_BOARD) return part === "serial" && known !== null && given !== null && given !== known;
    return given !== known;
  }

  #noteRefusal(erd: number): void {
    this.#hasRefused = true;
    this.remembered.delete(erd);
    // Without its serial number, a pinned board could no longer be told from another.
    if (!this.values.has(erd) || (this.isPinned && erd === SERIAL_ERD)) return;
    const refusals = (this.#refusals.get(erd) ?? 0) + 1;
    this.#refusals.set(erd, refusals);
    if (refusals < REFUSALS_TO_BELIEVE) return;
    this.values.delete(erd);
    this.emit("dropped");
  }
}
