import { z } from "zod";

const SCHEMES = ["mqtt:", "mqtts:", "ws:", "wss:"];

function isBrokerUrl(text: string): boolean {
  try {
    const { protocol, hostname, username, password, pathname, search, hash } = new URL(text);
    decodeURIComponent(username + password);
    // A bare / ? or # in a password ends the host early, which would put the password where logs show it.
    const rest = pathname + search + hash;
    const isWhole = protocol.startsWith("ws") ? !rest.includes("@") : rest === "" || rest === "/";
    return SCHEMES.includes(protocol) && hostname !== "" && isWhole;
  } catch {
    return false;
  }
}

function isPageUrl(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname, username, password } = new URL(text);
  // Home Assistant refuses the whole device for any other scheme, and everyone on the broker could read a password.
  const isAccepted = ["http:", "https:", "homeassistant:"].includes(protocol) && /^\w+:\/\/\S+$/.test(text);
  return isAccepted && hostname !== "" && username + password === "";
}

const page = { error: "must start with http://, https:// or homeassistant://, and hold no user name or password" };
const url = {
  error:
    "must be like mqtt://HOST:1883, or start with mqtts://, ws:// or wss://; a password with punctuation belongs in the option password",
};
const prefix = { error: "must be a topic without +, #, $, spaces or a slash at either end" };
const text = z.string({ error: "must be text" });
const flag = z.boolean({ error: "must be true or false" });
const pemPath = z
  .string({ error: "must be the path of a PEM file" })
  .min(1, { error: "must be the path of a PEM file" });

/** The options of an `MqttBridge` that are plain data, for checking configuration files. */
export const mqttOptionsSchema = z.strictObject({
  url: z
    .string(url)
    .refine(isBrokerUrl, url)
    .describe("The broker: mqtt://HOST:1883, mqtts://HOST:8883, ws:// or wss://. Required."),
  username: text.optional().describe("The user name at the broker. Default: the one in the URL, or none."),
  password: text.optional().describe("The password at the broker. Default: the one in the URL, or none."),
  ca: pemPath
    .optional()
    .describe(
      "A PEM file with the authority that signed the broker's certificate. Default: the authorities that Node trusts.",
    ),
  cert: pemPath.optional().describe("A PEM file with a client certificate. It needs key. Default: none."),
  key: pemPath.optional().describe("A PEM file with the client certificate's private key, unencrypted. Default: none."),
  rejectUnauthorized: flag
    .default(true)
    .describe("Refuse a broker whose certificate cannot be verified. Default: true."),
  homeAssistant: flag.default(true).describe("Announce every device to Home Assistant. Default: true."),
  discoveryPrefix: z
    .string(prefix)
    .regex(/^[^+#$/\s\p{C}]+(\/[^+#$/\s\p{C}]+)*$/u, prefix)
    .default("homeassistant")
    .describe("Home Assistant's discovery prefix. Default: homeassistant."),
  configurationUrl: z
    .string(page)
    .refine(isPageUrl, page)
    .optional()
    .describe(
      "The dashboard's address, which Home Assistant links to. Default: the hub's own, if other machines can reach it.",
    ),
  geTopics: flag
    .default(true)
    .describe("Also serve GE appliances on the geappliances/... topics of GE's bridges. Default: true."),
});

/** The options that are plain data. `mqttOptionsSchema` describes each. */
export type MqttOptions = z.input<typeof mqttOptionsSchema>;
