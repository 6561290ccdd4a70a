import { plainReason } from "@hvac/core";

type Failure = Error & { code?: unknown };

/** What Node and mqtt.js say when something listens on the port, and speaks another protocol. */
const OTHER_PROTOCOL =
  /ECONNRESET|EPIPE|EPROTO|ERR_SSL_|HPE_|was closed|hang up|before secure TLS|Invalid header|Unexpected server response/;

const OTHER_SCHEMES: Readonly<Record<string, string>> = {
  "mqtt:": "mqtts:// for TLS (usually port 8883), or ws:// for WebSockets",
  "mqtts:": "mqtt:// if it has no TLS (usually port 1883), or wss:// for WebSockets",
  "ws:": "wss:// for TLS, or mqtt:// if it has no WebSockets (usually port 1883)",
  "wss:": "ws:// if it has no TLS, or mqtts:// if it has no WebSockets (usually port 8883)",
};

/** Why a connection failed or ended, with no full stop. */
export const reasonOf = (error: Failure): string => plainReason(error).trim().replace(/\.$/, "") || String(error.code);

/** What to check after a failure to connect, as a sentence with a space before it, or nothing. */
export function connectAdvice({ code, message }: Failure, url: string): string {
  if (code === 4 || code === 5) return " Check username and password.";
  if (/certificate/i.test(message)) return " Check the host name and the options ca, cert and key.";
  if (!OTHER_PROTOCOL.test(`${String(code)} ${message}`)) return "";
  return ` Check how the URL starts: this port may need ${OTHER_SCHEMES[new URL(url).protocol] ?? ""}.`;
}

/** For a broker that accepts the hub and hangs up, again and again. */
export function dropAdvice(largestBytes: number): string {
  return (
    ` This keeps happening soon after connecting. The broker may refuse messages of about ${largestBytes} bytes` +
    " (max_packet_size in Mosquitto), or a topic that its ACL forbids. Its log says which."
  );
}
