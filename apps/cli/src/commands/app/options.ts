import { InputError } from "@hvac/core";
import type { MqttOptions } from "@hvac/mqtt";
import { mqttOptionsSchema } from "@hvac/mqtt/options";
import type { LogLevel } from "@hvac/service";
import { decodeText, readUserFile } from "@hvac/service/files";
import { z } from "zod";

/** What the owner has set on the app's Configuration tab. */
export interface AppOptions {
  readonly logLevel: LogLevel | undefined;
  readonly broker: MqttOptions | undefined;
}

/** A field that was filled in and cleared again may stay behind as empty text. */
const optional = <Value>(schema: z.ZodType<Value>): z.ZodType<Value | undefined> =>
  z.preprocess((value) => (value === "" || value === null ? undefined : value), schema.optional());

const optionsSchema = z.object(
  {
    log_level: optional(z.enum(["debug", "info", "warn", "error"], { error: "must be debug, info, warn or error" })),
    mqtt_url: optional(mqttOptionsSchema.shape.url),
    mqtt_username: optional(mqttOptionsSchema.shape.username),
    mqtt_password: optional(mqttOptionsSchema.shape.password),
  },
  { error: "must be a JSON object" },
);

/** Reads the `options.json` that the Supervisor writes before each start. */
export async function readAppOptions(path: string): Promise<AppOptions> {
  const text = decodeText(await readUserFile(path), path);
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch {
    // The parser's own message quotes the text, which may hold the password.
    throw new InputError(`${path} is not valid JSON. Save the app's options again.`);
  }
  const { data, error } = optionsSchema.safeParse(content);
  if (error) {
    const faults = error.issues.map(({ path: [name], message }) =>
      name === undefined ? `${path} ${message}.` : `The app's option ${String(name)} ${message}.`,
    );
    throw new InputError(faults.join(" "));
  }
  const { log_level: logLevel, mqtt_url: url, mqtt_username: username, mqtt_password: password } = data;
  if (url === undefined && (username ?? password) !== undefined)
    throw new InputError(
      "The app's options mqtt_username and mqtt_password need mqtt_url. Clear them to use Home Assistant's own broker.",
    );
  return { logLevel, broker: url === undefined ? undefined : { url, username, password } };
}
