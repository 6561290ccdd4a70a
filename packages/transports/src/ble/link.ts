import { abortable, ClosedError, HvacError, SerialQueue, toError } from "@hvac/core";
import type { Characteristic, ConnectOptions, GattLink } from "../gatt.js";
import { keyOf, type LinkReport, type Request, type Sighting } from "./messages.js";
import type { Stack } from "./stack.js";

// The time allowed for connecting and for service discovery, given that the device has just been heard.
const DIAL_TIMEOUT_MS = 10_000;

let lastLink = 0;

/** One connection to a device, as the application sees it. Each call is passed to the child process that runs noble. */
export class NobleLink implements GattLink {
  mtu: number | null = null;
  readonly #stack: Stack;
  readonly #sighting: Sighting;
  readonly #link = ++lastLink;
  readonly #listeners = new Map<string, (value: Uint8Array) => void>();
  // Calls go one at a time: if two overlap, noble never settles the first.
  readonly #calls = new SerialQueue();
  readonly #releases: (() => void)[];
  #onLost: ConnectOptions["onLost"] | undefined;
  #error: HvacError | undefined;
  #disconnected: Promise<void> | undefined;

  constructor(stack: Stack, sighting: Sighting) {
    this.#stack = stack;
    this.#sighting = sighting;
    this.#releases = [
      stack.hold(),
      stack.on("link", (report) => this.#receive(report)),
      stack.on("end", (error) => this.#end(error.message, { lost: !(error instanceof ClosedError) })),
    ];
  }

  /**
   * Connects. After a failure the attempt is cancelled, because noble has no time limit for connecting and the
   * controller would keep trying for ever.
   */
  async open(signal: AbortSignal, onLost: ConnectOptions["onLost"]): Promise<void> {
    try {
      const { nobleId } = this.#sighting;
      await abortable(this.#stack.call({ op: "connect", link: this.#link, nobleId }, DIAL_TIMEOUT_MS), signal);
      if (this.#error) throw this.#error;
      this.#onLost = onLost;
    } catch (thrown) {
      await this.disconnect();
      throw thrown;
    }
  }

  subscribe(characteristic: Characteristic, onValue: (value: Uint8Array) => void): Promise<void> {
    this.#listeners.set(keyOf(characteristic), onValue);
    return this.#call({ op: "subscribe", link: this.#link, characteristic });
  }

  write(characteristic: Characteristic, value: Uint8Array): Promise<void> {
    return this.#call({ op: "write", link: this.#link, characteristic, value: Uint8Array.from(value) });
  }

  disconnect(): Promise<void> {
    this.#disconnected ??= this.#stack.command({ op: "disconnect", link: this.#link });
    this.#end("it was closed", { lost: false });
    return this.#disconnected;
  }

  #call(request: Request): Promise<void> {
    return this.#calls.run(async () => {
      if (this.#error) throw this.#error;
      await this.#stack.call(request).catch((thrown: unknown) => {
        const code = thrown instanceof HvacError ? thrown.code : undefined;
        if (code === "NO_SUCH_CHARACTERISTIC") throw thrown;
        // The ATT protocol allows no further request after one that went unanswered, so the link has to end.
        const error = this.#end(toError(thrown).message, { lost: true });
        void this.disconnect();
        throw code === "BLE_TIMEOUT" ? thrown : error;
      });
    });
  }

  #receive(report: LinkReport): void {
    if (report.link !== this.#link) return;
    if (report.kind === "mtu") this.mtu = report.mtu;
    else if (report.kind === "value") this.#listeners.get(report.key)?.(Uint8Array.from(report.value));
    else this.#end(report.reason, { lost: true });
  }

  #end(reason: string, { lost }: { lost: boolean }): HvacError {
    if (this.#error) return this.#error;
    this.#error = new HvacError("DISCONNECTED", `The link to ${this.#sighting.advertisement.id} was lost: ${reason}`);
    for (const release of this.#releases) release();
    if (lost) this.#onLost?.(this.#error);
    return this.#error;
  }
}
