import type { Clock } from "@hvac/core";
import { convertTemperature, isTemperatureUnit, withRole, type Hub } from "@hvac/hub";
import { DEFAULT_STALE_AFTER_MS, isRoomTemperature } from "./regulator.js";

/** The temperature of a room, as another device of the hub reports it. */
export class RoomSensor {
  readonly id: string;
  /** The limit that the configuration gives, if it gives one. */
  readonly staleAfterMs: number | undefined;
  readonly #hub: Hub;
  readonly #clock: Clock;
  readonly #unitId: string;
  readonly #startMs: number;
  #last: { readonly roomC: number; readonly atMs: number } | undefined;

  constructor(
    id: string,
    staleAfterMs: number | undefined,
    unitId: string,
    { hub, clock }: { hub: Hub; clock: Clock },
  ) {
    this.id = id;
    this.staleAfterMs = staleAfterMs;
    this.#hub = hub;
    this.#clock = clock;
    this.#unitId = unitId;
    this.#startMs = clock.nowMs();
  }

  get name(): string {
    return this.#hub.find(this.id)?.name ?? this.id;
  }

  /** `null` unless there is a fresh reading. */
  get roomC(): number | null {
    return this.#last && !this.isLost ? this.#last.roomC : null;
  }

  /** A sensor may sleep for long, so one that has been silent since the start gets the usual time to report. */
  get isLost(): boolean {
    const limitMs = this.staleAfterMs ?? this.#hub.find(this.id)?.staleAfterMs ?? DEFAULT_STALE_AFTER_MS;
    return this.#clock.nowMs() - (this.#last?.atMs ?? this.#startMs) > limitMs;
  }

  /** Takes the sensor's present value, if that is a room's temperature and its age is known. */
  look(): void {
    const device = this.id === this.#unitId ? undefined : this.#hub.find(this.id);
    const property = device && withRole(device, "currentTemperature");
    if (!device || !property || !isTemperatureUnit(property.unit)) return;
    const value = device.state[property.name];
    const roomC = typeof value === "number" ? convertTemperature(value, property.unit, "°C") : null;
    const ageMs = device.ageOf(property.name);
    if (!isRoomTemperature(roomC) || ageMs === Infinity) return;
    // A wall clock that jumps forward must not age a reading that was just seen to be fresh.
    this.#last = { roomC, atMs: Math.max(this.#last?.atMs ?? -Infinity, this.#clock.nowMs() - ageMs) };
  }
}
