// Every value here is a secret, so no message quotes one.
import type { AlertSettings } from "../alerts/settings.js";
import { withoutGaps, type Field } from "./field.js";

const ALERT_KEYS = ["ntfy", "ntfyToken", "webhook"] as const;
const MAX_LENGTH = 2000;

function parseUrl(field: Field, example: string): string {
  const url = field.text(MAX_LENGTH);
  if (!/^https?:\/\/\S+$/i.test(url) || !URL.canParse(url)) throw field.error(`This must be a URL, like ${example}`);
  return url;
}

function parseNtfy(field: Field): string {
  const url = parseUrl(field, "https://ntfy.sh/YOUR-TOPIC");
  if (!/\/[\w-]{1,64}\/?$/.test(new URL(url).pathname))
    throw field.error("The URL must end in the topic, which is up to 64 letters, digits, - and _.");
  return url;
}

function parseToken(field: Field): string {
  const token = field.text(MAX_LENGTH);
  if (!/^[!-~]+$/.test(token)) throw field.error("This must be the token alone, like tk_..., with no spaces.");
  return token;
}

/** `undefined` if there is no channel. */
export function parseAlerts(field: Field): AlertSettings | undefined {
  const { ntfy, ntfyToken, webhook } = field.members(ALERT_KEYS, '{ ntfy: "https://ntfy.sh/YOUR-TOPIC" }');
  if (ntfyToken.isGiven && !ntfy.isGiven) throw ntfyToken.error("A token needs the topic's URL beside it, as ntfy.");
  if (!ntfy.isGiven && !webhook.isGiven) return undefined;
  return withoutGaps({
    ntfy: ntfy.ifGiven && parseNtfy(ntfy),
    ntfyToken: ntfyToken.ifGiven && parseToken(ntfyToken),
    webhook: webhook.ifGiven && parseUrl(webhook, "https://example.org/hook"),
  });
}
