import type { CallOptions, LinkStats, SendOptions } from "@hvac/core";
import { VmiClient, type VmiOptions } from "@hvac/vmi";
import type { Connection, ConnectionEnvironment, Reading } from "../../driver.js";
import type { Extensions, FrameAccess } from "../../extensions.js";
import { valuesOf, type Change } from "../../model/changes.js";
import type { Property, Value } from "../../model/property.js";
import { UNKNOWN_INFO, type DeviceInfo } from "../../model/snapshot.js";
import type { BorrowedCentral, Lender } from "./centrals.js";
import { VMI_PROPERTIES } from "./properties.js";
import { scheduleAccess } from "./schedule.js";
import { sensorReadings } from "./sensors.js";

export const VMI_INFO: DeviceInfo = { ...UNKNOWN_INFO, type: "ventilation", manufacturer: "Ventilairsec" };

export class VmiConnection implements Connection {
  readonly extensions: Extensions;
  readonly #client: VmiClient;
  readonly #borrowed: BorrowedCentral;
  /**
   * Properties are added and never removed: a sensor that misses a reading shows as unknown, and does not disappear.
   */
  #properties: readonly Property[] = VMI_PROPERTIES;

  constructor(options: VmiOptions, lend: Lender, environment: ConnectionEnvironment) {
    const { clock, logger, onChange, onFailure, pin } = environment;
    const { central } = (this.#borrowed = lend(environment));
    this.#client = new VmiClient({ ...options, central, clock, logger, expectedSerial: pin });
    this.#client.on("change", onChange);
    this.#client.on("failure", onFailure);
    const frames: FrameAccess = {
      latest: () => this.#client.lastFrames(),
      refresh: (call = {}) => this.refresh([], call),
    };
    this.extensions = { schedule: scheduleAccess(this.#client) };
    // Not enumerable, because a snapshot lists the keys as the routes that a device has, and frames have no route.
    Object.defineProperty(this.extensions, "frames", { value: frames });
  }

  get stats(): LinkStats {
    const { stats } = this.#client;
    return { ...stats, discarded: stats.discarded + (this.#borrowed.discarded?.() ?? 0) };
  }

  start(): void {
    this.#client.start();
  }

  read(): Reading {
    const { available, state, sensors } = this.#client;
    const values: Record<string, Value> = { ...state, selfTestFailed: state && !state.selfTestOk };
    for (const { property, value } of sensorReadings(sensors)) {
      values[property.name] = value;
      if (!this.#properties.some(({ name }) => name === property.name))
        this.#properties = [...this.#properties, property];
    }
    const properties = this.#properties;
    return {
      available,
      info: this.#info(),
      pin: this.#client.info?.serial ?? null,
      properties,
      state: Object.fromEntries(properties.map(({ name }) => [name, values[name] ?? null])),
    };
  }

  check(changes: readonly Change[]): void {
    this.#client.check(valuesOf(changes));
  }

  /** A target starts the heater, and stopping the heater clears the target. */
  sideEffects({ property, value, isShown }: Change): readonly string[] {
    if (isShown) return [];
    if (property.name === "preheatTemperature") return ["preheat"];
    return property.name === "preheat" && value === false ? ["preheatTemperature"] : [];
  }

  async refresh(_names: readonly string[], options: CallOptions): Promise<void> {
    await this.#client.refresh(options);
  }

  async set(changes: readonly Change[], options: SendOptions): Promise<readonly string[]> {
    return (await this.#client.set(valuesOf(changes), options)).warnings;
  }

  async close(): Promise<void> {
    await this.#client.close();
    await this.#borrowed.release();
  }

  #info(): DeviceInfo {
    if (!this.#client.info) return VMI_INFO;
    const { serial, firmware, name, model: code } = this.#client.info;
    const model = code && code.charAt(0).toUpperCase() + code.slice(1);
    return { ...VMI_INFO, hardwareId: serial, model, serial, firmware, name: name ?? model };
  }
}
