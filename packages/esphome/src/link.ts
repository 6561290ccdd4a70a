import { deferred, HvacError, SerialQueue } from "@hvac/core";
import type { Characteristic, ConnectOptions, GattLink } from "@hvac/transports";
import type { Session } from "./session.js";
import { CCCD_UUID, formatAddress, uuidOf } from "./wire/bluetooth.js";
import { ACTION, GATT_ERROR, type Message, type Outgoing, type Service } from "./wire/messages.js";

const GATT_TIMEOUT_MS = 5000;
/** The proxy must first read the whole table from the device. */
const SERVICES_TIMEOUT_MS = 15_000;
const MAX_SERVICES = 256;
const ENABLE_NOTIFICATIONS = Uint8Array.of(1, 0);

type Request = Extract<Outgoing, { type: "listServices" | "listen" | "write" | "writeDescriptor" }>;

/** One link to a device through a proxy. It holds the address in `Session.busy` until the proxy has let it go. */
export class ProxyLink implements GattLink {
  mtu: number | null = null;
  readonly #session: Session;
  readonly #address: number;
  /** The device and its proxy, for messages. */
  readonly #name: string;
  readonly #services: Service[] = [];
  readonly #listeners = new Map<number, (value: Uint8Array) => void>();
  /** Answers name only a handle, so requests go one at a time. */
  readonly #queue = new SerialQueue();
  readonly #freed = deferred();
  readonly #stopListening: (() => void)[];
  #onLost: ConnectOptions["onLost"] | undefined;
  #proofsBeforeRequest: number;
  #error: HvacError | undefined;

  constructor(session: Session, address: number) {
    const { connection, settings } = (this.#session = session);
    this.#address = address;
    this.#name = `${formatAddress(address)} through the proxy ${settings.host}:${settings.port}`;
    this.#proofsBeforeRequest = session.proofs;
    session.busy.set(address, this.#freed.promise);
    this.#stopListening = [
      connection.on("message", (message) => this.#hear(message)),
      connection.on("end", (cause) => this.#lose(cause.message)),
    ];
  }

  async open(addressType: number, { timeoutMs, signal, onLost }: ConnectOptions): Promise<this> {
    const address = this.#address;
    try {
      const state = await this.#session.connection.ask(
        { type: "linkRequest", address, action: ACTION.connectWithoutCache, hasAddressType: true, addressType },
        (message) => message.type === "linkState" && message.address === address,
        timeoutMs,
        signal,
      );
      if (state?.type !== "linkState" || !state.connected) throw this.#refusal(state);
      this.mtu = state.mtu || null;
      // Asked only once, since the proxy frees its table after sending it.
      await this.#request({ type: "listServices", address }, "servicesDone", SERVICES_TIMEOUT_MS, signal);
      if (this.#error) throw this.#error;
    } catch (thrown) {
      // An attempt that is not cancelled keeps its slot.
      void this.disconnect();
      throw thrown;
    }
    this.#onLost = onLost;
    return this;
  }

  subscribe(characteristic: Characteristic, onValue: (value: Uint8Array) => void): Promise<void> {
    return this.#queue.run(async () => {
      const address = this.#address;
      const { handle, descriptors } = this.#find(characteristic);
      const cccd = descriptors.find((descriptor) => uuidOf(descriptor) === CCCD_UUID);
      if (!cccd) throw new HvacError("NO_SUCH_CHARACTERISTIC", `${characteristic.uuid} of ${this.#name} cannot notify`);
      this.#listeners.set(handle, onValue);
      await this.#request({ type: "listen", address, handle, enable: true }, "listening");
      // That only made the proxy pass notifications on. The device sends none until its descriptor is written.
      const data = ENABLE_NOTIFICATIONS;
      await this.#request({ type: "writeDescriptor", address, handle: cccd.handle, data }, "written");
    });
  }

  write(characteristic: Characteristic, value: Uint8Array): Promise<void> {
    const data = Uint8Array.from(value);
    return this.#queue.run(() => {
      const { handle } = this.#find(characteristic);
      return this.#request({ type: "write", address: this.#address, handle, response: true, data }, "written");
    });
  }

  async disconnect(): Promise<void> {
    if (this.#end(new HvacError("DISCONNECTED", `The link to ${this.#name} was closed.`))) {
      await this.#session.release(this.#address, this.#proofsBeforeRequest);
      this.#free();
    }
    await this.#freed.promise;
  }

  #find({ service, uuid }: Characteristic): Service["characteristics"][number] {
    if (this.#error) throw this.#error;
    const found = this.#services
      .filter((each) => uuidOf(each) === service)
      .flatMap(({ characteristics }) => characteristics)
      .find((each) => uuidOf(each) === uuid);
    if (!found) throw new HvacError("NO_SUCH_CHARACTERISTIC", `${this.#name} has no characteristic ${uuid}`);
    return found;
  }

  async #request(
    request: Request,
    answerType: "servicesDone" | "listening" | "written",
    timeoutMs = GATT_TIMEOUT_MS,
    signal?: AbortSignal,
  ): Promise<void> {
    if (this.#error) throw this.#error;
    const handleOf = (message: Outgoing): number => ("handle" in message ? (message.handle ?? 0) : 0);
    const isAnswer = (message: Message): boolean => {
      if (!("address" in message) || message.address !== this.#address) return false;
      if (message.type === "linkState") return !message.connected;
      return (message.type === answerType || message.type === "gattError") && handleOf(message) === handleOf(request);
    };
    this.#proofsBeforeRequest = this.#session.proofs;
    const answer = await this.#session.connection.ask(request, isAnswer, timeoutMs, signal).catch((thrown: unknown) => {
      throw this.#error ?? thrown;
    });
    if (answer?.type === answerType) return;
    if (!answer) throw await this.#giveUp();
    if (answer.type !== "gattError") throw this.#lose("");
    if (answer.error === GATT_ERROR.notConnected) throw this.#lose("");
    throw new HvacError("BLE_ERROR", `${this.#name} refused a request, with GATT error ${answer.error}.`);
  }

  /** Ends the link before a timeout is reported, so that the request cannot still reach the device afterwards. */
  async #giveUp(): Promise<HvacError> {
    const wasOpen = !this.#error;
    await this.disconnect();
    const cause = this.#session.connection.error;
    const message = `${this.#name} did not answer in time. ${cause?.message ?? ""}`.trim();
    const error = new HvacError("BLE_TIMEOUT", message, { cause });
    if (wasOpen) this.#onLost?.(error);
    return error;
  }

  /** Why no link was made. A full proxy answers as it does for an absent device, except that its error number is 0. */
  #refusal(state: Message | undefined): HvacError {
    const { slots, settings } = this.#session;
    const error = state?.type === "linkState" ? state.error : undefined;
    if (error === 0 && slots?.free === 0 && !slots.addresses.includes(BigInt(this.#address))) {
      const remedy = "Raise connection_slots in its ESPHome configuration, or use another proxy.";
      return new HvacError("BLE_ERROR", `${settings.label} has no free slot: it has ${slots.limit}. ${remedy}`);
    }
    return new HvacError("NOT_FOUND", `${this.#name} did not accept a connection${error ? ` (error ${error})` : ""}`);
  }

  #hear(message: Message): void {
    if (!("address" in message) || message.address !== this.#address) return;
    if (message.type === "notification") this.#listeners.get(message.handle)?.(message.data);
    if (message.type === "services") {
      this.#services.push(...message.services.slice(0, MAX_SERVICES - this.#services.length));
    }
    if (message.type === "linkState" && !message.connected) {
      this.#lose(message.error ? `The proxy gives error ${message.error}.` : "");
    }
  }

  /** For a link that the proxy no longer has. Gives the error that the link ended with. */
  #lose(reason: string): HvacError {
    const error = this.#error ?? new HvacError("DISCONNECTED", `The link to ${this.#name} was lost. ${reason}`.trim());
    if (this.#end(error)) {
      this.#free();
      this.#onLost?.(error);
    }
    return error;
  }

  /** Returns whether the link was still open. */
  #end(error: HvacError): boolean {
    if (this.#error) return false;
    this.#error = error;
    for (const stop of this.#stopListening) stop();
    return true;
  }

  #free(): void {
    this.#session.busy.delete(this.#address);
    this.#freed.resolve();
  }
}
