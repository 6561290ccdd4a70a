import { describeFault, LinkMeter, type HvacError, type LinkStats } from "@hvac/core";
import type { Connection, ConnectionEnvironment, Environment, Reading } from "./driver.js";
import type { Extensions } from "./extensions.js";
import { Pinning, type PinSetup } from "./pins.js";

export type LinkSetup = Environment & PinSetup & Pick<ConnectionEnvironment, "oneShot">;

export interface LinkListeners {
  /** There may be a new reading, or the connection failed. */
  onUpdate(failure?: Error): void;
  onWarning(message: string): void;
  onErd(erd: number, data: Uint8Array): void;
}

/** A driver's connection, kept to the hardware that its id stands for. New options or new hardware get a new link. */
export class DeviceLink {
  readonly pinning: Pinning;
  readonly connection: Connection;
  readonly #setup: LinkSetup;
  #mismatch: HvacError | undefined;
  #closing: Promise<void> | undefined;
  #isOpen = false;

  constructor(setup: LinkSetup, listeners: LinkListeners) {
    const { id, target, memory, clock, logger, transports, followMoves, pinsAtFirstContact } = setup;
    this.#setup = setup;
    this.pinning = new Pinning(setup);
    // What was learnt at one URL says nothing about the device at another.
    const scoped = (key: string): string => `${target.url} ${key}`;
    const update = (failure?: Error): void => {
      if (this.#isOpen) listeners.onUpdate(failure);
    };
    this.connection = target.connect({
      clock,
      logger,
      transports,
      followMoves,
      pinsAtFirstContact,
      oneShot: setup.oneShot,
      memory: { get: (key) => memory.get(id, scoped(key)), set: (key, value) => memory.set(id, scoped(key), value) },
      pin: () => this.pinning.pin?.value,
      onChange: () => update(),
      onFailure: update,
      onWarning: (message) => listeners.onWarning(message),
    });
    this.extensions.erds?.onValue((erd, data) => {
      if (this.isUsable) listeners.onErd(erd, data);
    });
  }

  get stats(): LinkStats {
    return this.connection.stats ?? new LinkMeter().stats;
  }

  get extensions(): Extensions {
    return this.connection.extensions ?? {};
  }

  /** From `start()` until `close()`. */
  get isOpen(): boolean {
    return this.#isOpen;
  }

  /** False while other hardware answers, which must get no command. */
  get isUsable(): boolean {
    return this.#isOpen && !this.#mismatch;
  }

  start(): void {
    this.#isOpen = true;
    this.connection.start();
  }

  /** What the connection reports. Throws if that comes from other hardware than the id stands for. */
  read(): Reading {
    const reading = this.connection.read();
    this.#mismatch = reading.available || reading.canSwitchOff ? this.pinning.admit(reading) : undefined;
    if (this.#mismatch) throw this.#mismatch;
    return reading;
  }

  /** Never rejects: a driver that fails to close must not keep the hub from going on. */
  close(): Promise<void> {
    this.#isOpen = false;
    const close = async (): Promise<void> => this.connection.close();
    return (this.#closing ??= close().catch((thrown: unknown) => {
      this.#setup.logger.error(`The connection did not close cleanly: ${describeFault(thrown)}`);
    }));
  }
}
