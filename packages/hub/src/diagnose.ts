import { abortable, deferred, NoReplyError, plainMessage, throwIfAborted, withTimeout } from "@hvac/core";
import type { CallOptions, Finding } from "@hvac/core";
import type { Connection, Environment, Target } from "./driver.js";

const CONNECT_TIMEOUT_MS = 15_000;

/** Connects once, remembers nothing, and waits for the first state. */
async function tryConnecting(target: Target, environment: Environment, { signal }: CallOptions): Promise<Finding> {
  const { clock, logger, transports, followMoves } = environment;
  const online = deferred();
  const connection: Connection = target.connect({
    clock,
    logger,
    transports,
    followMoves,
    memory: { get: () => undefined, set: () => undefined },
    pinsAtFirstContact: false,
    pin: () => target.pin,
    onChange: () => connection.read().available && online.resolve(),
    onFailure: online.reject,
    onWarning: () => undefined,
  });
  try {
    connection.start();
    if (connection.read().available) online.resolve();
    const silent = (): Error => new NoReplyError(`${target.url} did not answer. Check its power and its address.`);
    await withTimeout(clock, abortable(online.promise, signal), CONNECT_TIMEOUT_MS, silent);
    return { step: "connect", ok: true, detail: "It answers, and gives its state" };
  } catch (thrown) {
    throwIfAborted(signal);
    return { step: "connect", ok: false, detail: plainMessage(thrown) };
  } finally {
    await connection.close();
  }
}

/** The driver's own steps, or a single one if it has none. */
export async function* diagnoseTarget(
  target: Target,
  environment: Environment,
  options: CallOptions,
): AsyncGenerator<Finding> {
  if (target.diagnose) yield* target.diagnose(environment, options);
  else yield await tryConnecting(target, environment, options);
}
