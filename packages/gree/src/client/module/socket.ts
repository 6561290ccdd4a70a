import type { HvacError } from "@hvac/core";
import type { DatagramSocket, Endpoint } from "@hvac/transports";
import { decodeReply, PackKey, type Reply } from "../../protocol/index.js";
import type { Settings } from "../options.js";
import { labelOf } from "./address.js";

export interface SocketListener {
  onReply(reply: Reply, data: Uint8Array): void;
  onError(error: HvacError): void;
}

interface Decoded {
  readonly data: Uint8Array;
  readonly reply: Reply;
}

const isOf = (decoded: Decoded | undefined, data: Uint8Array): decoded is Decoded =>
  decoded?.data.length === data.length && Buffer.compare(decoded.data, data) === 0;

/**
 * A UDP socket that is connected to one module, so that it hears no other sender and learns of a refused port. It
 * decodes each datagram and passes the reply to its listeners.
 */
export class ModuleSocket {
  readonly endpoint: Endpoint;
  readonly label: string;
  readonly opened: Promise<void>;
  readonly listeners = new Set<SocketListener>();
  #socket: DatagramSocket | undefined;
  #key: PackKey | undefined;
  #last: Decoded | undefined;
  #beforeLast: Decoded | undefined;

  constructor({ network, localPort }: Settings, endpoint: Endpoint) {
    this.endpoint = endpoint;
    this.label = labelOf(endpoint);
    this.opened = network
      .open({
        peer: endpoint,
        localPort,
        onMessage: (data) => this.#receive(data),
        onError: (error) => this.listeners.forEach((listener) => listener.onError(error)),
      })
      .then((socket) => void (this.#socket = socket));
  }

  /** Reads replies with this device key from now on. */
  useKey(key: string): PackKey {
    this.#last = this.#beforeLast = undefined;
    return (this.#key = new PackKey(key));
  }

  send(data: Uint8Array): void {
    this.#socket?.send(data, this.endpoint);
  }

  async close(): Promise<void> {
    await this.opened.catch(() => undefined);
    await this.#socket?.close();
  }

  #receive(data: Uint8Array): void {
    const { reply } = this.#decode(data);
    for (const listener of this.listeners) listener.onReply(reply, data);
  }

  /**
   * Both ciphers give the same bytes for the same message. So while the state is unchanged, each poll is answered with
   * the same datagram as the last, and the decoded reply can be reused. Two are kept, for the optional columns as well.
   */
  #decode(data: Uint8Array): Decoded {
    const last = this.#last;
    if (isOf(last, data)) return last;
    const decoded = isOf(this.#beforeLast, data) ? this.#beforeLast : { data, reply: decodeReply(data, this.#key) };
    // A reply of the same length is most likely the same request's with a new value, so it takes the old one's place.
    if (this.#last?.data.length !== data.length) this.#beforeLast = last;
    return (this.#last = decoded);
  }
}
