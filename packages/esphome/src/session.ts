import { HvacError } from "@hvac/core";
import { Connection } from "./connection.js";
import type { Settings } from "./options.js";
import { ACTION, FEATURE, RAW_ADVERTISEMENTS, SCANNER_MODE, SCANNER_STATE, type Message } from "./wire/messages.js";

/** What a proxy says of itself. */
export interface ProxyInfo {
  readonly name: string;
  /** The version of ESPHome. */
  readonly version: string;
  /** A passive scanner may not learn devices' names. `null` if the proxy does not say. */
  readonly scansPassively: boolean | null;
}

/** How long to leave a proxy to another client that has taken its subscription. */
export const TAKEOVER_PAUSE_MS = 300_000;
const OPEN_TIMEOUT_MS = 10_000;
const SUBSCRIBE_TIMEOUT_MS = 5000;
const DISCONNECT_TIMEOUT_MS = 5000;
const PING_TIMEOUT_MS = 3000;

const ONE_SUBSCRIBER = "A proxy serves one program at a time: use one that Home Assistant does not use.";
const NEEDED_FEATURES = [
  [FEATURE.connections, "active Bluetooth connections"],
  [FEATURE.remoteCaching, "remote caching"],
  [FEATURE.rawAdvertisements, "raw advertisements"],
] as const;

/** Only the subscriber gets these, so each one proves that we still hold the subscription. */
const isForSubscriber = (message: Message): boolean =>
  "address" in message || message.type === "advertisements" || message.type === "scanner";

/** A connection that holds the proxy's one Bluetooth subscription. It never unsubscribes: that would drop every link. */
export class Session {
  readonly settings: Settings;
  readonly connection: Connection;
  readonly ready: Promise<ProxyInfo>;
  /** For each address that is linked, or being linked or released: a promise that resolves when that is over. */
  readonly busy = new Map<number, Promise<void>>();
  /** How many messages for the subscriber have come. */
  proofs = 0;
  lastProofMs: number;
  slots: Message<"slots"> | undefined;
  /** When the session ended because another client took the subscription. */
  takenOverMs: number | undefined;
  #scansPassively: boolean | null = null;

  constructor(settings: Settings) {
    const { clock, label } = (this.settings = settings);
    this.lastProofMs = clock.nowMs();
    this.connection = new Connection(settings);
    this.connection.on("message", (message) => this.#hear(message));
    const timer = clock.after(OPEN_TIMEOUT_MS, () =>
      this.#fail("NO_ADAPTER", `${label} did not answer. Check its address, its power and its Wi-Fi.`),
    );
    this.ready = this.#identify()
      .finally(() => timer.cancel())
      .then((identity) => this.#subscribe(identity));
    this.ready.catch(() => undefined);
  }

  /**
   * Drops a link, or an attempt at one, and frees its slot. Once this resolves, nothing sent earlier is still on its
   * way to the proxy. `proofsBefore` is the value of `proofs` from before the last request. Never rejects.
   */
  async release(address: number, proofsBefore: number): Promise<void> {
    const isDropped = (message: Message): boolean =>
      message.type === "linkState" && message.address === address && !message.connected;
    try {
      await Promise.all([
        this.connection.ask(
          { type: "linkRequest", address, action: ACTION.disconnect },
          isDropped,
          DISCONNECT_TIMEOUT_MS,
        ),
        this.connection.ping(PING_TIMEOUT_MS),
      ]);
    } catch {
      // The connection has ended, and the proxy drops every link with it.
      return;
    }
    if (this.proofs > proofsBefore) return;
    const { clock, label } = this.settings;
    this.takenOverMs = clock.nowMs();
    const symptom = `${label} answers, but not about Bluetooth, so another program has probably taken it over.`;
    const pause = `It is left alone for ${TAKEOVER_PAUSE_MS / 60_000} minutes.`;
    this.#fail("ADAPTER_OFF", `${symptom} ${pause} ${ONE_SUBSCRIBER}`);
  }

  async #identify(): Promise<Message<"identity">> {
    const { connection } = this;
    const { label } = this.settings;
    await connection.opened;
    connection.send({ type: "hello", client: "hvac", major: 1, minor: 12 });
    // Old firmware wants a login even with no password. New firmware ignores it, so its reply is not awaited.
    connection.send({ type: "login" });
    const identity = await connection.ask({ type: "identify" }, ({ type }) => type === "identity", OPEN_TIMEOUT_MS);
    if (identity?.type !== "identity") throw this.#fail("NO_ADAPTER", `${label} did not say what it is.`);
    if (identity.usesPassword) throw this.#refusePassword();
    const missing = NEEDED_FEATURES.filter(([flag]) => !(identity.features & flag)).map(([, words]) => words);
    if (missing.length === 0) return identity;
    const remedy = "It needs a current ESPHome, with active: true under bluetooth_proxy:.";
    throw this.#fail("NO_ADAPTER", `${label} lacks ${missing.join(", ")}. ${remedy}`);
  }

  async #subscribe({ name, version, features }: Message<"identity">): Promise<ProxyInfo> {
    const { connection } = this;
    const request = { type: "subscribe", flags: RAW_ADVERTISEMENTS } as const;
    // Only firmware that reports its scanner's state confirms a subscription. A refusal is never reported.
    if (!(features & FEATURE.scannerState)) connection.send(request);
    else if (!(await connection.ask(request, isForSubscriber, SUBSCRIBE_TIMEOUT_MS))) {
      throw this.#fail("ADAPTER_OFF", `${this.settings.label} is in use by another program. ${ONE_SUBSCRIBER}`);
    }
    if (connection.error) throw connection.error;
    connection.send({ type: "watchSlots" });
    connection.keepAlive();
    return { name, version, scansPassively: this.#scansPassively };
  }

  #hear(message: Message): void {
    if (isForSubscriber(message)) {
      this.proofs++;
      this.lastProofMs = this.settings.clock.nowMs();
    }
    if (message.type === "slots") this.slots = message;
    if (message.type === "loginReply" && message.invalidPassword) this.#refusePassword();
    if (message.type !== "scanner") return;
    this.#scansPassively = message.mode === SCANNER_MODE.passive;
    if (message.state === SCANNER_STATE.failed) {
      this.#fail("ADAPTER_OFF", `${this.settings.label} says that its Bluetooth scanner has failed. Restart it.`);
    }
  }

  #refusePassword(): HvacError {
    const remedy = "Replace it with an encryption key in the proxy's ESPHome configuration.";
    return this.#fail(
      "PERMISSION_DENIED",
      `${this.settings.label} wants a password, which is not supported. ${remedy}`,
    );
  }

  #fail(code: string, message: string): HvacError {
    const error = new HvacError(code, message);
    this.connection.end(error);
    return error;
  }
}
