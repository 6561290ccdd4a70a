import { once } from "node:events";
import { connect, createServer, type AddressInfo, type Socket } from "node:net";
import { asHvacError, HvacError, systemClock, withTimeout } from "@hvac/core";
import { ByteStream, type Line, type LineHandlers, type StreamEnvironment } from "./byte-stream.js";
import { fromSystemError } from "./socket-errors.js";

export interface TcpOptions extends StreamEnvironment {
  host: string;
  port: number;
}

const NETWORK_LATENCY_MS = 50;
const CONNECT_TIMEOUT_MS = 5000;
const KEEP_ALIVE_MS = 10_000;
/** If the peer stops reading, the connection is reset at this backlog, so that old requests are not delivered late. */
const MAX_UNSENT_BYTES = 64 * 1024;

function send(socket: Socket | undefined, data: Uint8Array): void {
  if (!socket?.writable) return;
  if (socket.writableLength > MAX_UNSENT_BYTES) socket.resetAndDestroy();
  else socket.write(data);
}

/** A connection to a serial server, whose socket can be replaced without the stream going down. */
class TcpLine implements Line {
  readonly #options: TcpOptions;
  readonly #handlers: LineHandlers;
  #socket: Socket | undefined;
  /**
   * The last write made while reconnecting, to be sent once connected. Earlier ones are dropped: a client writes again
   * only after it has given up on the previous request.
   */
  #held: Uint8Array | undefined;

  constructor(options: TcpOptions, handlers: LineHandlers) {
    this.#options = options;
    this.#handlers = handlers;
  }

  async dial(): Promise<this> {
    const { host, port, clock = systemClock } = this.#options;
    const { onData, onLost, signal } = this.#handlers;
    const name = `${host}:${port}`;
    // A serial server that loses power does not close the connection. Keep-alive probes are how we notice.
    const socket = connect({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS });
    this.#socket = socket.on("error", () => undefined);
    try {
      const silent = (): HvacError =>
        new HvacError("UNREACHABLE", `${name} did not answer; check the serial server's power and address`);
      await withTimeout(clock, once(socket, "connect", { signal }), CONNECT_TIMEOUT_MS, silent);
    } catch (thrown) {
      socket.destroy();
      throw thrown instanceof HvacError ? thrown : fromSystemError(thrown, name);
    }
    socket.on("data", onData).on("close", () => {
      const message = `${name} dropped the connection; many serial servers take one client at a time`;
      if (socket === this.#socket) onLost(new HvacError("DISCONNECTED", message));
    });
    if (this.#held) send(socket, this.#held);
    this.#held = undefined;
    return this;
  }

  write(data: Uint8Array): void {
    if (this.#socket?.connecting) this.#held = Uint8Array.from(data);
    else send(this.#socket, data);
  }

  discardUnsent(): void {
    this.#held = undefined;
    const socket = this.#socket;
    if (!socket || socket.connecting || !socket.writable) return;
    // After an ordinary close the kernel goes on trying to deliver, for minutes. A reset makes it drop the bytes.
    socket.resetAndDestroy();
    this.dial().catch((thrown: unknown) => this.#handlers.onLost(asHvacError(thrown)));
  }

  close(): Promise<void> {
    this.#socket?.destroy();
    return Promise.resolve();
  }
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
    dial: (handlers) => new TcpLine(options, handlers).dial(),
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
