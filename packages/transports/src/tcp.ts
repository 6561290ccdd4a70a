import { once } from "node:events";
import { connect, createServer, type AddressInfo, type Socket } from "node:net";
import { HvacError, systemClock, withTimeout } from "@hvac/core";
import { ByteStream, type Line, type LineHandlers, type StreamEnvironment } from "./byte-stream.js";
import { fromSystemError } from "./socket-errors.js";

export interface TcpOptions extends StreamEnvironment {
  host: string;
  port: number;
}

const NETWORK_LATENCY_MS = 50;
const CONNECT_TIMEOUT_MS = 5000;
const KEEP_ALIVE_MS = 10_000;
/** A peer that stops reading must not make us queue old requests. */
const MAX_UNSENT_BYTES = 64 * 1024;

function send(socket: Socket | undefined, data: Uint8Array): void {
  if (!socket?.writable) return;
  if (socket.writableLength > MAX_UNSENT_BYTES) socket.destroy();
  else socket.write(data);
}

async function dial(
  { host, port, clock = systemClock }: TcpOptions,
  { onData, onLost, signal }: LineHandlers,
): Promise<Line> {
  const name = `${host}:${port}`;
  // Keep-alive finds a serial server that lost power, which closes nothing.
  const socket = connect({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS });
  socket.on("error", () => undefined);
  try {
    const silent = (): HvacError =>
      new HvacError("UNREACHABLE", `${name} did not answer; check the serial server's power and address`);
    await withTimeout(clock, once(socket, "connect", { signal }), CONNECT_TIMEOUT_MS, silent);
  } catch (thrown) {
    socket.destroy();
    throw thrown instanceof HvacError ? thrown : fromSystemError(thrown, name);
  }
  socket
    .on("data", onData)
    .on("close", () =>
      onLost(
        new HvacError("DISCONNECTED", `${name} dropped the connection; many serial servers take one client at a time`),
      ),
    );
  return {
    write: (data) => send(socket, data),
    close: () => Promise.resolve(void socket.destroy()),
  };
}

/**
 * A raw TCP connection to a serial server, such as ser2net. Opening fails with the code `PORT_REFUSED`,
 * `UNREACHABLE` or `HOST_NOT_FOUND`; a loss has the code `DISCONNECTED`.
 */
export function tcpStream(options: TcpOptions): ByteStream {
  const name = `${options.host}:${options.port}`;
  return new ByteStream({
    ...options,
    name,
    latencyMs: NETWORK_LATENCY_MS,
    dial: (handlers) => dial(options, handlers),
  });
}

/**
 * The other end of `tcpStream`, for a simulated device: it listens on `port` (0 takes any free one) and is already
 * open. As on a serial server, a new client replaces the old one. Closing the stream stops the listening for good.
 */
export async function listenTcp({
  host,
  port,
  ...environment
}: TcpOptions): Promise<{ stream: ByteStream; port: number }> {
  const server = createServer({ noDelay: true });
  try {
    await once(server.listen(port, host), "listening");
  } catch (thrown) {
    throw fromSystemError(thrown, `${host}:${port}`);
  }
  const bound = (server.address() as AddressInfo).port;
  let client: Socket | undefined;
  const accept = ({ onData }: LineHandlers): Promise<Line> => {
    server.on("connection", (socket) => {
      client?.destroy();
      client = socket.on("data", onData).on("error", () => undefined);
    });
    return Promise.resolve({
      write: (data) => send(client, data),
      close() {
        client?.destroy();
        return new Promise((resolve) => server.close(() => resolve()));
      },
    });
  };
  const stream = new ByteStream({
    ...environment,
    name: `${host}:${bound}`,
    latencyMs: NETWORK_LATENCY_MS,
    dial: accept,
  });
  await stream.open();
  return { stream, port: bound };
}
