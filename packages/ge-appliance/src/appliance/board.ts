import { Emitter, NoReplyError, RefusedError, throwIfAborted } from "@hvac/core";
import { isSecretErd, readIdentity } from "../erds/index.js";
import { onValue, type ErdClient } from "./bus.js";
import { wentSilent } from "./failures.js";
import { MODEL_ERD, SERIAL_ERD, TYPE_ERD } from "./identify.js";
import { ANY_BOARD, type Settings } from "./options.js";

interface BoardEvents {
  /** A new or changed value, or one that is announced again. */
  value: [erd: number, data: Uint8Array];
  /** It stopped giving an ERD that it had. */
  dropped: [];
  alive: [];
  /** Another appliance answers at its address. `serial` is given if that is what showed it. */
  replaced: [serial: string | null];
}

/** A refusal names no ERD, so a single one may have been meant for another request (E2). */
const REFUSALS_TO_DROP = 3;

/** One locked appliance and its values, from the lock until it is lost. */
export class Board extends Emitter<BoardEvents> {
  readonly values = new Map<number, Uint8Array>();
  readonly readAtMs = new Map<number, number>();
  readonly changedAtMs = new Map<number, number>();
  /** Whether it must stay the same appliance. If so, who it is gets checked before each write. */
  isPinned = false;
  readonly #refusals = new Map<number, number>();
  readonly #released = new AbortController();
  /** It says so when it lacks an ERD. Other boards just stay silent. */
  #refuses = false;

  constructor(
    readonly client: ErdClient,
    readonly address: number,
    readonly settings: Settings,
  ) {
    super(settings.logger);
    const stop = onValue(client, (source, erd, data) => {
      if (source === address) this.accept(erd, data);
    });
    this.released.addEventListener("abort", stop);
  }

  get released(): AbortSignal {
    return this.#released.signal;
  }

  get typeCode(): number {
    return this.values.get(TYPE_ERD)?.[0] ?? 0xff;
  }

  release(): void {
    this.#released.abort("released");
  }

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
    // Its answers come from some other address, which the listener does not take.
    if (this.address === ANY_BOARD) this.accept(erd, data);
    return data;
  }

  /** A read whose failure is an outcome. */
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

  /** Finds out whether it has an ERD. Silence means no only if it repeats while the board answers another read. */
  async probe(erd: number, signal?: AbortSignal): Promise<void> {
    const { clock, lostMs } = this.settings;
    for (let silences = 0; silences < (this.#refuses ? 4 : 2); silences++) {
      if ((await this.ask(erd, signal, "DISCOVERY")) !== "silent") {
        this.markAlive();
        return;
      }
      const sinceMs = clock.nowMs();
      while ((await this.ask(TYPE_ERD, signal)) === "silent") {
        if (clock.nowMs() - sinceMs >= lostMs) throw wentSilent(this.settings);
        silences = -1;
      }
      if (this.values.has(erd)) return;
    }
  }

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
    this.#refuses = true;
    // Without its serial number, a pinned board could no longer be told from another.
    if (!this.values.has(erd) || (this.isPinned && erd === SERIAL_ERD)) return;
    const refusals = (this.#refusals.get(erd) ?? 0) + 1;
    this.#refusals.set(erd, refusals);
    if (refusals < REFUSALS_TO_DROP) return;
    this.values.delete(erd);
    this.emit("dropped");
  }
}
