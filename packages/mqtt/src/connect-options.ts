import { readFileSync } from "node:fs";
import { createSecureContext } from "node:tls";
import { InputError, plainMessage, toError } from "@hvac/core";
import type { IClientOptions } from "mqtt";
import type { z } from "zod";
import type { mqttOptionsSchema } from "./options.js";

export type Settings = z.output<typeof mqttOptionsSchema>;

const DEFAULT_PORTS = { mqtt: 1883, mqtts: 8883, ws: 80, wss: 443 };

function readPem(option: string, path: string | undefined): string | undefined {
  if (path === undefined) return undefined;
  // An error would quote the "path", which here may be a private key.
  if (path.includes("-----BEGIN")) throw new InputError(`The option ${option} must be a file's path, not its content.`);
  let pem: string;
  try {
    pem = readFileSync(path, "utf8");
  } catch (cause) {
    throw new InputError(`The option ${option} must name a readable file. ${plainMessage(cause)}`, { cause });
  }
  if (!pem.includes("-----BEGIN")) throw new InputError(`The option ${option} must name a PEM file; ${path} is not.`);
  return pem;
}

function tlsFiles(settings: Settings, isSecure: boolean): Pick<IClientOptions, "ca" | "cert" | "key"> {
  if ((settings.ca ?? settings.cert ?? settings.key) === undefined) return {};
  if (!isSecure) throw new InputError("The options ca, cert and key need a URL that starts with mqtts:// or wss://.");
  if ((settings.cert === undefined) !== (settings.key === undefined))
    throw new InputError("The options cert and key must be given together.");
  const files = {
    ca: readPem("ca", settings.ca),
    cert: readPem("cert", settings.cert),
    key: readPem("key", settings.key),
  };
  try {
    createSecureContext(files);
  } catch (cause) {
    throw new InputError(`The options cert and key must be an unencrypted pair: ${toError(cause).message}`, { cause });
  }
  return files;
}

/** The broker's address with no credentials, path or query, for logs. */
export function brokerLabel({ url }: Settings): string {
  const { protocol, host } = new URL(url);
  return `${protocol}//${host}`;
}

/** Reads the PEM files afresh. mqtt.js never gets the URL: it splits a password at a colon, and obeys the query. */
export function connectOptions(settings: Settings): IClientOptions {
  const url = new URL(settings.url);
  const protocol = url.protocol.slice(0, -1) as keyof typeof DEFAULT_PORTS;
  const isWebSocket = protocol.startsWith("ws");
  const host = isWebSocket ? url.hostname : url.hostname.replace(/^\[|\]$/g, "");
  const password = settings.password ?? decodeURIComponent(url.password);
  const username = settings.username ?? decodeURIComponent(url.username);
  return {
    protocol,
    host,
    hostname: host,
    port: url.port === "" ? DEFAULT_PORTS[protocol] : Number(url.port),
    ...(isWebSocket && { path: url.pathname + url.search }),
    // MQTT 3.1.1 has no password without a user name, but the name may be empty.
    ...((username || password) && { username }),
    ...(password && { password }),
    ...tlsFiles(settings, protocol === "mqtts" || protocol === "wss"),
    rejectUnauthorized: settings.rejectUnauthorized,
  };
}
