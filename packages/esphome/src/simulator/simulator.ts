import { once } from "node:events";
import { createServer, type AddressInfo, type Socket } from "node:net";
import { Emitter, HvacError, plainReason, toError, type Timer } from "@hvac/core";
import * as wire from "../wire/messages.js";
import { Client, PROXY_NAME } from "./client.js";
import {
  toSettings,
  type ProxyFaults,
  type ProxyQuirks,
  type ProxySimulatorOptions,
  type Settings,
} from "./options.js";
import { Radio } from "./radio.js";

export interface ProxySimulatorEvents {
  /** A client sent a message, which is yet to be handled. `body` is its protobuf. */
  message: [id: number, body: Uint8Array];
}

const HOST = "127.0.0.1";
const ADVERTISING_INTERVAL_MS = 100;

/** An ESPHome Bluetooth proxy on loopback TCP, with simulated devices in its range. */
export class ProxySimulator extends Emitter<ProxySimulatorEvents> {
  readonly host: string = HOST;
  /** May be changed or replaced at any time. */
  quirks: ProxyQuirks;
  /** May be changed or replaced at any time. */
  faults: ProxyFaults;
  readonly #settings: Settings;
  readonly #server = createServer({ noDelay: true }, (socket) => this.#accept(socket));
  readonly #clients = new Set<Client>();
  readonly #radio: Radio;
  #port = 0;
  #subscriber: Client | undefined;
  #advertising: Timer | undefined;

  private constructor(options: ProxySimulatorOptions) {
    const settings = toSettings(options);
    super(settings.logger);
    this.#settings = settings;
    this.quirks = { ...options.quirks };
    this.faults = { ...options.faults };
    this.#radio = new Radio(settings, (message) => this.#send(this.#subscriber, message));
  }

  /** Rejects with an `InputError` for a bad option, and with the code `ADDRESS_IN_USE` for a port that is taken. */
  static async start(options: ProxySimulatorOptions): Promise<ProxySimulator> {
    const simulator = new ProxySimulator(options);
    const { port } = simulator.#settings;
    try {
      await once(simulator.#server.listen(port, HOST), "listening");
    } catch (thrown) {
      const cause: NodeJS.ErrnoException = toError(thrown);
      const message = `Cannot listen on ${HOST}:${port}: ${plainReason(cause)}. Choose another port.`;
      throw new HvacError(cause.code === "EADDRINUSE" ? "ADDRESS_IN_USE" : "SOCKET_FAILED", message, { cause });
    }
    simulator.#port = (simulator.#server.address() as AddressInfo).port;
    return simulator;
  }

  get port(): number {
    return this.#port;
  }

  /** How many TCP connections are open. */
  get clientCount(): number {
    return this.#clients.size;
  }

  /** Sends any message to the subscriber, sound or not. */
  inject(id: number, body: Uint8Array): void {
    this.#subscriber?.send({ id, body: Buffer.from(body) });
  }

  /** Drops every client and link. To simulate a restart, start another on the same port. */
  async close(): Promise<void> {
    this.#unsubscribe();
    for (const { socket } of this.#clients) socket.destroy();
    await new Promise((resolve) => this.#server.close(resolve));
  }

  #accept(socket: Socket): void {
    const client = new Client(socket, this.#settings.key);
    this.#clients.add(client);
    socket.on("error", () => undefined);
    socket.on("close", () => {
      this.#clients.delete(client);
      if (client === this.#subscriber) this.#unsubscribe();
    });
    socket.on("data", (chunk: Buffer) => {
      try {
        for (const packet of client.decode(chunk)) {
          this.emit("message", packet.id, packet.body);
          const message = wire.decodeMessage(packet);
          if (message) this.#handle(client, message);
        }
      } catch (thrown) {
        this.#settings.logger.warn(`The simulated proxy dropped a client: ${toError(thrown).message}`);
        socket.destroy();
      }
    });
  }

  #handle(client: Client, message: wire.Message): void {
    const reply = (answer: wire.Outgoing): void => this.#send(client, answer);
    switch (message.type) {
      case "hello":
        client.takesShortUuids = message.minor >= 12;
        reply({ type: "helloReply", major: 1, minor: 12, server: PROXY_NAME, name: PROXY_NAME });
        break;
      case "identify": {
        const version = this.quirks.keepsFirstSubscriber ? "2026.5.0" : "2026.7.0";
        reply({ type: "identity", name: PROXY_NAME, version, features: this.#settings.features });
        break;
      }
      case "ping":
        reply({ type: "pong" });
        break;
      case "goodbye":
        if (client === this.#subscriber) this.#unsubscribe();
        reply({ type: "goodbyeReply" });
        client.socket.end();
        break;
      case "subscribe":
        this.#subscribe(client, message.flags);
        break;
      case "unsubscribe":
        if (client === this.#subscriber) this.#unsubscribe();
        break;
      case "watchSlots":
        reply(this.#radio.slots);
        break;
      case "linkRequest":
        if (this.#subscriber) this.#radio.linkRequest(message);
        break;
      case "listServices":
      case "listen":
      case "write":
      case "writeDescriptor":
        this.#radio.gattRequest(message, client.takesShortUuids);
        break;
      default:
        break;
    }
  }

  #subscribe(client: Client, flags: number): void {
    if (this.#subscriber && this.quirks.keepsFirstSubscriber) return;
    this.#subscriber = client;
    this.#advertising?.cancel();
    if (this.#settings.features & wire.FEATURE.scannerState) {
      const state = wire.SCANNER_STATE[this.faults.scannerFailed ? "failed" : "running"];
      const mode = wire.SCANNER_MODE[this.quirks.scansPassively ? "passive" : "active"];
      this.#send(client, { type: "scanner", state, mode });
    }
    if (flags & wire.RAW_ADVERTISEMENTS) this.#advertiseSoon();
  }

  #advertiseSoon(): void {
    this.#advertising = this.#settings.clock.after(ADVERTISING_INTERVAL_MS, () => {
      if (!this.faults.scannerFailed) this.#radio.advertise(!this.quirks.scansPassively);
      this.#advertiseSoon();
    });
  }

  #unsubscribe(): void {
    this.#subscriber = undefined;
    this.#advertising?.cancel();
    this.#radio.dropAll();
  }

  #send(client: Client | undefined, message: wire.Outgoing): void {
    const packet = wire.encodeMessage(message);
    if (!this.faults.droppedIds?.includes(packet.id)) client?.send(packet);
  }
}
