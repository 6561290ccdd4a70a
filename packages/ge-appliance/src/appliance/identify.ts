import { NoReplyError, RefusedError } from "@hvac/core";
import { formatAddress } from "@hvac/gea2-framing";
import type { ErdClient } from "./bus.js";
import { ANY_BOARD, type Settings } from "./options.js";

export const TYPE_ERD = 0x0008;
export const MODEL_ERD = 0x0001;
export const SERIAL_ERD = 0x0002;

/** Nothing acknowledges a broadcast, and its answers can collide, so it is sent several times within `identifyMs`. */
const BROADCASTS = 3;

export interface Responder {
  readonly address: number;
  /** The value of the type ERD. */
  readonly data: Uint8Array;
}

/**
 * Lists the boards that give an appliance type: the preferred board first, then the others in the order they
 * answered. The wait ends with the preferred board's answer unless `everyone` is set.
 */
export async function identify(
  client: ErdClient,
  { address: preferred, identifyMs, protocol, clock, logger }: Settings,
  signal: AbortSignal | undefined,
  everyone = false,
): Promise<Responder[]> {
  const answers = new Map<number, Uint8Array>();
  const endMs = clock.nowMs() + identifyMs;
  const onResponse = ({ address, data }: Responder): boolean => {
    if (data.length && !answers.has(address)) {
      logger.debug(`Appliance responded from GEA address: ${formatAddress(address)}`);
      answers.set(address, data);
    }
    return !everyone && answers.has(preferred);
  };
  // GEA3 is point to point: whoever answers is the appliance.
  const isSettled = (): boolean => (protocol === "gea3" ? answers.size > 0 : !everyone && answers.has(preferred));

  for (let sent = 0; sent < BROADCASTS && !isSettled() && preferred !== ANY_BOARD; sent++)
    await client.broadcastRead(TYPE_ERD, { windowMs: identifyMs / BROADCASTS, signal, onResponse });
  if (!answers.has(preferred)) {
    // A board may ignore broadcasts.
    try {
      onResponse({ address: preferred, data: await client.read(preferred, TYPE_ERD, { signal, retries: 1 }) });
    } catch (error) {
      if (!(error instanceof NoReplyError || error instanceof RefusedError)) throw error;
    }
  }
  // Slower boards answer after the wait has ended. They are not listed, but `onResponse` still logs them.
  const stop = client.on("value", (address, erd, data) => {
    if (clock.nowMs() >= endMs) stop();
    else if (erd === TYPE_ERD) onResponse({ address, data });
  });
  return Array.from(answers, ([address, data]) => ({ address, data })).sort(
    (a, b) => Number(b.address === preferred) - Number(a.address === preferred),
  );
}
