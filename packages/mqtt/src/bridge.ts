import { randomBytes } from "node:crypto";
import type { Automation } from "@hvac/automation";
import { checkOptions, ClosedError, InputError, silentLogger, systemClock, type Clock, type Logger } from "@hvac/core";
import type { Hub } from "@hvac/hub";
import { connectOptions } from "./connect-options.js";
import type { BrokerConnection, SharedBroker } from "./drivers/shared-broker.js";
import { Link } from "./link.js";
import { mqttOptionsSchema, type MqttOptions } from "./options.js";
import { LastFailures } from "./results.js";
import { Session } from "./session.js";
import { Topics } from "./topics.js";

// The members of `MqttOptions` are repeated here so that editors show their meaning. `extends` checks their types.
/** What an `MqttBridge` takes. */
export interface MqttBridgeOptions extends MqttOptions {
  /** The broker: mqtt://HOST:1883, mqtts://HOST:8883, ws:// or wss://. Required. */
  url: string;
  /** The user name at the broker. Default: the one in the URL, or none. */
  username?: string | undefined;
  /** The password at the broker. Default: the one in the URL, or none. */
  password?: string | undefined;
  /** A PEM file with the authority that signed the broker's certificate. Default: the authorities that Node trusts. */
  ca?: string | undefined;
  /** A PEM file with a client certificate. It needs key. Default: none. */
  cert?: string | undefined;
  /** A PEM file with the client certificate's private key, unencrypted. Default: none. */
  key?: string | undefined;
  /** Refuse a broker whose certificate cannot be verified. Default: true. */
  rejectUnauthorized?: boolean | undefined;
  /** Announce every device to Home Assistant. Default: true. */
  homeAssistant?: boolean | undefined;
  /** Home Assistant's discovery prefix. Default: homeassistant. */
  discoveryPrefix?: string | undefined;
  /** The dashboard's address, which Home Assistant links to. Default: no link. */
  configurationUrl?: string | undefined;
  /** Also serve GE appliances on the geappliances/... topics of GE's bridges. Default: true. */
  geTopics?: boolean | undefined;
  /** The devices to publish. Closing the bridge leaves the hub open. */
  hub: Hub;
  /** The hub's id in topics. Each hub on a broker needs its own. */
  name: string;
  /** Puts its alerts, scenes, away, timers and each device's status on the broker too. Default: none. */
  automation?: Automation | undefined;
  /** What the hub's `mqttDrivers` were given. They then use this bridge's connection. Default: none. */
  broker?: SharedBroker | undefined;
  /** The program's version, for Home Assistant to show. Default: none. */
  version?: string;
  /** Times retries and waits. Default: the system's. */
  clock?: Clock;
  /** Hears of lost connections and failed commands. Default: log nothing. */
  logger?: Logger;
}

function connectionOf(link: Link, hubName: string): BrokerConnection {
  return {
    hubName,
    subscribe: (filter) => void link.subscribe([filter]),
    unsubscribe: (filter) => link.unsubscribe([filter]),
    publish: (topic, payload, options) => link.publish(topic, payload, options),
    onMessage: (listener) => link.on("message", (topic, payload, retained) => listener({ topic, payload, retained })),
  };
}

/** Puts a hub's devices on an MQTT broker. It does nothing until `start()`. */
export class MqttBridge {
  readonly #link: Link;
  #started = false;
  #closing: Promise<void> | undefined;

  /** Throws an `InputError` for a bad option or PEM file. */
  constructor(options: MqttBridgeOptions) {
    const settings = checkOptions(mqttOptionsSchema, options, [
      "hub",
      "name",
      "automation",
      "broker",
      "version",
      "clock",
      "logger",
    ]);
    const { hub, name, automation, broker, version, clock = systemClock, logger = silentLogger } = options;
    if (typeof (hub as Partial<Hub> | undefined)?.on !== "function")
      throw new InputError("The option hub must be a Hub.");
    if (typeof name !== "string" || name === "") throw new InputError("The option name must be the hub's name.");
    // Reads the PEM files now, so that a bad one throws here and not at each attempt to connect.
    connectOptions(settings);
    const topics = new Topics(name);
    // The client id is random, not made from the name: two hubs with one client id would throw each other off the broker for ever.
    const instanceId = `hvac${randomBytes(8).toString("hex")}`;
    const link = new Link({ settings, clientId: instanceId, statusTopic: topics.status, clock, logger });
    const lastFailures = new LastFailures();
    const startedAtMs = clock.nowMs();
    const context = {
      hub,
      automation,
      link,
      topics,
      lastFailures,
      settings,
      version,
      instanceId,
      startedAtMs,
      clock,
      logger,
    };
    link.on("up", () => {
      const session = new Session(context);
      link.once("down", () => session.stop());
      if (broker) link.once("down", broker.attach(connectionOf(link, name)));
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
