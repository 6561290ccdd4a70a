import { HvacError } from "../packages/core/dist/index.js";
import { ByteStream } from "../packages/transports/dist/index.js";

/** @import { GeSimulator } from "../packages/ge-appliance/dist/simulator/index.js" */
/** @import { Freezer } from "./freezer.js" */

/** @typedef {{ onData: (data: Uint8Array) => void, onLost: (error: HvacError) => void }} Listeners */
/** @typedef {Listeners & { appliance: GeSimulator, held?: Uint8Array[] }} Connection */

/** @param {GeSimulator} appliance */
function cableTo({ cable }) {
  if (!cable) throw new Error("The simulator has no in-memory cable");
  return cable.near;
}

/** The hub's way to a simulated GE appliance, in simulated time. It fails as a USB adapter or a serial server does. */
export class Port {
  stream;
  /** How often the hub has opened it. */
  connections = 0;
  #appliance;
  #freezer;
  /** @type {(() => void) | undefined} */
  #stopListening;
  /** @type {Connection | undefined} */
  #connection;
  #isPlugged = true;
  /**
   * Set while the network is cut. It has the connection that was open then, which does not know of the cut.
   * @type {{ connection: Connection | undefined } | undefined}
   */
  #cut;

  /**
   * @param {string} name
   * @param {GeSimulator} appliance
   * @param {Freezer} freezer
   */
  constructor(name, appliance, freezer) {
    this.#freezer = freezer;
    this.#appliance = appliance;
    const { latencyMs } = cableTo(appliance);
    this.stream = new ByteStream({ name, latencyMs, clock: freezer.clock, dial: async (on) => this.#dial(on) });
    this.leadTo(appliance);
  }

  get appliance() {
    return this.#appliance;
  }

  /**
   * Drops the connection and leads to `appliance`, as when USB adapters or serial servers are renumbered.
   * @param {GeSimulator} appliance
   */
  leadTo(appliance) {
    this.#drop();
    this.#stopListening?.();
    this.#appliance = appliance;
    cableTo(appliance).start();
    this.#stopListening = cableTo(appliance).on("data", (data) => {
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
    this.#cut = { connection: this.#connection };
    if (this.#connection) this.#connection.held ??= [];
  }

  /**
   * Ends the cut, and delivers the held bytes. If the server has restarted, the old connection stays dead instead.
   * @param {boolean} hasRestarted
   */
  mend(hasRestarted) {
    const connection = this.#cut?.connection;
    this.#cut = undefined;
    if (hasRestarted || !connection) return;
    for (const data of connection.held ?? []) cableTo(connection.appliance).write(data);
    connection.held = undefined;
  }

  /** @param {Listeners} listeners */
  #dial({ onData, onLost }) {
    if (!this.#isPlugged) throw new HvacError("PORT_NOT_FOUND", `${this.stream.name} is unplugged`);
    if (this.#cut) throw new HvacError("UNREACHABLE", `${this.stream.name} did not answer`);
    const appliance = this.#appliance;
    /** @type {Connection} */
    const connection = { appliance, onData: this.#freezer.input(onData), onLost: this.#freezer.input(onLost) };
    this.#connection = connection;
    this.connections++;
    const isOpen = () => this.#connection === connection;
    return {
      /** @param {Uint8Array} data */
      write(data) {
        if (!isOpen()) return;
        if (connection.held) connection.held.push(Uint8Array.from(data));
        else cableTo(appliance).write(data);
      },
      // Over TCP this resets the connection and opens a new one, which fails while the network is cut.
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
