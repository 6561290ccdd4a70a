import { HvacError, InputError, LinkMeter, NoReplyError, quote, type LinkStats, type Timer } from "@hvac/core";
import { UNKNOWN_INFO, type Connection, type ConnectionEnvironment, type Property, type Reading } from "@hvac/hub";
import { brokerLost } from "../broker-use.js";
import type { BrokerMessage, SharedBroker } from "../shared-broker.js";
import type { SensorSettings } from "./options.js";
import { parseMessage } from "./parse.js";
import { possibleProperties } from "./properties.js";
import { Readings } from "./readings.js";

/** How long the hub gets to connect, and the broker to hand over what it retains, before that counts as a failure. */
const PATIENCE_MS = 10_000;

export const NO_BROKER =
  "Sensors arrive through the MQTT broker of a running hub, and none is connected. Check the mqtt section of hvac.yaml.";

export const nothingHeard = (filter: string): string =>
  `No reading has come on ${quote(filter)} yet. Check the topic, or wake the sensor: one on a battery may sleep for hours.`;

/** Listens to one sensor. It is available while the broker is connected, once it has ever given a valid reading. */
export class SensorConnection implements Connection {
  readonly #broker: SharedBroker;
  readonly #settings: SensorSettings;
  readonly #environment: ConnectionEnvironment;
  readonly #possible: ReadonlyMap<string, Property>;
  readonly #readings: Readings;
  readonly #stats = { ...new LinkMeter().stats };
  #stops: (() => void)[] = [];
  #patience: Timer | undefined;
  #ageing: Timer | undefined;
  #firstSender: string | undefined;
  #hasWarnedOfSenders = false;

  constructor(broker: SharedBroker, settings: SensorSettings, environment: ConnectionEnvironment) {
    this.#broker = broker;
    this.#settings = settings;
    this.#environment = environment;
    this.#possible = possibleProperties(settings.values);
    this.#readings = new Readings(settings, this.#possible, environment);
  }

  /** Each message counts as a request, and one with a bad reading also as discarded. */
  get stats(): LinkStats {
    return { ...this.#stats };
  }

  start(): void {
    const { onChange, onFailure } = this.#environment;
    this.#stops = [
      this.#broker.subscribe(this.#settings.filter, (message) => this.#onMessage(message)),
      this.#broker.on("up", () => {
        this.#awaitReading();
        onChange();
      }),
      this.#broker.on("down", () => {
        this.#readings.onDisconnected();
        onFailure(brokerLost());
      }),
    ];
    this.#awaitReading();
  }

  read(): Reading {
    const available = this.#broker.connected && !this.#readings.isEmpty;
    return { available, info: UNKNOWN_INFO, staleAfterMs: this.#settings.staleMs, ...this.#readings.read() };
  }

  set(): Promise<never> {
    return Promise.reject(new InputError("A sensor is read-only."));
  }

  close(): Promise<void> {
    for (const stop of this.#stops) stop();
    this.#patience?.cancel();
    this.#ageing?.cancel();
    return Promise.resolve();
  }

  #awaitReading(): void {
    const { clock, onFailure } = this.#environment;
    this.#patience?.cancel();
    this.#patience = clock.after(PATIENCE_MS, () => {
      if (!this.#broker.connected) onFailure(new HvacError("UNREACHABLE", NO_BROKER));
      else if (this.#readings.isEmpty) onFailure(new NoReplyError(nothingHeard(this.#settings.filter)));
    });
  }

  #onMessage(message: BrokerMessage): void {
    const parsed = parseMessage(message, this.#settings, this.#possible);
    if (!parsed) return;
    this.#stats.requests += 1;
    if (parsed.fault !== undefined) {
      this.#stats.discarded += 1;
      this.#environment.logger.debug(`A message on ${quote(message.topic)} is bad: ${parsed.fault}`);
    }
    if (parsed.values.size === 0) return;
    this.#noteSender(parsed.sender);
    for (const [name, value] of parsed.values) this.#readings.take(name, value, message.retained);
    this.#update();
  }

  #noteSender(sender: string | undefined): void {
    this.#firstSender ??= sender;
    if (sender === undefined || sender === this.#firstSender || this.#hasWarnedOfSenders) return;
    this.#hasWarnedOfSenders = true;
    const ids = `${quote(this.#firstSender)} and ${quote(sender)}`;
    this.#environment.onWarning(`Readings come from the ids ${ids}. If these are two sensors, set the option match.`);
  }

  #update(): void {
    const { clock, onChange } = this.#environment;
    const staleInMs = this.#readings.nextStaleInMs;
    this.#ageing?.cancel();
    this.#ageing = staleInMs === Infinity ? undefined : clock.after(staleInMs, () => this.#update());
    this.#readings.save();
    onChange();
  }
}
