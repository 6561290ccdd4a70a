import { HvacError } from "../packages/core/dist/index.js";
import { ByteStream } from "../packages/transports/dist/index.js";

/** The hub's way to a simulated GE appliance, in simulated time. It fails as a USB adapter or a serial server does. */
export class Port {
  stream;
  #appliance;
  #freezer;
  #stopListening;
  #connection;
  #isPlugged = true;
  /** While the network is cut: the connection that was open, which has noticed nothing. */
  #cut;

  constructor(name, appliance, freezer) {
    this.#freezer = freezer;
    const { latencyMs } = appliance.cable.near;
    this.stream = new ByteStream({ name, latencyMs, clock: freezer.clock, dial: async (on) => this.#dial(on) });
    this.leadTo(appliance);
  }

  get appliance() {
    return this.#appliance;
  }

  /** As when adapters are numbered anew or serial servers get new addresses, so the connection is lost. */
  leadTo(appliance) {
    this.#drop();
    this.#stopListening?.();
    this.#appliance = appliance;
    appliance.cable.near.start();
    this.#stopListening = appliance.cable.near.on("data", (data) => {
      if (!this.#connection?.held) this.#connection?.onData(data);
    });
  }

  unplug() {
    this.#isPlugged = false;
    this.#drop();
  }

  plug() {
    this.#isPlugged = true;
  }

  /** The connection stays open, and keeps what is written to it, as a kernel does. Only a reset discards that. */
  cut() {
    this.#cut = this.#connection ?? {};
    this.#cut.held ??= [];
  }

  /** A server that restarted meanwhile never answers the old connection. Any other now gets what was held. */
  mend(hasRestarted) {
    const connection = this.#cut;
    this.#cut = undefined;
    if (hasRestarted) return;
    for (const data of connection.held) connection.appliance.cable.near.write(data);
    connection.held = undefined;
  }

  #dial({ onData, onLost }) {
    if (!this.#isPlugged) throw new HvacError("PORT_NOT_FOUND", `${this.stream.name} is unplugged`);
    if (this.#cut) throw new HvacError("UNREACHABLE", `${this.stream.name} did not answer`);
    const appliance = this.#appliance;
    const connection = { appliance, onData: this.#freezer.input(onData), onLost: this.#freezer.input(onLost) };
    this.#connection = connection;
    const isOpen = () => this.#connection === connection;
    return {
      write(data) {
        if (!isOpen()) return;
        if (connection.held) connection.held.push(Uint8Array.from(data));
        else appliance.cable.near.write(data);
      },
      // A reset and a new connection, which fails while the network is cut.
      discardUnsent: () => {
        if (!isOpen()) return;
        if (this.#cut) this.#drop();
        else connection.held = undefined;
      },
      close: async () => {
        if (isOpen()) this.#connection = undefined;
      },
    };
  }

  #drop() {
    const connection = this.#connection;
    this.#connection = undefined;
    if (connection?.held) connection.held = [];
    connection?.onLost(new HvacError("DISCONNECTED", `${this.stream.name} was disconnected`));
  }
}
