import { once } from "node:events";
import { get, type IncomingMessage } from "node:http";
import { isIPv6 } from "node:net";
import { json } from "node:stream/consumers";
import { isDeepStrictEqual } from "node:util";
import { Backoff, plainMessage, sleep, systemClock, type Logger } from "@hvac/core";
import type { MqttOptions } from "@hvac/mqtt";
import { mqttOptionsSchema } from "@hvac/mqtt/options";
import { z } from "zod";

export interface Supervisor {
  readonly url: string;
  readonly token: string;
}

const ANSWER_LIMIT_MS = 10_000;

/** The broker's app makes a new password when it is installed again, so the question is repeated for good. */
const RECHECK_MS = 60_000;

const NO_BROKER_ADVICE =
  "Devices are controlled without one, but Home Assistant needs one to show them. Unless hvac.yaml names a broker, start the Mosquitto broker app; the hub keeps asking.";

const refusalSchema = z.object({ message: z.string() });
const answerSchema = z.object({
  data: z.object({
    host: z.string(),
    port: z.coerce.number(),
    ssl: z.boolean().nullish(),
    username: z.string().nullish(),
    password: z.string().nullish(),
  }),
});

/** No error quotes a successful answer, since that holds the password. */
async function askForBroker({ url, token }: Supervisor, signal: AbortSignal): Promise<MqttOptions> {
  const request = get(new URL("/services/mqtt", url), {
    headers: { authorization: `Bearer ${token}` },
    agent: false,
    timeout: ANSWER_LIMIT_MS,
    signal,
  });
  request.on("timeout", () => request.destroy(new Error("it does not answer"))).on("error", () => undefined);
  const [response] = (await once(request, "response")) as [IncomingMessage];
  const body = await json(response).catch(() => undefined);
  if (response.statusCode !== 200)
    throw new Error(refusalSchema.safeParse(body).data?.message ?? `status ${String(response.statusCode)}`);

  const answer = answerSchema.safeParse(body).data;
  if (!answer) throw new Error("its answer names none");
  const { host, port, ssl, username, password } = answer.data;
  const broker = {
    url: `${ssl ? "mqtts" : "mqtt"}://${isIPv6(host) ? `[${host}]` : host}:${port}`,
    username: username ?? undefined,
    password: password ?? undefined,
  };
  if (!mqttOptionsSchema.safeParse(broker).success) throw new Error("the address in its answer is not valid");
  return broker;
}

/**
 * Reports the Supervisor's broker, and each change to it, until `signal` fires. A broker that is known stays in use
 * while the Supervisor gives none, as during its own update.
 */
export async function followBroker(
  supervisor: Supervisor,
  { logger, signal }: { logger: Logger; signal: AbortSignal },
  onBroker: (broker: MqttOptions) => Promise<unknown>,
): Promise<void> {
  const backoff = new Backoff({ initialMs: 1000, maxMs: 30_000 });
  let known: MqttOptions | undefined;
  let lastFault: string | undefined;
  for (;;) {
    try {
      const broker = await askForBroker(supervisor, signal);
      if (!isDeepStrictEqual(broker, known)) await onBroker(broker);
      known = broker;
    } catch (thrown) {
      if (signal.aborted) return;
      const message = plainMessage(thrown);
      const fault = `The Supervisor gives no MQTT broker (${message}).`;
      if (known || message === lastFault) logger.debug(fault);
      else logger.warn(`${fault} ${NO_BROKER_ADVICE}`);
      lastFault = message;
    }
    await sleep(systemClock, known ? RECHECK_MS : backoff.nextDelayMs(), signal).catch(() => undefined);
    if (signal.aborted) return;
  }
}
