import { InputError, quote } from "@hvac/core";
import type { ByteStream } from "@hvac/transports";
import { serialStream } from "@hvac/transports/serial";
import { tcpStream } from "@hvac/transports/tcp";
import type { Environment, Transports } from "../../driver.js";
import { escapeTarget, parseHostPort } from "../../url.js";

/** Where a bus is reached. */
export type Port = { readonly path: string } | { readonly host: string; readonly port: number };

export function parsePort(text: string, isTcp: boolean): Port {
  if (isTcp) {
    const { host, port } = parseHostPort(text.replace(/\/$/, ""));
    if (port === undefined) throw new InputError(`A serial server needs its port, as in ${host}:4001`);
    return { host, port };
  }
  if (text === "" || /\p{Cc}/u.test(text))
    throw new InputError(`${quote(text)} is not a serial port, such as /dev/ttyUSB0 or COM3.`);
  if (/^[\w.-]+:\d+$/.test(text))
    throw new InputError(`For a serial server, write gea2+tcp://${text} or gea3+tcp://${text}`);
  // People write gea2://dev/ttyUSB0 for gea2:///dev/ttyUSB0.
  return { path: text.startsWith("dev/") ? `/${text}` : text };
}

export function formatUrl(protocol: string, port: Port): string {
  return "path" in port ? `${protocol}://${escapeTarget(port.path)}` : `${protocol}+tcp://${port.host}:${port.port}`;
}

const streamsByHub = new WeakMap<Transports, Map<string, ByteStream>>();

/** A port can be opened only once, so all of a hub's appliances on one bus get the same stream. */
export function streamFor(
  url: string,
  port: Port,
  baudRate: number,
  { transports, clock, logger }: Environment,
): ByteStream {
  const streams = streamsByHub.get(transports) ?? new Map<string, ByteStream>();
  streamsByHub.set(transports, streams);
  const create = (): ByteStream => {
    if (!("path" in port)) return tcpStream({ ...port, clock, logger });
    return transports.serial?.(port.path, baudRate) ?? serialStream({ ...port, baudRate, clock, logger });
  };
  const key = `${url} ${baudRate}`;
  const stream = streams.get(key) ?? create();
  streams.set(key, stream);
  return stream;
}
