import type { HvacError } from "@hvac/core";
import type { DatagramSocket, Endpoint } from "@hvac/transports";
import { decodeReply, PackKey, type Reply } from "../../protocol/index.js";
import type { Settings } from "../options.js";
import { labelOf } from "./address.js";

export interface SocketListener {
  onReply(reply: Reply, data: Uint8Array): void;
  onError(error: HvacError): void;
}

/**
 * A UDP socket that is connected to one module, so that it hears no other sender and learns of a refused port. It
 * decodes each datagram and passes the reply to its listeners.
 */
export class ModuleSocket {
  readonly endpoint: Endpoint;
  readonly label: string;
  readonly opened: Promise<void>;
  readonly listeners = new Set<SocketListener>();
  /** Whether the replies that come now are likely to come again, as a poll's are. */
  expectsRepeats = false;
  #socket: DatagramSocket | undefined;
  #key: PackKey | undefined;
  #kept: { readonly data: Uint8Array; readonly reply: Reply } | undefined;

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
    this.#kept = undefined;
    return (this.#key = new PackKey(key));
  }

  send(data: Uint8Array): void {
    this.#socket?.send(data, this.endpoint);
  }

  /** A cheaper `send`, whose failure the listeners may not hear of. */
  sendUnchecked(data: Uint8Array): void {
    if (this.#socket?.sendUnchecked) this.#socket.sendUnchecked(data, this.endpoint);
    else this.send(data);
  }

  async close(): Promise<void> {
    await this.opened.catch(() => undefined);
    await this.#socket?.close();
  }

  #receive(data: Uint8Array): void {
    const reply = this.#decode(data);
    for (const listener of this.listeners) listener.onReply(reply, data);
  }

  /**
   * Both ciphers give the same bytes for the same message. So while the state is unchanged, each poll is answered with
   * the same datagram as the last, and the decoded reply can be reused.
   */
  #decode(data: Uint8Array): Reply {
    const kept = this.#kept;
    if (kept?.data.length === data.length && Buffer.compare(kept.data, data) === 0) return kept.reply;
    const reply = decodeReply(data, this.#key);
    if (this.expectsRepeats) this.#kept = { data, reply };
    return reply;
  }
}
