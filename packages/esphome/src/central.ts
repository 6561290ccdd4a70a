import {
  abortable,
  AbortedError,
  ClosedError,
  deferred,
  Emitter,
  HvacError,
  quote,
  throwIfAborted,
  withTimeout,
  type CallOptions,
} from "@hvac/core";
import type { Advertisement, ConnectOptions, GattCentral, GattLink } from "@hvac/transports";
import { ProxyLink } from "./link.js";
import { toSettings, type EsphomeOptions, type Settings } from "./options.js";
import { Session, TAKEOVER_PAUSE_MS, type ProxyInfo } from "./session.js";
import { Sightings } from "./sightings.js";
import { parseAddress } from "./wire/bluetooth.js";

export interface EsphomeCentralEvents {
  /** Any device that the proxy hears while it is connected, with or without a scan. */
  advertisement: [advertisement: Advertisement];
}

/**
 * A `GattCentral` on an ESPHome Bluetooth proxy. It connects at its first use, and again at the first use after a loss.
 * A proxy has one subscriber, so share one central between all the devices behind it.
 */
export class EsphomeCentral extends Emitter<EsphomeCentralEvents> implements GattCentral {
  readonly #settings: Settings;
  readonly #sightings = new Sightings();
  readonly #links = new Set<ProxyLink>();
  #session: Session | undefined;
  #closing: Promise<unknown> = Promise.resolve();
  #closings = 0;
  #discarded = 0;

  /** Throws an `InputError` for a bad option. */
  constructor(options: EsphomeOptions) {
    const settings = toSettings(options);
    super(settings.logger);
    this.#settings = settings;
  }

  /** How many malformed or oversized messages from the proxy were dropped. */
  get discarded(): number {
    return this.#discarded;
  }

  /** Connects and subscribes if need be, and gives what the proxy said of itself. */
  async info({ signal }: CallOptions = {}): Promise<ProxyInfo> {
    return (await this.#subscribed(signal)).ready;
  }

  async scan(onAdvertisement: (advertisement: Advertisement) => void, signal: AbortSignal): Promise<void> {
    const stops = [this.on("advertisement", (seen) => !signal.aborted && onAdvertisement(seen))];
    try {
      const { connection } = await this.#subscribed(signal);
      if (connection.error) throw connection.error;
      const ended = deferred();
      stops.push(connection.on("end", ended.reject));
      await abortable(ended.promise, signal);
    } catch (thrown) {
      if (!(thrown instanceof AbortedError)) throw thrown;
    } finally {
      for (const stop of stops) stop();
    }
  }

  async connect(id: string, options: ConnectOptions): Promise<GattLink> {
    const { clock, label } = this.#settings;
    const { signal, timeoutMs } = options;
    const address = parseAddress(id);
    if (address === undefined) throw new HvacError("NOT_FOUND", `${label} needs an address, and ${quote(id)} is none.`);
    const session = await this.#subscribed(signal);
    const endMs = clock.nowMs() + timeoutMs;
    // The proxy ignores a second attempt at one address, and would hand an open link to both callers.
    const held = (): HvacError => new HvacError("NOT_FOUND", `${label} is already connected to ${id}.`);
    for (let busy = session.busy.get(address); busy; busy = session.busy.get(address)) {
      await withTimeout(clock, abortable(busy, signal), endMs - clock.nowMs(), held);
    }
    throwIfAborted(signal);
    if (session !== this.#session) throw session.connection.error ?? new ClosedError(label);
    const link = new ProxyLink(session, address);
    this.#links.add(link);
    void session.busy.get(address)?.then(() => this.#links.delete(link));
    return link.open(this.#sightings.addressTypeOf(address), { ...options, timeoutMs: endMs - clock.nowMs() });
  }

  async close(): Promise<void> {
    this.#closings++;
    const session = this.#session;
    this.#session = undefined;
    const drops = [...this.#links].map((link) => link.disconnect());
    const goodbye = session?.connection.close(new ClosedError(this.#settings.label));
    this.#closing = Promise.all([this.#closing, goodbye, ...drops]).then(() => undefined);
    await this.#closing;
  }

  async #subscribed(signal: AbortSignal | undefined): Promise<Session> {
    const closings = this.#closings;
    const closed = (): ClosedError => new ClosedError(this.#settings.label);
    // Older firmware refuses a new subscriber until the last one has left.
    await abortable(this.#closing, signal);
    if (closings !== this.#closings) throw closed();
    const session = this.#currentSession();
    try {
      await abortable(session.ready, signal);
    } catch (thrown) {
      if (closings === this.#closings) throw thrown;
    }
    if (closings !== this.#closings) throw closed();
    return session;
  }

  #currentSession(): Session {
    const { clock, label } = this.#settings;
    const last = this.#session;
    if (last) {
      const isRecent = (atMs = -Infinity): boolean => clock.nowMs() - atMs < TAKEOVER_PAUSE_MS;
      // A takeover is not announced, and to a scan it looks like an empty house. So a long silence renews the session.
      if (last.busy.size === 0 && !isRecent(last.lastProofMs)) {
        last.connection.end(new HvacError("ADAPTER_OFF", `${label} has heard no Bluetooth device for minutes.`));
      }
      if (!last.connection.error) return last;
      if (isRecent(last.takenOverMs)) throw last.connection.error;
    }
    const session = (this.#session = new Session(this.#settings));
    session.connection.on("discarded", () => this.#discarded++);
    session.connection.on("message", (message) => {
      if (message.type !== "advertisements") return;
      for (const raw of message.advertisements) this.emit("advertisement", this.#sightings.add(raw));
    });
    return session;
  }
}
