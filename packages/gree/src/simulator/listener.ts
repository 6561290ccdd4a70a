import { SerialQueue } from "@hvac/core";
import type { DatagramNetwork, DatagramSocket, Endpoint } from "@hvac/transports";

type OnMessage = (data: Uint8Array, from: Endpoint) => void;

/** The simulator's socket, which can move to another address or give up its port. Changes happen in call order. */
export class Listener {
  readonly #network: DatagramNetwork;
  readonly #onMessage: OnMessage;
  #local: Endpoint;
  #socket: DatagramSocket | undefined;
  #portOpen = false;
  readonly #changes = new SerialQueue();

  constructor(network: DatagramNetwork, local: Endpoint, onMessage: OnMessage) {
    this.#network = network;
    this.#local = local;
    this.#onMessage = onMessage;
  }

  get local(): Endpoint {
    return this.#local;
  }

  send(data: Uint8Array, to: Endpoint): void {
    if (this.#portOpen) this.#socket?.send(data, to);
  }

  /** Opens or closes the port, at a new address if one is given. If that fails, the old socket stays. */
  listen(portOpen: boolean, newAddress?: string): Promise<void> {
    return this.#changes.run(async () => {
      const address = newAddress ?? this.#local.address;
      if (this.#socket && portOpen === this.#portOpen && address === this.#local.address) return;
      // To close the port, listen on another one. The network in memory refuses datagrams only for a host that has some
      // socket open; without one the host would seem to be down.
      const socket = await this.#network.open({
        localAddress: address,
        localPort: portOpen ? this.#local.port : 0,
        onMessage: portOpen ? this.#onMessage : () => undefined,
      });
      const old = this.#socket;
      this.#socket = socket;
      this.#portOpen = portOpen;
      this.#local = { address, port: portOpen ? socket.local.port : this.#local.port };
      await old?.close();
    });
  }

  close(): Promise<void> {
    return this.#changes.run(async () => {
      this.#portOpen = false;
      await this.#socket?.close();
    });
  }
}
