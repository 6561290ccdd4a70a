import { RefusedError, type HvacError } from "@hvac/core";
import { splitColumns, type ColumnValue, type Reply } from "../../protocol/index.js";
import type { ModuleHandle } from "../module/handle.js";
import type { Request, RequestKind } from "../module/request-scheduler.js";
import type { Reading } from "../unit/state.js";

type Names = readonly string[];

export type ReadKind = Exclude<RequestKind, "command">;

/** Hears how a read has ended. Exactly one of the two is called. */
export interface ReadListener {
  onReading(reading: Reading): void;
  onFailure(error: HvacError): void;
}

/** What the reads of one unit share: the way to it, and what earlier reads have shown. */
export interface ReadContext {
  readonly handle: ModuleHandle;
  /** The most columns that the unit has turned out to take in one poll. */
  maxColumns: number;
  /** The most columns that it has ever answered in one request. */
  provenColumns: number;
  /** The columns of the last request that was answered with data, and those of its answer. */
  lastAsked: Names;
  lastAnswered: Names;
  encode(asked: Names): Uint8Array;
}

function sameNames(a: Names, b: Names): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

/**
 * How many different tags there are. Only the first few columns of a request are reordered, so that a unit which cuts
 * off the end of its replies still loses the same columns every time.
 */
const TAG_COUNT = 7;

/**
 * Tags a request by moving one of its columns to the front. The protocol has no request ids, but a reply lists its
 * columns in the order asked, so the order shows which request it answers.
 */
function reorderedForTag(names: Names, tag: number): Names {
  const at = 1 + (tag % Math.max(1, Math.min(TAG_COUNT, names.length - 1)));
  return [...names.slice(at, at + 1), ...names.toSpliced(at, 1)];
}

function isInOrder(cols: Names, asked: Names): boolean {
  const expected = asked.filter((name) => cols.includes(name));
  return sameNames(cols, expected);
}

const isWithin = (some: Names, all: Names): boolean => some.every((name) => all.includes(name));

const groupsByList = new WeakMap<Names, readonly Names[]>();

/** `splitColumns`, worked out once for each list. A list that fits one request is its own only group. */
function groupsOf(names: Names): readonly Names[] {
  let groups = groupsByList.get(names);
  if (!groups) {
    const split = splitColumns(names);
    groupsByList.set(names, (groups = split.length === 1 ? [names] : split));
  }
  return groups;
}

const NONE: Names = [];

/**
 * One read of a list of columns, in as many requests as the unit needs. It submits itself once for each. Every poll is
 * one of these, so it uses no promises or closures, which would be most of a poll's garbage.
 */
export class ColumnRead implements Request {
  readonly kind: ReadKind;
  readonly requester: ModuleHandle;
  readonly #context: ReadContext;
  readonly #names: Names;
  readonly #tag: number | undefined;
  readonly #isPoll: boolean;
  readonly #listener: ReadListener;
  readonly #groups: readonly Names[];
  #nextGroup = 0;
  /** What is left of the present group, the columns in `#asked` included. */
  #rest = NONE;
  #asked = NONE;
  #size: number;
  #mayBeOld: boolean;
  #answered = NONE;
  #values: Record<string, ColumnValue> | undefined;
  #firstSentAtMs = Infinity;

  /** Throws an `InputError` for a name that is too long for a request. */
  constructor(
    context: ReadContext,
    names: Names,
    kind: ReadKind,
    tag: number | undefined,
    isPoll: boolean,
    listener: ReadListener,
  ) {
    this.kind = kind;
    this.requester = context.handle;
    this.#context = context;
    this.#names = names;
    this.#tag = tag;
    this.#isPoll = isPoll;
    this.#listener = listener;
    this.#groups = groupsOf(names);
    this.#size = context.maxColumns;
    this.#mayBeOld = isPoll && tag === undefined;
  }

  /** Submits the next request, or ends the read if no column is left. */
  proceed(): void {
    if (this.#rest.length === 0) this.#rest = this.#groups[this.#nextGroup++] ?? NONE;
    if (this.#rest.length === 0) {
      this.#end(this.#answered, this.#values ?? {});
      return;
    }
    const part = this.#rest.length <= this.#size ? this.#rest : this.#rest.slice(0, this.#size);
    this.#asked = this.#tag === undefined ? part : reorderedForTag(part, this.#tag);
    this.requester.submit(this);
  }

  encode(): Uint8Array {
    return this.#context.encode(this.#asked);
  }

  matches(reply: Reply, resent: boolean): boolean {
    const isReadError = reply.kind === "deviceError" && ["dat", "status", ""].includes(reply.type);
    if (reply.kind !== "dat" && reply.kind !== "noData" && !isReadError) return false;
    // The reply must be from this unit. One that names the gateway's own MAC holds zeros that look like a real state
    // (G19).
    const { handle, lastAsked, lastAnswered } = this.#context;
    if (reply.mac !== null && reply.mac !== (handle.settings.subMac ?? handle.binding.mac)) return false;
    const asked = this.#asked;
    if (sameNames(reply.cols, asked)) return true;
    // Skip a duplicate of the answer to the previous, smaller request. It would look as if the unit lacked the other
    // columns.
    const repeatsLast = !resent && lastAnswered.length > 0 && sameNames(lastAnswered, reply.cols);
    if (repeatsLast && lastAsked.length < asked.length && isWithin(lastAsked, asked)) return false;
    return isWithin(reply.cols, asked);
  }

  onReply(reply: Reply, sentAtMs: number): void {
    const context = this.#context;
    const asked = this.#asked;
    this.#firstSentAtMs = Math.min(this.#firstSentAtMs, sentAtMs);
    if (reply.kind === "deviceError") {
      this.onFailure(new RefusedError(`${context.handle.label} refused a read with error ${reply.code}`));
      return;
    }
    let settledCount = asked.length;
    if (reply.kind === "dat") {
      context.lastAsked = asked;
      context.lastAnswered = reply.cols;
      context.provenColumns = Math.max(context.provenColumns, asked.length);
      if (this.#isPoll) context.maxColumns = this.#size;
      this.#mayBeOld ||= this.#tag !== undefined && !isInOrder(reply.cols, asked);
      if (asked.length === this.#names.length) {
        this.#end(this.#names, reply.values);
        return;
      }
      this.#answered = this.#answered.concat(asked);
      this.#values = Object.assign(this.#values ?? {}, reply.values);
    } else if (reply.kind === "noData" && reply.reason === "empty") {
      // Empty arrays mean either that too many columns were asked for (G9), or that the unit has none of them.
      // Halve the request, unless one of this size is known to work.
      if (asked.length > (this.#isPoll ? 1 : Math.max(1, context.provenColumns))) {
        this.#size = Math.ceil(asked.length / 2);
        settledCount = 0;
      } else if (this.#isPoll && this.#answered.length === 0) settledCount = this.#rest.length;
    }
    this.#rest = this.#rest.slice(settledCount);
    this.proceed();
  }

  onFailure(error: HvacError): void {
    this.#listener.onFailure(error);
  }

  #end(answered: Names, values: Reading["values"]): void {
    this.#listener.onReading({ answered, values, sentAtMs: this.#firstSentAtMs, mayBeOld: this.#mayBeOld });
  }
}
