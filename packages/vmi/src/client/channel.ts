import { deferred, HvacError, toHex, type Deferred, type LinkMeter } from "@hvac/core";
import type { GattLink } from "@hvac/transports";
import { decodeFrame, GATT, type ValidFrame } from "@hvac/vmi-codec";
import { asBleError, notFound } from "./failures.js";
import type { Settings } from "./options.js";

export type Reply = ValidFrame;
export type ReplyOf<Name extends Reply["name"]> = Extract<Reply, { name: Name }>;
export type Fields<Name extends Reply["name"]> = ReplyOf<Name>["fields"];

export interface ChannelHandlers {
  readonly meter: LinkMeter;
  readonly onReply: (reply: Reply, bytes: Uint8Array) => void;
  /** The link ended, other than by `disconnect()`. */
  readonly onLost: () => void;
}

const ATT_HEADER_BYTES = 3;

/** One connection, from opening to its end: frames out, replies in. */
export class Channel {
  isOpen = false;
  endedMs = -Infinity;
  readonly #settings: Settings;
  readonly #handlers: ChannelHandlers;
  #gatt: GattLink | undefined;
  #waiting: { name: string | null; reply: Deferred<Reply | undefined> } | undefined;

  constructor(settings: Settings, handlers: ChannelHandlers) {
    this.#settings = settings;
    this.#handlers = handlers;
  }

  get mtu(): number | null {
    return this.#gatt?.mtu ?? null;
  }

  async open(id: string, signal: AbortSignal | undefined): Promise<void> {
    const { central, connectTimeoutMs, device } = this.#settings;
    try {
      this.#gatt = await central.connect(id, { timeoutMs: connectTimeoutMs, signal, onLost: (e) => this.#lose(e) });
      this.isOpen = true;
      await this.#gatt.subscribe(GATT.replies, (value) => this.#hear(value));
    } catch (thrown) {
      await this.disconnect();
      const error = asBleError(thrown);
      if (error.code === "NOT_FOUND") throw notFound(device, error);
      if (error.code !== "NO_SUCH_CHARACTERISTIC") throw error;
      throw new HvacError("NOT_A_VMI", `${device} lacks a VMI's services; check the address.`, { cause: error });
    }
  }

  /** Sends once and gives the first reply called `name` (`null`: any), or `undefined` after `timeoutMs`. */
  async exchange(frame: Uint8Array, name: string | null, timeoutMs: number): Promise<Reply | undefined> {
    // Listen before writing, because the reply can arrive before the write resolves.
    const reply = deferred<Reply | undefined>();
    this.#waiting = { name, reply };
    const timer = this.#settings.clock.after(timeoutMs, () => reply.resolve(undefined));
    try {
      await this.#gatt?.write(GATT.commands, frame).catch(async (thrown: unknown) => {
        // Disconnect after a failed write, so that it cannot still reach the unit later.
        this.#lose(asBleError(thrown));
        await this.#gatt?.disconnect();
      });
      return await reply.promise;
    } finally {
      timer.cancel();
      this.#waiting = undefined;
    }
  }

  async disconnect(): Promise<void> {
    this.#end(new HvacError("DISCONNECTED", `The link to ${this.#settings.device} was closed.`));
    await this.#gatt?.disconnect();
  }

  #lose(error: HvacError): void {
    if (this.#end(error)) this.#handlers.onLost();
  }

  #end(error: HvacError): boolean {
    this.#waiting?.reply.reject(error);
    if (!this.isOpen) return false;
    this.isOpen = false;
    this.endedMs = this.#settings.clock.nowMs();
    return true;
  }

  #hear(value: Uint8Array): void {
    if (!this.isOpen) return;
    const frame = decodeFrame(value, "fromDevice");
    if (frame.ok) {
      this.#handlers.onReply(frame, value);
      if ((this.#waiting?.name ?? frame.name) === frame.name) this.#waiting?.reply.resolve(frame);
      return;
    }
    const { logger, device } = this.#settings;
    this.#handlers.meter.discarded();
    logger.debug(`Dropped a frame from ${device} (${frame.error}) that begins ${toHex(value.subarray(0, 5))}`);
    const mtu = value.length + ATT_HEADER_BYTES;
    const isShort = frame.error === "truncated" && value.length < GATT.notificationBytes;
    // A notification that the MTU cut fills the MTU exactly. If the MTU is not known, assume that it is the cause.
    const isCutByMtu = isShort && (this.mtu ?? mtu) === mtu;
    if (!isCutByMtu) return;
    const message = `A reply from ${device} was cut, as the link's MTU is ${mtu} and 131 is needed; try another adapter.`;
    this.#waiting?.reply.reject(new HvacError("MTU_TOO_SMALL", message));
  }
}
