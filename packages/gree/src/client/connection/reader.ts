import { NoReplyError, RefusedError } from "@hvac/core";
import { REGULAR_COLUMNS } from "../../properties/index.js";
import { encodeStatus, splitColumns, type ColumnValue, type Reply, type Binding } from "../../protocol/index.js";
import type { ModuleHandle } from "../module/handle.js";
import type { RequestKind } from "../module/request-scheduler.js";
import type { Reading } from "../unit/state.js";
import { withPanelScale } from "./panel-scale.js";

type ReadKind = Exclude<RequestKind, "command">;

const sameNames = (a: readonly string[], b: readonly string[]): boolean =>
  a === b || (a.length === b.length && a.every((name, at) => name === b[at]));

/**
 * How many different tags there are. Only the first few columns of a request are reordered, so that a unit which cuts
 * off the end of its replies still loses the same columns every time.
 */
const TAG_COUNT = 7;

/**
 * Tags a request by moving one of its columns to the front. The protocol has no request ids, but a reply lists its
 * columns in the order asked, so the order shows which request it answers.
 */
function reorderedForTag(names: readonly string[], tag: number): readonly string[] {
  const at = 1 + (tag % Math.max(1, Math.min(TAG_COUNT, names.length - 1)));
  return [...names.slice(at, at + 1), ...names.toSpliced(at, 1)];
}

function isInOrder(cols: readonly string[], asked: readonly string[]): boolean {
  const expected = asked.filter((name) => cols.includes(name));
  return sameNames(cols, expected);
}

/** Reads one unit's columns, in requests as small as it needs. */
export class Reader {
  /** Set for a zone, one of whose columns comes from the ducted unit. */
  isZone = false;
  readonly #handle: ModuleHandle;
  #encodedPoll: { binding: Binding; asked: readonly string[]; data: Uint8Array } | undefined;
  #previous: { asked: readonly string[]; cols: readonly string[] } | undefined;
  #maxColumns = Infinity;
  #provenColumns = 0;
  #nextTag = 0;

  constructor(handle: ModuleHandle) {
    this.#handle = handle;
  }

  newTag(): number {
    return this.#nextTag++;
  }

  /**
   * Rejects with `NoReplyError` or `RefusedError`. Empty or garbled answers leave their columns out of `answered`. With
   * a `tag` from `newTag`, the result's `mayBeOld` says whether it could be a late answer to an earlier request.
   */
  read(names: readonly string[], kind: ReadKind, tag?: number): Promise<Reading> {
    return this.#completed(this.#read(names, kind, tag, names === REGULAR_COLUMNS));
  }

  /** Like `read`, for the request that every poll starts with. Pass the same array each time. */
  poll(names: readonly string[], kind: ReadKind, tag?: number): Promise<Reading> {
    return this.#completed(this.#read(names, kind, tag, true));
  }

  #completed(reading: Promise<Reading>): Promise<Reading> {
    return this.isZone ? reading.then((read) => withPanelScale(this.#handle, read)) : reading;
  }

  async #read(names: readonly string[], kind: ReadKind, tag: number | undefined, isPoll: boolean): Promise<Reading> {
    let mayBeOld = isPoll && tag === undefined;
    const values: Record<string, ColumnValue> = {};
    const answered: string[] = [];
    let firstSentAtMs = Infinity;
    let size = this.#maxColumns;
    for (let rest of isPoll ? [names] : splitColumns(names)) {
      while (rest.length > 0) {
        const part = rest.length <= size ? rest : rest.slice(0, size);
        const asked = tag === undefined ? part : reorderedForTag(part, tag);
        const { reply, sentAtMs } = await this.#ask(asked, kind, isPoll && asked === names);
        firstSentAtMs = Math.min(firstSentAtMs, sentAtMs);
        if (reply.kind === "deviceError") {
          throw new RefusedError(`${this.#handle.label} refused a read with error ${reply.code}`);
        }
        if (reply.kind === "dat") {
          this.#previous = { asked, cols: reply.cols };
          this.#provenColumns = Math.max(this.#provenColumns, asked.length);
          if (isPoll) this.#maxColumns = size;
          mayBeOld ||= tag !== undefined && !isInOrder(reply.cols, asked);
          if (part === names) return { answered: names, values: reply.values, sentAtMs, mayBeOld };
          answered.push(...asked);
          Object.assign(values, reply.values);
        } else if (reply.kind === "noData" && reply.reason === "empty") {
          // Empty arrays mean either that too many columns were asked for (G9), or that the unit has none of them.
          // Halve the request, unless one of this size is known to work.
          if (asked.length > (isPoll ? 1 : Math.max(1, this.#provenColumns))) {
            size = Math.ceil(asked.length / 2);
            continue;
          }
          if (isPoll && answered.length === 0) break;
        }
        rest = rest.slice(asked.length);
      }
    }
    return { answered, values, sentAtMs: firstSentAtMs, mayBeOld };
  }

  #ask(asked: readonly string[], kind: ReadKind, isRepeated: boolean): ReturnType<ModuleHandle["ask"]> {
    return this.#handle.ask({
      kind,
      encode: () => this.#encode(asked, isRepeated),
      matches: (reply, resent) => this.#matches(asked, reply, resent),
    });
  }

  #encode(asked: readonly string[], isRepeated: boolean): Uint8Array {
    const { binding } = this.#handle;
    const { subMac } = this.#handle.settings;
    if (!isRepeated) return encodeStatus(binding, asked, subMac);
    if (this.#encodedPoll?.binding !== binding || this.#encodedPoll.asked !== asked) {
      // The poll is encrypted once and kept. It is copied because a small Buffer is a slice of an 8 KB pool, and would
      // keep all of that alive.
      this.#encodedPoll = { binding, asked, data: new Uint8Array(encodeStatus(binding, asked, subMac)) };
    }
    return this.#encodedPoll.data;
  }

  #matches(asked: readonly string[], reply: Reply, resent: boolean): boolean {
    const isReadError = reply.kind === "deviceError" && ["dat", "status", ""].includes(reply.type);
    if (reply.kind !== "dat" && reply.kind !== "noData" && !isReadError) return false;
    // The reply must be from this unit. One that names the gateway's own MAC holds zeros that look like a real state
    // (G19).
    if (reply.mac !== null && reply.mac !== (this.#handle.settings.subMac ?? this.#handle.binding.mac)) return false;
    if (sameNames(reply.cols, asked)) return true;
    // Skip a duplicate of the answer to the previous, smaller request. It would look as if the unit lacked the other
    // columns.
    const previous = this.#previous;
    if (!resent && previous && !sameNames(previous.asked, asked) && sameNames(previous.cols, reply.cols)) {
      if (previous.asked.length < asked.length && previous.asked.every((name) => asked.includes(name))) return false;
    }
    return reply.cols.every((name) => asked.includes(name));
  }
}

/**
 * Like `Reader.read`, but gives `undefined` if the unit ignores or refuses the request. Some do that when they lack any
 * one column in it (G10).
 */
export async function tryRead(
  reader: Reader,
  names: readonly string[],
  kind: "brief" | "optional" = "optional",
): Promise<Reading | undefined> {
  try {
    return await reader.read(names, kind);
  } catch (error) {
    if (error instanceof NoReplyError || error instanceof RefusedError) return undefined;
    throw error;
  }
}
