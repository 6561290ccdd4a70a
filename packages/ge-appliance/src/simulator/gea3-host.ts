import type { Timer } from "@hvac/core";
import { BROADCAST, type Packet } from "@hvac/gea2-framing";
import type { DecodedGea3Message, Gea3Message } from "@hvac/gea3-erd-client";
import type { Board } from "./board.js";
import { ChangeTracker } from "./change-tracker.js";
import { takeRecords, type Surroundings } from "./surroundings.js";

interface Subscription {
  readonly client: number;
  readonly tracker: ChangeTracker;
  lapsesMs: number;
  /** The publication that awaits its ack. */
  awaited?: { readonly requestId: number; readonly onAck: () => void };
  timer?: Timer;
}

const WRITE_RESULTS = { ok: 0, unsupported: 1, incorrectSize: 2, busy: 3 };
const READ_RESULTS = { ok: 0, unsupported: 1, busy: 2 };
const NO_FREE_SUBSCRIPTION = 1;
const RECORD_ROOM_BYTES = 244;
/** How long a subscription lasts without renewal. This is a guess: sources say only "a few minutes". */
const LAPSE_MS = 180_000;
const PUBLISH_EVERY_MS = 30_000;
const REPUBLISH_EVERY_MS = 2000;
const ACK_TIMEOUT_MS = 250;

/** One board's GEA3 service: reads, writes and a subscription. */
export class Gea3Host {
  readonly board: Board;
  readonly #surroundings: Surroundings;
  readonly #send: (dst: number, message: Gea3Message) => void;
  #subscription: Subscription | undefined;
  #publicationId = 0;
  #busyId: number | undefined;

  constructor(board: Board, surroundings: Surroundings, send: (dst: number, message: Gea3Message) => void) {
    this.board = board;
    this.#surroundings = surroundings;
    this.#send = send;
    board.onChange = () => {
      if (this.#subscription?.awaited === undefined) this.#publishIn(surroundings.responseDelayMs + 1);
    };
    board.onRestart = () => {
      this.#unsubscribe();
      send(BROADCAST, { type: "hostStartup" });
    };
  }

  receive({ src, dst }: Packet, message: DecodedGea3Message): void {
    const { quirks, onRequest } = this.#surroundings;
    const { address } = this.board;
    const reply = (response: Gea3Message): void => {
      if (!quirks.noErds) this.#send(src, response);
    };
    switch (message.type) {
      case "readRequest": {
        const { requestId, erd } = message;
        onRequest({ type: "read", address, src, dst, erd });
        const data = this.board.read(erd);
        if (this.#isBusy(requestId)) reply({ type: "readResponse", requestId, erd, result: READ_RESULTS.busy });
        else if (data) reply({ type: "readResponse", requestId, erd, result: READ_RESULTS.ok, data });
        else if (!quirks.silentOnUnsupported)
          reply({ type: "readResponse", requestId, erd, result: READ_RESULTS.unsupported });
        break;
      }
      case "writeRequest": {
        const { requestId, erd, data } = message;
        onRequest({ type: "write", address, src, dst, erd });
        const result = WRITE_RESULTS[this.#isBusy(requestId) ? "busy" : this.board.write(erd, data)];
        reply({ type: "writeResponse", requestId, erd, result });
        break;
      }
      case "subscribeRequest": {
        onRequest({ type: message.retain ? "retain" : "subscribe", address, src, dst });
        const granted = !quirks.refusesSubscriptions && (message.retain ? this.#retain(src) : this.#subscribe(src));
        reply({ type: "subscribeResponse", requestId: message.requestId, result: granted ? 0 : NO_FREE_SUBSCRIPTION });
        break;
      }
      case "publicationAck":
        if (message.requestId === this.#subscription?.awaited?.requestId) this.#subscription.awaited.onAck();
        break;
      default:
    }
  }

  #isBusy(requestId: number): boolean {
    const isFirstCopy = this.#busyId !== requestId;
    this.#busyId = requestId;
    return isFirstCopy && this.#surroundings.quirks.busyAtFirst === true;
  }

  #subscribe(client: number): boolean {
    const { timeline, responseDelayMs } = this.#surroundings;
    this.#unsubscribe();
    this.#subscription = { client, tracker: new ChangeTracker(), lapsesMs: timeline.nowMs + LAPSE_MS };
    this.#publishIn(responseDelayMs + 1);
    return true;
  }

  #retain(client: number): boolean {
    const { nowMs } = this.#surroundings.timeline;
    if (this.#subscription?.client !== client || this.#subscription.lapsesMs <= nowMs) return false;
    this.#subscription.lapsesMs = nowMs + LAPSE_MS;
    return true;
  }

  #unsubscribe(): void {
    this.#subscription?.timer?.cancel();
    this.#subscription = undefined;
  }

  #publishIn(delayMs: number, everything = false): void {
    const subscription = this.#subscription;
    if (!subscription) return;
    subscription.timer?.cancel();
    subscription.timer = this.#surroundings.timeline.after(delayMs, () => {
      if (everything) subscription.tracker.forget();
      this.#publish(subscription);
    });
  }

  /** One publication at a time; a value counts as told only once it is acknowledged. */
  #publish(subscription: Subscription): void {
    const { timeline, quirks } = this.#surroundings;
    if (subscription.lapsesMs <= timeline.nowMs) return this.#unsubscribe();
    subscription.awaited = undefined;
    const values = quirks.neverPublishes
      ? []
      : takeRecords(subscription.tracker.changes(this.board), RECORD_ROOM_BYTES);
    if (values.length === 0)
      return this.#publishIn(quirks.republishes ? REPUBLISH_EVERY_MS : PUBLISH_EVERY_MS, quirks.republishes);
    const requestId = this.#publicationId++ & 0xff;
    // Until the ack comes, the client may hold the old or the new values, so publish again even if they change back.
    subscription.tracker.forget(values);
    const onAck = (): void => {
      subscription.tracker.told(values);
      this.#publishIn(0);
    };
    subscription.awaited = { requestId, onAck };
    this.#send(subscription.client, { type: "publication", context: 0, requestId, values });
    this.#publishIn(ACK_TIMEOUT_MS + this.#surroundings.responseDelayMs);
  }
}
