import { asHvacError, fromHex, InputError, requireName, systemClock, toHex } from "@hvac/core";
import type { Clock, Timer } from "@hvac/core";
import { Gea2ErdClient } from "@hvac/gea2-erd-client";
import { Gea3ErdClient } from "@hvac/gea3-erd-client";
import { DIALECTS, GE_FIRMWARES, type Dialect, type GeFirmware } from "./dialects.js";
import type { GeSimulator } from "./simulator.js";

/** An adapter to simulate. It has no MQTT client: join `publish` and `receive` to one. */
export interface GeAdapterSimulatorOptions {
  firmware: GeFirmware;
  /** Its id in `geappliances/<id>/`. */
  id: string;
  /** The appliance in whose jack it sits. The adapter takes its `cable`. */
  appliance: GeSimulator;
  /** Sends a message to the broker. */
  publish: (topic: string, payload: string, options: { retain: boolean }) => void;
  /** Where an ESPHome firmware says `online`. Default `ge-adapter/status`. */
  statusTopic?: string;
  /** Default: the system's. */
  clock?: Clock;
}

const UPTIME_MS = 1000;
const FAILURE_CODES = ["NO_REPLY", "NOT_SUPPORTED", "INCORRECT_SIZE"];

const level = (erd: number): string => `0x${erd.toString(16).padStart(4, "0")}`;

/** A Wi-Fi adapter that puts a simulated appliance on GE's MQTT topics, in one firmware's dialect. */
export class GeAdapterSimulator {
  /** What its MQTT client should subscribe to. */
  readonly filter: string;
  /** The last will that its MQTT client should leave, if the firmware has one. */
  readonly will: { topic: string; payload: string; retain: boolean } | undefined;
  readonly #options: GeAdapterSimulatorOptions;
  readonly #dialect: Dialect;
  readonly #clock: Clock;
  readonly #client: Gea2ErdClient | Gea3ErdClient;
  readonly #published = new Map<number, string>();
  /** The repeating jobs. It is empty while the adapter is stopped. */
  readonly #timers = new Map<string, Timer>();

  constructor(options: GeAdapterSimulatorOptions) {
    const { id, appliance, statusTopic = "ge-adapter/status", clock = systemClock } = options;
    const firmware = requireName("firmware", options.firmware, GE_FIRMWARES);
    this.#dialect = DIALECTS[firmware];
    if (!this.#dialect.protocols.includes(appliance.protocol))
      throw new InputError(`The firmware ${firmware} does not speak ${appliance.protocol}.`);
    const stream = appliance.cable?.near;
    if (!stream) throw new InputError("The appliance must have a cable of its own, so give it no stream.");
    this.#options = options;
    this.#clock = clock;
    this.#client = new (appliance.protocol === "gea2" ? Gea2ErdClient : Gea3ErdClient)({ stream, clock });
    stream.start();
    this.filter = `geappliances/${id}/erd/+/write`;
    this.will = this.#dialect.isEsphome ? { topic: statusTopic, payload: "offline", retain: true } : undefined;
  }

  /** Call when its MQTT client has connected. It publishes every value, and then keeps them current. */
  start(): void {
    const startMs = this.#clock.nowMs();
    this.stop();
    this.#published.clear();
    if (this.will) this.#options.publish(this.will.topic, "online", { retain: true });
    this.#every("values", this.#dialect.valuesEveryMs, () => this.#publishValues());
    if (this.#dialect.isEsphome) return;
    this.#every("uptime", UPTIME_MS, () => {
      this.#publish("uptime", String(Math.floor((this.#clock.nowMs() - startMs) / 1000)));
      if (this.#dialect.repeatsValues) this.#publish("lastErd", level([...this.#published.keys()].at(-1) ?? 0));
    });
  }

  /** Falls silent, as when it loses power. Sending the will is the broker's job. */
  stop(): void {
    for (const timer of this.#timers.values()) timer.cancel();
    this.#timers.clear();
  }

  /** Call with each message from the broker. Like the real ones, it obeys a retained write too. */
  receive(topic: string, payload: string): void {
    const erd = Number(topic.split("/").at(-2));
    const isHeard = this.#dialect.hearsEveryErd || this.#published.has(erd);
    if (this.#timers.size === 0 || !isHeard || topic !== this.filter.replace("+", level(erd))) return;
    if (/^([\da-f]{2})+$/i.test(payload)) void this.#write(erd, fromHex(payload));
  }

  /** Frees its timers. The appliance stays open. */
  close(): void {
    this.stop();
    this.#client.close();
  }

  async #write(erd: number, data: Uint8Array): Promise<void> {
    const { success, failure, retainsResults } = this.#dialect;
    const result = await this.#client.write(this.#options.appliance.address, erd, data).then(
      () => success,
      (thrown: unknown) => failure(FAILURE_CODES.indexOf(asHvacError(thrown).code)),
    );
    if (this.#timers.size > 0) this.#publish(`erd/${level(erd)}/write_result`, result, retainsResults);
  }

  #publishValues(): void {
    const { appliance } = this.#options;
    if (!appliance.online) return;
    for (const [erd, data] of appliance.erds) {
      const hex = toHex(data);
      if (this.#dialect.repeatsValues || this.#published.get(erd) !== hex)
        this.#publish(`erd/${level(erd)}/value`, hex);
      this.#published.set(erd, hex);
    }
  }

  #publish(leaf: string, payload: string, retain = true): void {
    this.#options.publish(`geappliances/${this.#options.id}/${leaf}`, payload, { retain });
  }

  #every(name: string, intervalMs: number, job: () => void): void {
    this.#timers.set(
      name,
      this.#clock.after(intervalMs, () => this.#every(name, intervalMs, job)),
    );
    job();
  }
}
