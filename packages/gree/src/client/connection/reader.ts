import { NoReplyError, RefusedError } from "@hvac/core";
import { REGULAR_COLUMNS } from "../../properties/index.js";
import { encodeStatus, type Binding } from "../../protocol/index.js";
import type { ModuleHandle } from "../module/handle.js";
import type { Reading } from "../unit/state.js";
import { ColumnRead, type ReadContext, type ReadKind, type ReadListener } from "./column-read.js";
import { withPanelScale } from "./panel-scale.js";

/** Reads one unit's columns, in requests as small as it needs. A list of names must not be changed once it is passed. */
export class Reader implements ReadContext {
  /** Set for a zone, one of whose columns comes from the ducted unit. */
  isZone = false;
  readonly handle: ModuleHandle;
  maxColumns = Infinity;
  provenColumns = 0;
  lastAsked: readonly string[] = [];
  lastAnswered: readonly string[] = [];
  readonly #encoded = new WeakMap<readonly string[], { binding: Binding; data: Uint8Array }>();
  #nextTag = 0;

  constructor(handle: ModuleHandle) {
    this.handle = handle;
  }

  newTag(): number {
    return this.#nextTag++;
  }

  /**
   * Rejects with `NoReplyError` or `RefusedError`. Empty or garbled answers leave their columns out of `answered`. With
   * a `tag` from `newTag`, the result's `mayBeOld` says whether it could be a late answer to an earlier request.
   */
  read(names: readonly string[], kind: ReadKind, tag?: number): Promise<Reading> {
    return this.#read(names, kind, tag, names === REGULAR_COLUMNS);
  }

  /** Like `read`, for the request that every poll starts with. */
  poll(names: readonly string[], kind: ReadKind, tag?: number): Promise<Reading> {
    return this.#read(names, kind, tag, true);
  }

  /** Like `poll`, without the cost of a promise. */
  pollFor(listener: ReadListener, names: readonly string[], kind: ReadKind, tag: number | undefined): void {
    if (this.isZone)
      this.poll(names, kind, tag).then(listener.onReading.bind(listener), listener.onFailure.bind(listener));
    else new ColumnRead(this, names, kind, tag, true, listener).proceed();
  }

  /** Like `read`, without the cost of a promise. Not for a zone. */
  readFor(listener: ReadListener, names: readonly string[], kind: ReadKind): void {
    new ColumnRead(this, names, kind, undefined, false, listener).proceed();
  }

  /** A request is encrypted once, and kept for as long as its list of names lives. */
  encode(asked: readonly string[]): Uint8Array {
    const { binding, settings } = this.handle;
    const kept = this.#encoded.get(asked);
    if (kept?.binding === binding) return kept.data;
    // It is copied because a small Buffer is a slice of an 8 KB pool, and would keep all of that alive.
    const data = new Uint8Array(encodeStatus(binding, asked, settings.subMac));
    this.#encoded.set(asked, { binding, data });
    return data;
  }

  #read(names: readonly string[], kind: ReadKind, tag: number | undefined, isPoll: boolean): Promise<Reading> {
    const reading = new Promise<Reading>((onReading, onFailure) => {
      new ColumnRead(this, names, kind, tag, isPoll, { onReading, onFailure }).proceed();
    });
    return this.isZone ? reading.then((read) => withPanelScale(this.handle, read)) : reading;
  }
}

export const isIgnoredOrRefused = (error: unknown): boolean =>
  error instanceof NoReplyError || error instanceof RefusedError;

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
    if (isIgnoredOrRefused(error)) return undefined;
    throw error;
  }
}
