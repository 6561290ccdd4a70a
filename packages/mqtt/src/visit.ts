import { randomBytes } from "node:crypto";
import { checkOptions, HvacError, toError } from "@hvac/core";
import { connect, type IClientOptions, type MqttClient } from "mqtt";
import { brokerLabel, connectOptions } from "./connect-options.js";
import { connectAdvice, reasonOf } from "./connection-advice.js";
import type { SharedBroker } from "./drivers/shared-broker.js";
import { mqttOptionsSchema, type MqttOptions } from "./options.js";

const CONNECT_TIMEOUT_MS = 5000;

/** mqtt.js's own `connectAsync` never settles when a server hangs up without answering. */
function connectOnce(options: IClientOptions): Promise<MqttClient> {
  const client = connect(options);
  return new Promise((resolve, reject) => {
    const fail = (error: Error): void => {
      client.end(true);
      reject(error);
    };
    const hungUp = (): void => fail(new Error("it hung up. Check its port, and whether it needs mqtts://."));
    client.on("error", fail).on("close", hungUp);
    client.once("connect", () => resolve(client.off("error", fail).off("close", hungUp)));
  });
}

/**
 * Connects `broker` once, for a command that has no hub to publish. Unlike a bridge it leaves nothing on the broker,
 * and does not reconnect. Resolves with a function that disconnects.
 */
export async function visitBroker(broker: SharedBroker, options: MqttOptions): Promise<() => Promise<void>> {
  const settings = checkOptions(mqttOptionsSchema, options, []);
  const clientId = `hvac${randomBytes(8).toString("hex")}`;
  const own = { clientId, reconnectPeriod: 0, queueQoSZero: false, connectTimeout: CONNECT_TIMEOUT_MS };
  const client = await connectOnce({ ...connectOptions(settings), ...own }).catch((cause: unknown) => {
    const error = toError(cause);
    const advice = connectAdvice(error, settings.url);
    const message = `Cannot connect to the MQTT broker at ${brokerLabel(settings)}: ${reasonOf(error)}.${advice}`;
    throw new HvacError("UNREACHABLE", message, { cause });
  });
  const detach = broker.attach({
    subscribe: (filter) => void client.subscribe(filter),
    // The filters end with the connection, and `broker` passes on only the messages that are still wanted.
    unsubscribe: () => undefined,
    publish: (topic, payload, flags) => void client.publish(topic, payload, flags),
    onMessage(listener) {
      client.on("message", (topic, bytes, { retain }) => listener({ topic, payload: String(bytes), retained: retain }));
      return () => void client.removeAllListeners("message");
    },
  });
  client.on("error", detach).on("close", detach);
  return () => client.endAsync(true);
}
