import { checkOptions, silentLogger, systemClock, wholeNumbers, type Clock, type Logger } from "@hvac/core";
import { z } from "zod";

export interface EsphomeOptions {
  /** The proxy's host name or address. */
  host: string;
  /** Default 6053. */
  port?: number | undefined;
  /** The `api: encryption: key:` of the proxy's configuration, in base64. Leave it out if the proxy has none. */
  key?: string | undefined;
  /** Default: the system's clock. */
  clock?: Clock | undefined;
  /** Default: silent. */
  logger?: Logger | undefined;
}

export interface Settings {
  readonly host: string;
  readonly port: number;
  readonly key: Buffer | undefined;
  /** What messages call the proxy, at the start of a sentence. */
  readonly label: string;
  readonly clock: Clock;
  readonly logger: Logger;
}

export const whole = wholeNumbers(z.int);

const KEY_RULE = "must be the proxy's encryption key: 44 characters of base64, the last one =";
export const keySchema = z
  .string({ error: KEY_RULE })
  .regex(/^[A-Za-z\d+/]{43}=$/, KEY_RULE)
  .transform((text) => Buffer.from(text, "base64"));

const HOST_RULE = "must be a host name or an address";
const schema = z.strictObject({
  host: z.string({ error: HOST_RULE }).min(1, HOST_RULE),
  port: whole(1, 65535).default(6053),
  key: keySchema.optional(),
});

export function toSettings(options: EsphomeOptions): Settings {
  const { host, port, key } = checkOptions(schema, options, ["clock", "logger"]);
  const { clock = systemClock, logger = silentLogger } = options;
  return { host, port, key, label: `The proxy ${host}:${port}`, clock, logger };
}
