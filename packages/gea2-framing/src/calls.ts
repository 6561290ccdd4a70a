// What the GEA2 and GEA3 clients share. It is not framing, and is here only because both depend on this package.
// The classes and functions are internal to that family. The interfaces are part of the clients' own API.

import { HvacError, InputError, NoReplyError, RefusedError, type CallOptions } from "@hvac/core";
import { formatAddress, formatErd } from "./addresses.js";
import { requireUpTo } from "./frame.js";

/** Taken by a request of either ERD client. */
export interface ErdCallOptions extends CallOptions {
  /** How often to ask again after a timeout. Default: the client's. */
  retries?: number;
  /** A word for the log line, such as "DISCOVERY". */
  purpose?: string;
  /**
   * Writes only: nothing is sent or resent after this time, on the scale of `Clock.nowMs()`. If nothing was sent by
   * then, the call rejects with an `ExpiredError`. Default: no limit.
   */
  sendByMs?: number;
  /** Writes only: called each time the request goes on the wire. */
  onSent?: () => void;
}

/** One board's answer to a broadcast read. */
export interface BroadcastResponse {
  readonly address: number;
  readonly data: Uint8Array;
}

/** Taken by `broadcastRead` of either ERD client. */
export interface BroadcastReadOptions extends CallOptions {
  /** How long to listen, from when the question is first sent. Default 3000. */
  windowMs?: number;
  /** Called once for each board that answers with a value. Return true to stop waiting. */
  onResponse?: (response: BroadcastResponse) => unknown;
}

/** The events that both ERD clients emit. */
export interface ErdClientEvents {
  /** Every well-formed value sent to us, asked for or not. It comes before the read that it answers resolves. */
  value: [address: number, erd: number, data: Uint8Array];
  /** A board sent a response, if only a refusal, or a publication. */
  heard: [address: number];
}

/**
 * Checks one request's arguments, and words its log line and its errors, the same way for both ERD clients.
 * Internal to the `@hvac` ERD clients, and may move at 1.0.
 */
export class ErdCall {
  readonly address: number;
  readonly retries: number;
  /** Like "READ_REQUEST - DISCOVERY". */
  readonly operation: string;
  readonly sendByMs: number | undefined;
  readonly onSent: (() => void) | undefined;
  readonly #what: string;

  constructor(
    verb: "read" | "write" | "subscribe" | "retain",
    address: number,
    erds: readonly number[],
    { retries, purpose, sendByMs, onSent }: ErdCallOptions,
    client: { readonly address: number; readonly retries: number },
  ) {
    this.address = address;
    this.retries = retries ?? client.retries;
    this.sendByMs = verb === "write" ? sendByMs : undefined;
    this.onSent = verb === "write" ? onSent : undefined;
    requireUpTo("The address", address, 0xff);
    requireUpTo("The option retries", this.retries, 1000);
    for (const erd of erds) requireUpTo("An ERD", erd, 0xffff);
    if (address === client.address) throw new InputError(`${formatAddress(address)} is this client's own address.`);
    this.operation = `${verb.toUpperCase()}_REQUEST${purpose ? ` - ${purpose}` : ""}`;
    this.#what = erds.length ? `the ${verb} of ERD ${erds.map(formatErd).join(", ")}` : `the ${verb} request`;
  }

  /** `reason` "not supported" gives the code `NOT_SUPPORTED`, and so on. */
  refused(reason: "not supported" | "incorrect size" | "no free subscription"): RefusedError {
    const code = reason.toUpperCase().replaceAll(" ", "_");
    return new RefusedError(`${formatAddress(this.address)} refused ${this.#what}: ${reason}.`, { code });
  }

  unanswered(timesSent: number, advice = "Check its power, the wiring and the address."): NoReplyError {
    const times = timesSent === 1 ? "once" : `${timesSent} times`;
    return new NoReplyError(`${formatAddress(this.address)} did not complete ${this.#what}, sent ${times}. ${advice}`);
  }
}

/**
 * The error, with the code `OFFLINE`, for a request on a line that is not open.
 * Internal to the `@hvac` ERD clients, and may move at 1.0.
 */
export function offlineError(name: string, cause: Error | undefined): HvacError {
  return new HvacError("OFFLINE", `${name} is not open${cause ? `: ${cause.message}` : "."}`, { cause });
}

/**
 * Keeps each board's first answer to a broadcast read.
 * Internal to the `@hvac` ERD clients, and may move at 1.0.
 */
export class BroadcastAnswers {
  readonly windowMs: number;
  readonly responses: BroadcastResponse[] = [];
  readonly #onResponse: BroadcastReadOptions["onResponse"];
  #thrown: { error: unknown } | undefined;

  constructor({ windowMs = 3000, onResponse }: BroadcastReadOptions) {
    if (!(windowMs >= 0)) throw new InputError("The option windowMs must be a number, 0 or more.");
    this.windowMs = windowMs;
    this.#onResponse = onResponse;
  }

  /** Notes a board's answer. Returns true if the wait should end. */
  add(address: number, data: Uint8Array | undefined): boolean {
    if (!data || this.responses.some((other) => other.address === address)) return false;
    const response = { address, data: data.slice() };
    this.responses.push(response);
    try {
      return this.#onResponse?.(response) === true;
    } catch (error) {
      // Keep the error for `finish()` to throw at the caller. Thrown here, it would break the code that receives bytes.
      this.#thrown = { error };
      return true;
    }
  }

  /** The answers, or what `onResponse` threw. */
  finish(): BroadcastResponse[] {
    if (this.#thrown) throw this.#thrown.error;
    return this.responses;
  }
}

/**
 * A log line like `Src=0xA0 Dst=0xE4 ERD=0x0008 Size=1 (READ_RESPONSE)`. It never shows data, which can be a password.
 * Internal to the `@hvac` ERD clients, and may move at 1.0.
 */
export function describeTraffic(
  { src, dst }: { readonly src: number; readonly dst: number },
  items: readonly { readonly erd: number; readonly data?: Uint8Array }[],
  operation: string,
): string {
  const erds = items.map(({ erd, data }) => `ERD=${formatErd(erd)} ${data ? `Size=${data.length} ` : ""}`);
  return `Src=${formatAddress(src)} Dst=${formatAddress(dst)} ${erds.join("")}(${operation})`;
}
