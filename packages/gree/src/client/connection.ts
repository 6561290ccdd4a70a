import { asHvacError, deferred, type HvacError, type Timer } from "@hvac/core";
import { refuseGateway, type Contact } from "./connector.js";
import { Extras } from "./extras.js";
import { identify } from "./identify.js";
import { Poller, type PollerHost } from "./poller.js";
import type { GreeSession } from "./session.js";

export interface ConnectionHost extends Omit<PollerHost, "onLost"> {
  /** The product is now known, so commands may go. */
  onIdentified(learnt: Pick<GreeSession, "description" | "traits">): void;
  /** Called once, before the pending requests fail. */
  onEnded(error: HvacError): void;
}

/** The time from a first state to its loss: polls, optional columns, and freeing it all at the end. */
export class Connection {
  readonly contact: Contact;
  readonly poller: Poller;
  readonly #host: ConnectionHost;
  readonly #extrasRead = deferred();
  readonly #ended = deferred();
  #extrasTimer: Timer | undefined;
  #identifying: AbortController | undefined;
  #over = false;

  constructor(contact: Contact, host: ConnectionHost) {
    this.contact = contact;
    this.#host = host;
    this.poller = new Poller(contact.reader, contact.member.settings, { onLost: (error) => this.end(error), ...host });
  }

  get extrasRead(): Promise<void> {
    return this.#extrasRead.promise;
  }

  /** Starts the work in the background. Resolves when the connection has ended and its socket is free. */
  run(): Promise<void> {
    this.#begin().catch((thrown: unknown) => this.end(asHvacError(thrown)));
    return this.#ended.promise;
  }

  end(error: HvacError): void {
    if (this.isOver()) return;
    this.#over = true;
    this.#identifying?.abort(error);
    this.#extrasTimer?.cancel();
    this.poller.stop(error);
    this.#extrasRead.reject(error);
    this.#host.onEnded(error);
    void this.contact.link.leave(this.contact.member, error).finally(this.#ended.resolve);
  }

  isOver(): boolean {
    return this.#over;
  }

  async #begin(): Promise<void> {
    const { link, member, reader, identified } = this.contact;
    let { session } = this.contact;
    if (this.isOver()) return;
    if (!identified && !session.traits) {
      const { signal } = (this.#identifying = new AbortController());
      session = await identify(link, reader, member.settings, session, "optional", signal);
      await refuseGateway(link, member, session, signal);
      this.#identifying = undefined;
      if (this.isOver()) return;
    }
    this.#host.onIdentified(session);
    // The optional columns mean nothing on other products.
    if (this.#host.expectsData())
      await this.#readExtras(new Extras(reader, (reading) => this.#host.onReading(reading)));
    this.#extrasRead.resolve();
  }

  async #readExtras(extras: Extras): Promise<void> {
    if (!(await extras.read()) || this.isOver()) return;
    const { clock, extrasIntervalMs } = this.contact.member.settings;
    this.#extrasTimer = clock.after(extrasIntervalMs, () => {
      this.#readExtras(extras).catch((thrown: unknown) => this.end(asHvacError(thrown)));
    });
  }
}
