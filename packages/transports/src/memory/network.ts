import type { DatagramNetwork, DatagramSocket, DatagramSocketOptions, Endpoint } from "../datagram.js";
import { socketError } from "../socket-errors.js";

const DEFAULT_ADDRESS = "127.0.0.1";
const BROADCAST = "127.255.255.255";
const FIRST_EPHEMERAL_PORT = 49152;

const label = ({ address, port }: Endpoint): string => `${address}:${port}`;

/** One datagram, as `MemoryNetwork.onSend` sees it. */
export interface SentDatagram {
  readonly data: Uint8Array;
  readonly from: Endpoint;
  readonly to: Endpoint;
}

/**
 * One subnet inside the process; no packet leaves it. Delivery takes no time and loses nothing, as faults belong to
 * the simulated devices. Like a real host, an address with some socket open refuses its other ports, and an address
 * with none is silent.
 */
export class MemoryNetwork implements DatagramNetwork {
  /** Sees every datagram sent. */
  onSend: ((datagram: SentDatagram) => void) | undefined;
  /** What `resolve` knows: host name to address. */
  readonly hostNames = new Map<string, string>([["localhost", DEFAULT_ADDRESS]]);
  readonly #sockets = new Map<string, { local: Endpoint; options: DatagramSocketOptions }>();
  #nextPort = FIRST_EPHEMERAL_PORT;

  /** How many sockets are open. */
  get socketCount(): number {
    return this.#sockets.size;
  }

  open(options: DatagramSocketOptions): Promise<DatagramSocket> {
    const local = { address: options.localAddress ?? DEFAULT_ADDRESS, port: options.localPort || this.#nextPort++ };
    if (this.#sockets.has(label(local))) return Promise.reject(socketError("EADDRINUSE", label(local)));
    const entry = { local, options };
    const isOpen = (): boolean => this.#sockets.get(label(local)) === entry;
    this.#sockets.set(label(local), entry);
    return Promise.resolve({
      local,
      send: (data, to) => {
        if (!isOpen()) return;
        const datagram = { data: new Uint8Array(data), from: local, to: options.peer ?? to };
        this.onSend?.(datagram);
        queueMicrotask(() => {
          const failure = this.#deliver(datagram, options);
          if (failure && isOpen()) options.onError?.(socketError(failure, label(datagram.to)));
        });
      },
      close: () => {
        if (isOpen()) this.#sockets.delete(label(local));
        return Promise.resolve();
      },
    });
  }

  resolve(host: string): Promise<string> {
    const address = /^\d+(\.\d+){3}$/.test(host) ? host : this.hostNames.get(host);
    return address ? Promise.resolve(address) : Promise.reject(socketError("ENOTFOUND", host));
  }

  broadcastAddresses(): string[] {
    return [BROADCAST];
  }

  /** Returns the system error code that a real sender would get, if any. */
  #deliver({ data, from, to }: SentDatagram, sender: DatagramSocketOptions): string | undefined {
    if (to.address === BROADCAST || to.address === "255.255.255.255") {
      if (!sender.broadcast) return "EACCES";
      for (const { local, options } of [...this.#sockets.values()]) {
        if (local.port === to.port && !options.peer) options.onMessage(data, from);
      }
      return undefined;
    }
    const receiver = this.#sockets.get(label(to))?.options;
    if (receiver) {
      if (!receiver.peer || label(receiver.peer) === label(from)) receiver.onMessage(data, from);
      return undefined;
    }
    const refused = sender.peer && [...this.#sockets.values()].some(({ local }) => local.address === to.address);
    return refused ? "ECONNREFUSED" : undefined;
  }
}
