import { InputError } from "@hvac/core";
import type { Alert, Channel } from "./alert.js";
import type { AlertSettings } from "./settings.js";

const NTFY_TOPIC = /^[-_A-Za-z0-9]{1,64}$/;
const NTFY_MESSAGE_BYTES = 4096;
/** The highest of ntfy's priorities that makes no sound. */
const NTFY_SILENT = 2;

/** One POST of JSON. Its URL, headers and body may all hold secrets. */
export interface Post {
  readonly url: URL;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: object;
}

function readUrl(text: string, what: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol === "http:" || url?.protocol === "https:") return url;
  throw new InputError(`The ${what} address must begin with https:// or http://.`);
}

/** Cuts between characters, never inside one. */
function cutToBytes(text: string, maxBytes: number): string {
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(maxBytes)).read);
}

function ntfyPost(alert: Alert, { ntfy = "", ntfyToken }: AlertSettings, title: string): Post {
  const url = readUrl(ntfy, "ntfy");
  const segments = url.pathname.replace(/\/+$/, "").split("/");
  const topic = segments.pop() ?? "";
  if (!NTFY_TOPIC.test(topic)) {
    throw new InputError("The ntfy address must end in a topic: up to 64 letters, digits, - and _.");
  }
  // ntfy reads JSON only at its root. Sent to the topic, the JSON itself would be shown as the message.
  url.pathname = `${segments.join("/")}/`;
  const isFiring = alert.state === "firing";
  const body = {
    topic,
    title,
    message: cutToBytes(alert.message, NTFY_MESSAGE_BYTES),
    priority: isFiring ? alert.priority : Math.min(alert.priority, NTFY_SILENT),
    tags: [isFiring ? "warning" : "white_check_mark"],
  };
  return { url, headers: ntfyToken ? { authorization: `Bearer ${ntfyToken}` } : {}, body };
}

/** Throws an `InputError`, which quotes nothing, if the channel's address cannot be used. */
export function postFor(channel: Channel, alert: Alert, settings: AlertSettings, title: string): Post {
  if (channel === "ntfy") return ntfyPost(alert, settings, title);
  const { id, rule, state, device, property, value, unit, message, at } = alert;
  const body = { id, rule, state, device, property, value, unit, message, at };
  return { url: readUrl(settings.webhook ?? "", "webhook"), headers: {}, body };
}
