import { randomBytes } from "node:crypto";
import { checkOptions, ClosedError, InputError, silentLogger, systemClock, type Clock, type Logger } from "@hvac/core";
import type { Hub } from "@hvac/hub";
import { connectOptions } from "./connect-options.js";
import { Link } from "./link.js";
import { mqttOptionsSchema, type MqttOptions } from "./options.js";
import { LastFailures } from "./results.js";
import { Session } from "./session.js";
import { Topics } from "./topics.js";

export interface MqttBridgeOptions extends MqttOptions {
  hub: Hub;
  /** The hub's id in topics. Each hub on a broker needs its own. */
  name: string;
  /** Of the program, for Home Assistant to show. */
  version?: string;
  /** Default: the system's. */
  clock?: Clock;
  /** Default: log nothing. */
  logger?: Logger;
}

/** Puts a hub's devices on an MQTT broker. It does nothing until `start()`. */
export class MqttBridge {
  readonly #link: Link;
  #started = false;
  #closing: Promise<void> | undefined;

  /** Throws an `InputError` for a bad option or PEM file. */
  constructor(options: MqttBridgeOptions) {
    const settings = checkOptions(mqttOptionsSchema, options, ["hub", "name", "version", "clock", "logger"]);
    const { hub, name, version, clock = systemClock, logger = silentLogger } = options;
    if (typeof (hub as Partial<Hub> | undefined)?.on !== "function")
      throw new InputError("The option hub must be a Hub.");
    if (typeof name !== "string" || name === "") throw new InputError("The option name must be the hub's name.");
    connectOptions(settings);
    const topics = new Topics(name);
    // Not made from the name: two hubs with one client id would throw each other off the broker for ever.
    const instanceId = `hvac${randomBytes(8).toString("hex")}`;
    const link = new Link({ settings, clientId: instanceId, statusTopic: topics.status, clock, logger });
    const lastFailures = new LastFailures();
    const startedAtMs = clock.nowMs();
    const context = { hub, link, topics, lastFailures, settings, version, instanceId, startedAtMs, clock, logger };
    link.on("up", () => {
      const session = new Session(context);
      link.once("down", () => session.stop());
    });
    this.#link = link;
  }

  /** Whether the broker has accepted the present connection. */
  get connected(): boolean {
    return this.#link.connected;
  }

  /** Returns at once, and keeps trying until `close()`. Topics of devices that the hub lacks are cleared, so add them first. */
  start(): void {
    if (this.#closing) throw new ClosedError("The MQTT bridge");
    if (!this.#started) this.#link.open();
    this.#started = true;
  }

  /** Publishes `offline` and disconnects, within a second whatever the broker does. The hub stays open. */
  close(): Promise<void> {
    return (this.#closing ??= this.#link.close());
  }
}
