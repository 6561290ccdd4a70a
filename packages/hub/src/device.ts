import {
  abortable,
  asHvacError,
  ClosedError,
  Emitter,
  HvacError,
  toError,
  type CallOptions,
  type Finding,
} from "@hvac/core";
import type { Connection, Environment, Reading, Target } from "./driver.js";
import type { Extensions } from "./extensions.js";
import { namesMode, parseChanges, type Change, type ChangeInput } from "./model/changes.js";
import type { Property, State, Value } from "./model/property.js";
import { UNKNOWN_INFO, type DeviceHealth, type DeviceInfo, type DeviceSnapshot } from "./model/snapshot.js";
import type { Memory } from "./store/memory.js";
import type { Kind } from "./url.js";

/** What differs since the last `change` event. */
export interface DeviceChange {
  /** The properties that have a new value. */
  readonly state: State;
  /** Whether `available`, the last error or the progress of discovery changed. */
  readonly health: boolean;
  /** Whether the name, info or list of properties changed. */
  readonly description: boolean;
}

export interface DeviceEvents {
  change: [change: DeviceChange];
  /** Something that a waiting user should hear now, such as that a command is held back. */
  warning: [message: string];
}

/** The device took every change and reads it back. */
export interface SetResult {
  /** What it now reports for the properties that were set. */
  readonly state: State;
  readonly warnings: readonly string[];
}

/** @internal */
export interface DeviceSetup extends Environment {
  readonly id: string;
  readonly name: string | undefined;
  readonly kind: Kind;
  readonly target: Target;
  readonly memory: Memory;
}

const sameInfo = (a: DeviceInfo, b: DeviceInfo): boolean =>
  a === b || (Object.keys(a) as (keyof DeviceInfo)[]).every((key) => a[key] === b[key]);

/** One device of any vendor. Get one from `Hub.add`. */
export class Device extends Emitter<DeviceEvents> {
  readonly id: string;
  readonly kind: Kind;
  /** With no options, so with no secret. */
  readonly url: string;
  readonly #setup: DeviceSetup;
  readonly #connection: Connection;
  #closed = false;
  #name: string | undefined;
  #reading: Reading = { available: false, info: UNKNOWN_INFO, properties: [], state: {} };
  #sinceMs: number;
  #lastError: { error: HvacError; atMs: number } | undefined;
  /** Why it is unavailable now; unset while the first attempt is under way. */
  #failure: HvacError | undefined;

  /** @internal */
  constructor(setup: DeviceSetup) {
    super(setup.logger);
    const { id, kind, target, memory, clock } = setup;
    this.id = id;
    this.kind = kind;
    this.url = target.url;
    this.#setup = setup;
    this.#name = setup.name;
    this.#sinceMs = clock.wallMs();
    // What was learnt at one URL says nothing about the device at another.
    const scoped = (key: string): string => `${target.url} ${key}`;
    this.#connection = target.connect({
      ...setup,
      memory: { get: (key) => memory.get(id, scoped(key)), set: (key, value) => memory.set(id, scoped(key), value) },
      onChange: () => this.#update(),
      onFailure: (error) => this.#update(error),
      onWarning: (message) => this.emit("warning", message),
    });
  }

  /** The user's name for it, else its own, else its id. */
  get name(): string {
    return this.#name ?? this.info.name ?? this.id;
  }

  get available(): boolean {
    return this.#reading.available;
  }

  get info(): DeviceInfo {
    return this.#reading.info;
  }

  get properties(): readonly Property[] {
    return this.#reading.properties;
  }

  /** What the device last reported. It stays while the device is unavailable. */
  get state(): State {
    return this.#reading.state;
  }

  get extensions(): Extensions {
    return this.#connection.extensions;
  }

  get health(): DeviceHealth {
    const last = this.#lastError;
    return {
      since: new Date(this.#sinceMs).toISOString(),
      lastError: last
        ? { code: last.error.code, message: last.error.message, at: new Date(last.atMs).toISOString() }
        : null,
      link: this.#connection.stats,
      discovery: this.#reading.discovery ?? null,
    };
  }

  /** @internal */
  start(): void {
    this.#connection.start();
    this.#update();
  }

  rename(name: string | undefined): void {
    this.#name = name;
    this.emit("change", { state: {}, health: false, description: true });
  }

  /** Resolves once the device is available. Rejects with the reason if an attempt fails first; attempts go on. */
  async ready({ signal }: CallOptions = {}): Promise<void> {
    while (!this.available) {
      if (this.#closed) throw new ClosedError(this.id);
      if (this.#failure) throw this.#failure;
      let stopWaiting = (): void => undefined;
      const changed = new Promise((resolve) => (stopWaiting = this.once("change", resolve)));
      await abortable(changed, signal).finally(stopWaiting);
    }
  }

  /** As `ready`, then waits for the optional readings that follow the first state. */
  async settled(options: CallOptions = {}): Promise<void> {
    await this.ready(options);
    await this.#connection.settled?.(options);
  }

  /**
   * Changes properties, given as people type them. Resolves only once the device reads the new values back.
   * Rejects with an `InputError` or the code `OFFLINE` when nothing was sent; else with a `RefusedError`,
   * `NoReplyError`, `NotAppliedError` or `UnconfirmedError`. A failed change is never sent later.
   */
  async set(input: ChangeInput, options: CallOptions = {}): Promise<SetResult> {
    const { catalog } = this.#setup.target;
    if (this.#closed) throw new ClosedError(this.id);
    let changes: Change[] | undefined = catalog && parseChanges(catalog, input);
    if (!this.available) {
      const reason = this.#failure?.message ?? "it has not answered yet";
      throw new HvacError("OFFLINE", `${this.name} is offline, so nothing was sent: ${reason}`);
    }
    const loosened = namesMode(input) ? this.#connection.propertiesInAnyMode?.() : undefined;
    changes ??= parseChanges(loosened ?? this.properties, input);
    const warnings = await this.#connection.set(changes, options);
    this.#update();
    const state = changes.map(({ property: { name }, value }) => [name, this.state[name] ?? value] as const);
    return { state: Object.fromEntries(state), warnings };
  }

  /** As `Hub.diagnose`. A device that is online is left alone, since some take one connection at a time. */
  async *diagnose(options: CallOptions = {}): AsyncGenerator<Finding> {
    if (!this.available) {
      yield* this.#setup.target.diagnose(this.#setup, options);
      return;
    }
    const { requests, failures, responseMs } = this.#connection.stats;
    const speed = responseMs ? `, lately in about ${responseMs.median} ms` : "";
    yield {
      step: "link",
      ok: true,
      detail: `Online: it answered ${requests - failures} of ${requests} requests${speed}`,
    };
  }

  toJSON(): DeviceSnapshot {
    const { id, name, kind, url, available, info, properties, state, health } = this;
    const extensions = Object.keys(this.extensions) as (keyof Extensions)[];
    return { id, name, kind, url, available, info, properties, state, health, extensions };
  }

  /** @internal */
  async close(): Promise<void> {
    this.#closed = true;
    this.#reading = { ...this.#reading, available: false };
    this.emit("change", { state: {}, health: true, description: false });
    await this.#connection.close();
  }

  #update(failure?: Error): void {
    if (this.#closed) return;
    const before = this.#reading;
    try {
      this.#reading = this.#connection.read();
    } catch (thrown) {
      failure = toError(thrown);
      this.#reading = { ...before, available: false };
    }
    const now = this.#reading;
    const flipped = now.available !== before.available;
    if (flipped) this.#sinceMs = this.#setup.clock.wallMs();
    if (flipped && now.available) {
      this.#failure = undefined;
      this.#setup.logger.info(`${this.name} is online`);
    }
    const health =
      (failure !== undefined && this.#noteFailure(failure)) ||
      flipped ||
      now.discovery?.done !== before.discovery?.done;
    const description = now.properties !== before.properties || !sameInfo(now.info, before.info);
    const state: Record<string, Value> = {};
    for (const [name, value] of Object.entries(now.state)) {
      if (value !== before.state[name]) state[name] = value;
    }
    if (health || description || Object.keys(state).length > 0) this.emit("change", { state, health, description });
  }

  /** Returns whether the reason is a new one: a device that is away for a month fills neither logs nor topics. */
  #noteFailure(failure: Error): boolean {
    const error = asHvacError(failure, "DRIVER_FAILED");
    const isNew = error.code !== this.#failure?.code;
    this.#lastError = { error, atMs: this.#setup.clock.wallMs() };
    if (!this.available) this.#failure = error;
    if (isNew) this.#setup.logger.warn(`${this.name} is offline: ${error.message}`);
    return isNew;
  }
}
