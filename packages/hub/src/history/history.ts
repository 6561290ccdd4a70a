import { ClosedError, InputError, quote, silentLogger, systemClock } from "@hvac/core";
import type { Clock, Logger, Timer } from "@hvac/core";
import type { Device } from "../device.js";
import type { Hub } from "../hub.js";
import type { State } from "../model/property.js";
import type { Store } from "../store/store.js";
import { age } from "./ageing.js";
import { Backlog, BATCH_ROWS } from "./backlog.js";
import { checkQuery, checkTime, downsample, type HistoryQuery, type HistoryResult } from "./query.js";
import { DAY_MS, floorTo, HOUR_MS, MINUTE_MS } from "./spans.js";
import { LEVELS, readBlocks } from "./table.js";
import { Track } from "./track.js";

export interface HistoryOptions {
  hub: Hub;
  /** Close the store after the history, since the history writes its last values when it is closed. */
  store: Store;
  /** How long history is kept, in days. Default 365. */
  retentionDays?: number;
  clock?: Clock;
  logger?: Logger;
}

interface Live {
  readonly track: Track;
  /** When recording began. */
  readonly sinceMs: number;
  /** What to add to the monotonic clock to get the wall clock's time. */
  offsetMs: number;
}

const FLUSH_MS = MINUTE_MS;
/** The pause between the steps of a long job, which lets commands get through meanwhile. */
const PAUSE_MS = 10;
/** How many devices' blocks are ended in one step. */
const CUTS_PER_STEP = 10;
/** If the wall clock drifts from the monotonic clock by more than this, someone has set it. */
const JUMP_MS = 2000;

/** Records what every device of a hub reports, and serves it downsampled. It writes once a minute. */
export class History {
  readonly #hub: Hub;
  readonly #store: Store;
  readonly #clock: Clock;
  readonly #retentionMs: number;
  readonly #backlog: Backlog;
  readonly #live = new Map<string, Live>();
  readonly #imports = new Map<string, { track: Track; untilMs: number }>();
  readonly #stops: (() => void)[];
  #closed = false;

  constructor({ hub, store, retentionDays = 365, clock = systemClock, logger = silentLogger }: HistoryOptions) {
    if (typeof retentionDays !== "number" || !(retentionDays > 0)) {
      throw new InputError(`The option retentionDays must be a number above 0, not ${quote(retentionDays)}.`);
    }
    this.#hub = hub;
    this.#store = store;
    this.#clock = clock;
    this.#retentionMs = retentionDays * DAY_MS;
    this.#backlog = new Backlog(store, logger);
    for (const device of hub.devices) this.#follow(device);
    this.#stops = [
      hub.on("added", (device) => this.#follow(device)),
      hub.on("removed", ({ id }) => {
        this.#catchUp(id)?.cut();
        this.#live.delete(id);
      }),
      hub.on("change", (device, { state, description }) => {
        const track = this.#catchUp(device.id);
        if (description) track?.replace(device.state, device.available);
        else track?.set(state, device.available);
      }),
      hub.on("stall", (durationMs) => this.#leaveGap(durationMs)),
      this.#repeat(FLUSH_MS, FLUSH_MS, () => this.#flush()),
      this.#repeat(1.5 * FLUSH_MS, HOUR_MS, () => age(store, clock.wallMs(), this.#retentionMs)),
    ];
  }

  /**
   * Imports past values, oldest first for each device. They hold until a later call changes them. The last hold until
   * this history began to record the device, or else until the call; pass `available: false` to end them sooner.
   */
  record(deviceId: string, atMs: number, state: State, available = true): void {
    if (this.#closed) throw new ClosedError("The history");
    checkTime("atMs", atMs);
    const timeMs = Math.floor(atMs);
    const wallMs = this.#clock.wallMs();
    if (timeMs > wallMs) throw new InputError("History takes past values only, and atMs is in the future.");
    const track =
      this.#imports.get(deviceId)?.track ??
      new Track(timeMs, (block) => {
        if (block[0] + DAY_MS < this.#clock.wallMs() - this.#retentionMs) return;
        this.#backlog.add(deviceId, block);
        // The timer that writes the backlog cannot run during a long import, so write it from here.
        if (this.#backlog.length % BATCH_ROWS === 0) this.#writeAll();
      });
    if (timeMs < track.atMs) throw new InputError(`The values of ${quote(deviceId)} must be recorded oldest first.`);
    track.advance(timeMs);
    track.set(state, available);
    this.#imports.set(deviceId, { track, untilMs: this.#live.get(deviceId)?.sinceMs ?? wallMs });
  }

  /** Includes what is not written yet. Any id is taken, since a removed device keeps its history. */
  query(deviceId: string, query: HistoryQuery): HistoryResult {
    checkQuery(query);
    const live = this.#catchUp(deviceId);
    const range = [deviceId, floorTo(query.fromMs, DAY_MS), query.toMs, LEVELS.length] as const;
    const blocks = [
      ...(this.#store.read((connection) => readBlocks(connection, range)) ?? []),
      ...this.#backlog.blocksOf(deviceId),
    ];
    if (live) blocks.push(live.peek());
    const imported = this.#imports.get(deviceId);
    if (imported) blocks.push(imported.track.peek(), imported.track.heldUntil(imported.untilMs));
    return downsample(blocks, query);
  }

  /** Stops recording and writes what is left. Close it before its hub and its store. */
  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    for (const stop of this.#stops) stop();
    for (const { track, untilMs } of this.#imports.values()) track.advance(untilMs);
    Array.from(this.#flush());
    this.#live.clear();
    this.#imports.clear();
  }

  #follow(device: Device): void {
    const sinceMs = this.#clock.wallMs();
    const track = new Track(sinceMs, (block) => this.#backlog.add(device.id, block));
    track.set(device.state, device.available);
    this.#live.set(device.id, { track, sinceMs, offsetMs: sinceMs - this.#clock.nowMs() });
  }

  /** Brings a device's track to the present. Durations come from the monotonic clock, so a jump invents no values. */
  #catchUp(deviceId: string): Track | undefined {
    const live = this.#live.get(deviceId);
    if (!live) return undefined;
    this.#hub.checkForStall();
    const [nowMs, wallMs] = [this.#clock.nowMs(), this.#clock.wallMs()];
    const atMs = Math.round(nowMs + live.offsetMs);
    if (Math.abs(wallMs - atMs) <= JUMP_MS) {
      live.track.advance(atMs);
    } else {
      // We cannot tell when the wall clock jumped, so the time since the last update is left as a gap.
      live.track.cut(wallMs);
      live.offsetMs = wallMs - nowMs;
    }
    return live.track;
  }

  /** Nothing was read while the process was frozen, so no value is known for that time. */
  #leaveGap(durationMs: number): void {
    for (const { track, offsetMs } of this.#live.values()) {
      const endMs = Math.round(this.#clock.nowMs() + offsetMs);
      track.advance(Math.max(track.atMs, Math.round(endMs - durationMs)));
      track.cut(endMs);
    }
  }

  *#flush(): Generator<void, void> {
    for (const { track } of this.#imports.values()) track.cut();
    let writable = true;
    for (const [index, deviceId] of [...this.#live.keys()].entries()) {
      this.#catchUp(deviceId)?.cut();
      if ((index + 1) % CUTS_PER_STEP > 0) continue;
      yield;
      if (!writable || this.#backlog.length < BATCH_ROWS) continue;
      writable = this.#backlog.writeBatch();
      yield;
    }
    while (writable && this.#backlog.writeBatch() && this.#backlog.length > 0) yield;
  }

  #writeAll(): void {
    while (this.#backlog.writeBatch());
  }

  /** Runs a job again and again, a step at a time. Gives the function that stops it. */
  #repeat(firstMs: number, restMs: number, start: () => Iterator<void>): () => void {
    let job: Iterator<void> | undefined;
    const step = (): void => {
      if ((job ??= start()).next().done) job = undefined;
      timer = this.#clock.after(job ? PAUSE_MS : restMs, step);
    };
    let timer: Timer = this.#clock.after(firstMs, step);
    return () => timer.cancel();
  }
}
