import { Backoff, sleep, systemClock, toError, type Logger } from "@hvac/core";
import type { LazyDriver } from "@hvac/hub";
import type { MqttOptions } from "@hvac/mqtt";
import { mqttDrivers, SharedBroker } from "@hvac/mqtt/drivers";
import { secretsInUrl } from "@hvac/service/secrets";
import { hideSecrets } from "../secrets.js";
import { configFile } from "./config-file.js";

export const NO_BROKER =
  "GE adapters, sensors and other hubs are reached through an MQTT broker. Add an mqtt section to hvac.yaml.";

async function configuredOptions(): Promise<MqttOptions | undefined> {
  const file = await configFile();
  const { mqtt } = await file.load(process.env, { allowMissingFiles: true });
  if (mqtt) hideSecrets([...secretsInUrl(mqtt.url), mqtt.password ?? ""]);
  return mqtt;
}

/** The configuration's broker, as a command visits it: with a client id of its own, no last will and no announcement. */
export class ConfiguredBroker extends SharedBroker {
  readonly drivers: readonly LazyDriver[] = mqttDrivers(this);
  readonly #closing = new AbortController();
  readonly #logger: Logger;
  #leave: (() => Promise<void>) | undefined;

  constructor(logger: Logger) {
    super({ logger });
    this.#logger = logger;
  }

  /** What a hub's activity shows as the sender. No configured name has a slash, so every hub counts as another. */
  override get hubName(): string {
    return "hvac/cli";
  }

  /** Gives false if the configuration names no broker. */
  async open(): Promise<boolean> {
    const options = await configuredOptions();
    if (!options) return false;
    await this.#visit(options);
    this.on("down", () => void this.#comeBack(options));
    return true;
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#leave?.();
  }

  async #visit(options: MqttOptions): Promise<void> {
    const { visitBroker } = await import("@hvac/mqtt");
    this.#leave = await visitBroker(this, options);
    if (this.#closing.signal.aborted) await this.#leave();
  }

  /** `status --watch` has to outlast a restart of the broker. */
  async #comeBack(options: MqttOptions): Promise<void> {
    const { signal } = this.#closing;
    const backoff = new Backoff({ initialMs: 500, maxMs: 10_000 });
    while (!signal.aborted) {
      try {
        await sleep(systemClock, backoff.nextDelayMs(), signal);
        await this.#visit(options);
        return;
      } catch (thrown) {
        this.#logger.debug(toError(thrown).message);
      }
    }
  }
}
