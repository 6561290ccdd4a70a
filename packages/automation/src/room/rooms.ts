import { describeFault, Emitter, type Clock, type Logger, type Timer } from "@hvac/core";
import type { Device, Hub, Memory } from "@hvac/hub";
import type { Alerts } from "../alerts/alerts.js";
import { EMPTY_PLAN, type Plan } from "../plan.js";
import { Room, type RoomContext } from "./room.js";
import { RoomSensor } from "./sensor.js";
import { MEMORY_KEY } from "./setpoints.js";
import type { RoomStatus } from "./status.js";

export interface RoomsOptions {
  readonly hub: Hub;
  readonly store: Memory;
  readonly clock: Clock;
  readonly logger: Logger;
  readonly alerts: Pick<Alerts, "report">;
  readonly isWindowOpen: (deviceId: string) => boolean;
}

export interface RoomsEvents {
  /** `statusOf` gives something new for this device. */
  status: [deviceId: string];
}

const TICK_MS = 60_000;

/** Holds the room of each device that has a `roomSensor` at its target. Other devices are left untouched. */
export class Rooms extends Emitter<RoomsEvents> {
  readonly #options: RoomsOptions;
  readonly #context: RoomContext;
  readonly #rooms = new Map<string, Room>();
  readonly #stops: (() => void)[];
  #plan = EMPTY_PLAN;
  /** The ids of the devices that each sensor serves. */
  #served = new Map<string, string[]>();
  #timer: Timer | undefined;

  constructor(options: RoomsOptions) {
    super(options.logger);
    const { hub, alerts } = (this.#options = options);
    this.#context = {
      ...options,
      report: (kind, device, problem) => alerts.report({ kind, device }, problem),
      onStatus: (id) => this.emit("status", id),
      onReleased: (id) => this.#drop(id),
    };
    this.#stops = [
      hub.on("added", (device) => this.#follow(device)),
      hub.on("removed", ({ id }) => {
        this.#rooms.get(id)?.clearAlerts();
        this.#drop(id);
      }),
      hub.on("change", ({ id }) => {
        this.#rooms.get(id)?.onChange();
        for (const served of this.#served.get(id) ?? []) if (served !== id) this.#rooms.get(served)?.show();
      }),
      hub.on("command", ({ id }) => this.#rooms.get(id)?.onChange()),
    ];
  }

  configure(plan: Plan): void {
    this.#plan = plan;
    this.#served = new Map();
    for (const [id, { roomSensor }] of plan.devices) {
      if (roomSensor !== undefined) this.#served.set(roomSensor, [...(this.#served.get(roomSensor) ?? []), id]);
    }
    for (const device of this.#options.hub.devices) this.#follow(device);
  }

  /** `undefined` for a device with no `roomSensor`. */
  statusOf(deviceId: string): RoomStatus | undefined {
    return this.#rooms.get(deviceId)?.status;
  }

  /** Ends the rest that a setpoint from the remote control began. */
  resume(deviceId: string): void {
    this.#rooms.get(deviceId)?.resume();
  }

  /** Units keep their setpoints, and show them again. */
  close(): void {
    for (const stop of this.#stops) stop();
    for (const id of this.#rooms.keys()) this.#drop(id);
  }

  #follow(device: Device): void {
    const { id } = device;
    const { devices } = this.#plan;
    const { roomSensor, sensorStaleMs: givenMs } = devices.get(id) ?? {};
    const sensorStaleMs = roomSensor === undefined ? undefined : (givenMs ?? devices.get(roomSensor)?.sensorStaleMs);
    const known = this.#rooms.get(id);
    // A unit whose sensor was taken away while the hub was stopped still has a shifted setpoint.
    if (!known && roomSensor === undefined && !this.#options.store.get(id, MEMORY_KEY)) return;
    const isSameSensor = known?.sensor?.id === roomSensor;
    if (known && isSameSensor && known.sensor?.staleAfterMs === sensorStaleMs) return;
    const room = known ?? new Room(device, this.#context);
    this.#rooms.set(id, room);
    room.useSensor(roomSensor === undefined ? undefined : new RoomSensor(roomSensor, sensorStaleMs, id, this.#options));
    this.#timer ??= this.#options.clock.after(TICK_MS, () => this.#tick());
  }

  #drop(id: string): void {
    const room = this.#rooms.get(id);
    this.#rooms.delete(id);
    room?.close();
    if (this.#rooms.size > 0) return;
    this.#timer?.cancel();
    this.#timer = undefined;
  }

  #tick(): void {
    const { clock, logger } = this.#options;
    this.#timer = clock.after(TICK_MS, () => this.#tick());
    for (const room of this.#rooms.values()) {
      try {
        room.tick();
      } catch (thrown) {
        logger.error(`Regulation failed for ${room.device.name}: ${describeFault(thrown)}`);
      }
    }
  }
}
