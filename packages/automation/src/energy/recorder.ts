import type { Clock, Timer } from "@hvac/core";
import type { Device, Hub } from "@hvac/hub";
import { MINUTE_MS } from "../calendar/zone.js";
import type { Ledger } from "./ledger.js";
import { Meter } from "./meter.js";

const LOOK_MS = MINUTE_MS;
/** If a look comes later than this, the hub did not run in between. */
const LONGEST_MS = LOOK_MS + 10_000;
/** A trade between wear on an SD card and the running time that a crash loses. */
const LOOKS_PER_SAVE = 5;
/** Many devices are saved in batches with a pause between them, which lets commands get through. */
const BATCH_DEVICES = 100;
const PAUSE_MS = 2;
/** If the wall clock drifts from the monotonic clock by more than this, someone has set it. */
const JUMP_MS = 2000;

/** Rounding the times, not the spans between them, keeps stored numbers short and lets no error add up. */
const toWholeSeconds = (timeMs: number): number => Math.floor(timeMs / 1000) * 1000;

/** Follows a hub's devices into the ledger, and saves that now and then. */
export class Recorder {
  readonly #ledger: Ledger;
  readonly #clock: Clock;
  readonly #isClockTrusted: () => boolean;
  readonly #meters = new Map<string, Meter>();
  readonly #stops: (() => void)[];
  /** What to add to the monotonic clock to get the wall clock's time. */
  #offsetMs = Infinity;
  #looksUntilSave = LOOKS_PER_SAVE;
  #timer: Timer;
  #nextBatch: Timer | undefined;

  constructor(hub: Hub, ledger: Ledger, clock: Clock, isClockTrusted: () => boolean) {
    this.#ledger = ledger;
    this.#clock = clock;
    this.#isClockTrusted = isClockTrusted;
    const follow = (device: Device): void => {
      this.#meters.set(device.id, new Meter(device, ledger));
      this.catchUp(device.id);
    };
    hub.devices.forEach(follow);
    this.#stops = [
      hub.on("added", follow),
      hub.on("change", ({ id }) => this.catchUp(id)),
      hub.on("removed", ({ id }) => {
        this.catchUp(id);
        this.#meters.delete(id);
      }),
      hub.on("stall", (durationMs) => this.#meters.forEach((_, id) => this.catchUp(id, durationMs))),
    ];
    this.#timer = clock.after(LOOK_MS, () => this.#lookAtAll());
  }

  /** Books a device's time up to now, leaving out the last `stalledMs`. */
  catchUp(deviceId: string, stalledMs = 0): void {
    const meter = this.#meters.get(deviceId);
    if (!meter) return;
    // This is like an outage: a counter's rise is spread over it afterwards.
    if (this.#ledger.isFull || !this.#isClockTrusted()) return meter.pause();
    const nowMs = toWholeSeconds(this.#clock.nowMs());
    const offsetMs = toWholeSeconds(this.#clock.wallMs() - this.#clock.nowMs());
    if (Math.abs(offsetMs - this.#offsetMs) > JUMP_MS) this.#offsetMs = offsetMs;
    meter.bookUntil(nowMs - toWholeSeconds(stalledMs), this.#offsetMs, LONGEST_MS);
    // Until a counter's first baseline is saved, a crash would lose energy.
    if (meter.look(nowMs, nowMs + this.#offsetMs)) this.#looksUntilSave = 1;
  }

  close(): void {
    this.#timer.cancel();
    this.#nextBatch?.cancel();
    for (const stop of this.#stops) stop();
    for (const id of this.#meters.keys()) this.catchUp(id);
    this.#meters.clear();
    this.#ledger.save(this.#ledger.unsavedIds);
  }

  #lookAtAll(): void {
    this.#timer = this.#clock.after(LOOK_MS, () => this.#lookAtAll());
    for (const id of this.#meters.keys()) this.catchUp(id);
    if (--this.#looksUntilSave > 0) return;
    this.#looksUntilSave = LOOKS_PER_SAVE;
    this.#nextBatch?.cancel();
    this.#save(this.#ledger.unsavedIds);
  }

  #save(deviceIds: readonly string[]): void {
    if (!this.#ledger.save(deviceIds.slice(0, BATCH_DEVICES)) || deviceIds.length <= BATCH_DEVICES) return;
    this.#nextBatch = this.#clock.after(PAUSE_MS, () => this.#save(deviceIds.slice(BATCH_DEVICES)));
  }
}
