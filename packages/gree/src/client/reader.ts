import { RefusedError } from "@hvac/core";
import { REGULAR_COLUMNS } from "../properties/index.js";
import {
  encodeStatus,
  splitColumns,
  type Columns,
  type ColumnValue,
  type Reply,
  type Session,
} from "../protocol/index.js";
import type { Link } from "./link.js";
import type { Requester, RequestKind } from "./request-queue.js";

export interface Reading {
  /** The columns whose request was answered with data. One that is missing from `values` has no value. */
  readonly answered: readonly string[];
  readonly values: Columns;
  /** When the first request went out. */
  readonly sentAtMs: number;
  /** Polls look alike, so this may be a late answer to an earlier one. */
  readonly mayBeOld?: boolean;
}

type ReadKind = Exclude<RequestKind, "command">;

const sameNames = (a: readonly string[], b: readonly string[]): boolean =>
  a === b || (a.length === b.length && a.every((name, at) => name === b[at]));

/** Only the first columns move, so that a unit that cuts its replies short loses the same ones as ever. */
const MARKS = 7;

/** With no request ids, an unusual order is what tells one request's answer from another's. */
function marked(names: readonly string[], mark: number): readonly string[] {
  const at = 1 + (mark % Math.max(1, Math.min(MARKS, names.length - 1)));
  return [...names.slice(at, at + 1), ...names.toSpliced(at, 1)];
}

function isInOrder(cols: readonly string[], asked: readonly string[]): boolean {
  const expected = asked.filter((name) => cols.includes(name));
  return sameNames(cols, expected);
}

/** Reads one unit's columns, in requests as small as it needs. */
export class Reader {
  readonly #link: Link;
  readonly #owner: Requester;
  #encodedPoll: { binding: Session; data: Uint8Array } | undefined;
  #previous: { asked: readonly string[]; cols: readonly string[] } | undefined;
  #maxColumns = Infinity;
  #provenColumns = 0;
  #marks = 0;

  constructor(link: Link, owner: Requester) {
    this.#link = link;
    this.#owner = owner;
  }

  newMark(): number {
    return this.#marks++;
  }

  /**
   * Rejects with `NoReplyError` or `RefusedError`. Empty or garbled answers leave their columns out of `answered`.
   * With a `mark` from `newMark`, a read can show that its answer is no late one.
   */
  async read(names: readonly string[], kind: ReadKind, mark?: number): Promise<Reading> {
    const isPoll = names === REGULAR_COLUMNS;
    let mayBeOld = isPoll && mark === undefined;
    const values: Record<string, ColumnValue> = {};
    const answered: string[] = [];
    let firstSentAtMs = Infinity;
    let size = this.#maxColumns;
    for (let rest of isPoll ? [names] : splitColumns(names)) {
      while (rest.length > 0) {
        const part = rest.length <= size ? rest : rest.slice(0, size);
        const asked = mark === undefined ? part : marked(part, mark);
        const { reply, sentAtMs } = await this.#ask(asked, kind);
        firstSentAtMs = Math.min(firstSentAtMs, sentAtMs);
        if (reply.kind === "deviceError") {
          throw new RefusedError(`${this.#link.channel.label} refused a read with error ${reply.code}`);
        }
        if (reply.kind === "dat") {
          this.#previous = { asked, cols: reply.cols };
          this.#provenColumns = Math.max(this.#provenColumns, asked.length);
          if (isPoll) this.#maxColumns = size;
          mayBeOld ||= mark !== undefined && !isInOrder(reply.cols, asked);
          if (part === names) return { answered: names, values: reply.values, sentAtMs, mayBeOld };
          answered.push(...asked);
          Object.assign(values, reply.values);
        } else if (reply.kind === "noData" && reply.reason === "empty") {
          // Empty arrays mean too many columns (G9), or else that the unit has none of them.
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

  #ask(asked: readonly string[], kind: ReadKind): ReturnType<Link["ask"]> {
    return this.#link.ask({
      kind,
      owner: this.#owner,
      encode: () => this.#encode(asked),
      matches: (reply, resent) => this.#matches(asked, reply, resent),
    });
  }

  #encode(asked: readonly string[]): Uint8Array {
    const { binding } = this.#link;
    const { subMac } = this.#owner.settings;
    if (asked !== REGULAR_COLUMNS) return encodeStatus(binding, asked, subMac);
    if (this.#encodedPoll?.binding !== binding) {
      // A copy, as a small Buffer keeps the whole 8 KB of its pool alive.
      this.#encodedPoll = { binding, data: new Uint8Array(encodeStatus(binding, asked, subMac)) };
    }
    return this.#encodedPoll.data;
  }

  #matches(asked: readonly string[], reply: Reply, resent: boolean): boolean {
    const isReadError = reply.kind === "deviceError" && ["dat", "status", ""].includes(reply.type);
    if (reply.kind !== "dat" && reply.kind !== "noData" && !isReadError) return false;
    // A gateway's own MAC comes with plausible zeros (G19).
    if (reply.mac !== null && reply.mac !== (this.#owner.settings.subMac ?? this.#link.binding.mac)) return false;
    if (sameNames(reply.cols, asked)) return true;
    // A copy of the answer to a smaller request would pass for a unit that lacks the other columns.
    const previous = this.#previous;
    if (!resent && previous && !sameNames(previous.asked, asked) && sameNames(previous.cols, reply.cols)) {
      if (previous.asked.length < asked.length && previous.asked.every((name) => asked.includes(name))) return false;
    }
    return reply.cols.every((name) => asked.includes(name));
  }
}
