import {
  abortable,
  asHvacError,
  ClosedError,
  describeFault,
  Emitter,
  HvacError,
  toError,
  WrongDeviceError,
  type CallOptions,
  type Finding,
} from "@hvac/core";
import { isSwitchOff } from "./commands/batch.js";
import { Commands } from "./commands/commands.js";
import { queuedExtensions } from "./commands/raw-access.js";
import type { CommandOptions, CommandReport, SetResult } from "./commands/types.js";
import { parseForLater, parseForNow, type Known } from "./device-changes.js";
import { DeviceLink, type LinkSetup } from "./device-link.js";
import { diagnoseTarget } from "./diagnose.js";
import type { Redaction } from "./driver.js";
import type { ResolvedSpec } from "./spec.js";
import type { Extensions } from "./extensions.js";
import { capabilitiesOf, type Capabilities } from "./model/capabilities.js";
import { valuesOf, type Change, type ChangeInput } from "./model/changes.js";
import type { Property, State } from "./model/property.js";
import type { DeviceHealth, DeviceInfo, DeviceSnapshot } from "./model/snapshot.js";
import { overlaid, type Overlay } from "./overlay.js";
import type { Pin } from "./pins.js";
import { ageIn, compareReadings, NOT_READ } from "./readings.js";
import { removeSecrets, secretsOf } from "./secrets.js";
import type { StallWatch } from "./stall-watch.js";
import type { Kind } from "./url.js";

/** What differs since the last `change` event. */
export interface DeviceChange {
  /** The properties that have a new value. */
  readonly state: State;
  /** Whether `available` or `health` changed, other than in its count of requests. */
  readonly health: boolean;
  /** Whether the name, info or list of properties changed. */
  readonly description: boolean;
}

export interface DeviceEvents {
  change: [change: DeviceChange];
  /** Something that a waiting user should hear now, such as that a command is held back. */
  warning: [message: string];
  /** A command has ended. Each gets exactly one of these. */
  command: [report: CommandReport];
  /** The device undid an applied command within its settle time. The report has that command's id. */
  takenBack: [report: CommandReport];
  /** The id has been bound to a piece of hardware, at first contact. */
  pinned: [pin: Pin];
}

/** @internal */
export interface DeviceSetup extends Omit<LinkSetup, keyof ResolvedSpec>, ResolvedSpec {
  readonly stalls: StallWatch;
}

const foundIn = (error: Error | undefined): string | null => (error instanceof WrongDeviceError ? error.found : null);

/** One device of any vendor. Get one from `Hub.add`. */
export class Device extends Emitter<DeviceEvents> {
  readonly id: string;
  readonly kind: Kind;
  /** With no options, so with no secret. */
  readonly url: string;
  #setup: DeviceSetup;
  #link: DeviceLink;
  /** Made at the first command, since most devices of a large hub never get one. */
  #commands: Commands | undefined;
  #extensions: Extensions | undefined;
  #overlay: Overlay | undefined;
  #erdListeners: readonly ((erd: number, data: Uint8Array) => void)[] = [];
  /** The secrets of its earlier options, which its last error may still quote. */
  #formerSecrets: readonly string[] | undefined;
  #closed = false;
  #name: string | undefined;
  #reading = NOT_READ;
  #sinceMs: number;
  /** Not the error itself: its stack would keep a connection in memory long after that was replaced. */
  #lastError: { code: HvacError["code"]; message: string; atMs: number } | undefined;
  /** Why it is unavailable now; unset while the first attempt is under way. */
  #failure: HvacError | undefined;

  /** @internal */
  constructor(setup: DeviceSetup) {
    super(setup.logger);
    this.id = setup.id;
    this.kind = setup.kind;
    this.url = setup.target.url;
    this.#setup = setup;
    this.#name = setup.spec.name;
    this.#sinceMs = setup.clock.wallMs();
    this.#link = this.#newLink();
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

  /** Every property that this product can have, for a driver that learns the product from the device. */
  get catalog(): readonly Property[] | undefined {
    return this.#link.connection.catalog;
  }

  /** False while `properties` are missing, or are only a guess at which of several products it is. */
  get isDescribed(): boolean {
    return this.properties.length > 0 && (!this.#setup.target.otherCatalogs || this.catalog !== undefined);
  }

  /** What it is, and which property does what. This changes only with `info` and `properties`. */
  get capabilities(): Capabilities {
    return capabilitiesOf(this);
  }

  /** What the device last reported. It stays while the device is unavailable. */
  get state(): State {
    return this.#reading.state;
  }

  /** The values of the commands that have no outcome yet. The device reports none of them so far. */
  get pendingChanges(): State {
    return valuesOf(this.#commands?.pending ?? []);
  }

  /** What its driver wants left out of a diagnostics file. */
  get redaction(): Redaction {
    return this.#setup.driver.redaction ?? {};
  }

  get extensions(): Extensions {
    return (this.#extensions ??= this.extensionsFor({}));
  }

  /** The hardware that this id stands for; `undefined` until it is known. */
  get pin(): Pin | undefined {
    return this.#link.pinning.pin;
  }

  /** @internal */
  get setup(): DeviceSetup {
    return this.#setup;
  }

  /** @internal Known even while the device is offline. */
  get pinnedHardwareId(): string | null {
    return this.#link.pinning.hardwareId;
  }

  get health(): DeviceHealth {
    const last = this.#lastError;
    const { waiting, lastFailure } = this.#commands ?? {};
    const { pinOption: option } = this.#setup.driver;
    const failure = this.#failure;
    return {
      since: new Date(this.#sinceMs).toISOString(),
      lastError: last
        ? {
            code: last.code,
            message: this.withoutSecrets(last.message),
            at: new Date(last.atMs).toISOString(),
          }
        : null,
      link: this.#link.stats,
      discovery: this.#reading.discovery ?? null,
      ...(this.#reading.canSwitchOff && { canSwitchOff: true }),
      ...(waiting && { waiting }),
      ...(lastFailure && { lastFailedCommand: lastFailure }),
      ...(option && failure instanceof WrongDeviceError && { replacement: { option, value: failure.found } }),
    };
  }

  /**
   * How old a property's value is, in milliseconds; `Infinity` if that is not known. A device that the hub polls has
   * values of age 0 for as long as it is online.
   */
  ageOf(name: string): number {
    return ageIn(this.#reading, name, this.#setup.clock.wallMs(), this.#sinceMs);
  }

  /** How long a device that reports when it likes may be silent, if its driver says. */
  get staleAfterMs(): number | undefined {
    return this.#reading.staleAfterMs;
  }

  /**
   * Puts an overlay between the device and all who use it, or takes it away. It stays through reconnections.
   * Call this again with the same overlay whenever that has something new to show.
   */
  setOverlay(overlay: Overlay | undefined): void {
    this.#overlay = overlay;
    this.#update();
  }

  /** As `extensions`, with these options for each write. */
  extensionsFor(options: Pick<CommandOptions, "origin" | "sendWithinMs">): Extensions {
    return queuedExtensions({
      current: () => this.#link.extensions,
      write: (label, send, call) => this.#openCommands().writeRaw(label, send, { ...options, ...call }),
      onErd: (listener) => {
        this.#erdListeners = [...this.#erdListeners, listener];
        return () => (this.#erdListeners = this.#erdListeners.filter((other) => other !== listener));
      },
    });
  }

  /** @internal */
  start(): void {
    this.#link.start();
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
    await this.#link.connection.settled?.(options);
  }

  /**
   * Changes properties, given as people type them. Resolves only once the device reads the new values back.
   * Commands that wait are merged, and the newest value of each property wins. It rejects with:
   * - an `InputError`, or the code `OFFLINE`, `EXPIRED` or `BUSY`: nothing was sent;
   * - a `RefusedError` or `NotAppliedError`: the device did not take it;
   * - a `NoReplyError` or `UnconfirmedError`: it may or may not have;
   * - the code `SUPERSEDED`: a newer command replaced one of the values.
   *
   * The error's `applied` lists what the device did take. A failed change is never sent later.
   */
  set(input: ChangeInput, options?: CallOptions): Promise<SetResult>;
  set(input: ChangeInput, command: CommandOptions): Promise<SetResult>;
  set(input: ChangeInput, options: CommandOptions = {}): Promise<SetResult> {
    const commands = this.#openCommands();
    const parse = (): Change[] => {
      if (this.#closed) throw new ClosedError(this.id);
      const changes = parseForNow(this.#known, input, { available: this.available, pending: commands.pending });
      if (!changes) throw this.#offline();
      return changes;
    };
    const admit = (changes: Change[]): void => {
      if (!this.available && !(this.#reading.canSwitchOff && changes.some(isSwitchOff))) throw this.#offline();
    };
    return commands.set(parse, admit, options);
  }

  /**
   * Reads changes as `set` does, and sends nothing. Limits that follow the mode are not applied, since the changes
   * may be meant for later. Throws an `InputError` for the first that is wrong.
   */
  parseChanges(input: ChangeInput): Change[] {
    return parseForLater(this.#known, input);
  }

  /** Asks the device for these properties afresh, if its driver can. */
  async refresh(names: readonly string[], options: CallOptions = {}): Promise<void> {
    await this.#link.connection.refresh?.(names, options);
    this.#update();
  }

  /** As `Hub.diagnose`. A device that is online is left alone, since some take one connection at a time. */
  async *diagnose(options: CallOptions = {}): AsyncGenerator<Finding> {
    if (!this.available || this.#setup.driver.relayed) {
      yield* diagnoseTarget(this.#setup.target, this.#setup, options);
      return;
    }
    const { requests, failures, responseMs } = this.#link.stats;
    const speed = responseMs ? `, lately in about ${responseMs.median} ms` : "";
    yield {
      step: "link",
      ok: true,
      detail: `Online: it answered ${requests - failures} of ${requests} requests${speed}`,
    };
  }

  /** `text` with `[secret]` in place of the values of this device's secret options. */
  withoutSecrets(text: string): string {
    return removeSecrets(text, this.#secrets());
  }

  toJSON(): DeviceSnapshot {
    const { id, name, kind, url, available, info, properties, capabilities, state, health } = this;
    const extensions = Object.keys(this.#link.extensions) as (keyof Extensions)[];
    return { id, name, kind, url, available, info, properties, capabilities, state, health, extensions };
  }

  /** @internal */
  onStall(): void {
    this.#commands?.onStall();
  }

  /** @internal Takes a spec that means the same connection. */
  respecify({ spec, target }: ResolvedSpec): void {
    this.#setup = { ...this.#setup, spec, target };
  }

  /** @internal Ends the connection, and makes a new one with what `prepare` then gives. */
  async reconnect(prepare: () => Partial<DeviceSetup>): Promise<void> {
    this.#failure = undefined;
    // If another reconnection ends first, its link is closed in turn.
    do await this.#disconnect(new HvacError("OFFLINE", `${this.name} is reconnecting, so nothing was sent.`));
    while (this.#link.isOpen);
    if (this.#closed) return;
    this.#formerSecrets = this.#secrets();
    this.#setup = { ...this.#setup, ...prepare() };
    Object.assign(this, { url: this.#setup.target.url });
    this.#link = this.#newLink();
    this.start();
    this.emit("change", { state: {}, health: false, description: true });
  }

  /** @internal */
  async close(): Promise<void> {
    this.#closed = true;
    await this.#disconnect(new ClosedError(this.id));
  }

  get #known(): Known {
    const { properties, state } = this;
    return { target: this.#setup.target, connection: this.#link.connection, properties, state };
  }

  #secrets(): string[] {
    return [...new Set([...(this.#formerSecrets ?? []), ...secretsOf(this.#setup)])];
  }

  #newLink(): DeviceLink {
    return new DeviceLink(this.#setup, {
      onUpdate: (failure) => this.#update(failure),
      onWarning: (message) => this.emit("warning", message),
      onErd: (erd, data) => this.#erdListeners.forEach((listener) => listener(erd, data)),
    });
  }

  async #disconnect(reason: HvacError): Promise<void> {
    if (this.available) this.#sinceMs = this.#setup.clock.wallMs();
    this.#reading = { ...this.#reading, available: false, canSwitchOff: false };
    this.#commands?.reset(reason);
    const closing = this.#link.close();
    this.#emitHealth();
    await closing;
  }

  #openCommands(): Commands {
    const { clock, logger, stalls } = this.#setup;
    return (this.#commands ??= new Commands({
      clock,
      logger,
      stalls,
      name: () => this.name,
      connection: () => (this.#overlay ? overlaid(this.#link.connection, this.#overlay) : this.#link.connection),
      read: () => {
        this.#update();
        return this.#reading;
      },
      whyUnreachable: () => {
        if (this.#closed) return new ClosedError(this.id);
        return this.#link.isUsable ? undefined : this.#offline();
      },
      onReport: (report) => this.emit(report.outcome === "takenBack" ? "takenBack" : "command", report),
      onWarning: (message) => this.emit("warning", message),
      onHealth: () => this.#emitHealth(),
    }));
  }

  #emitHealth(): void {
    this.emit("change", { state: {}, health: true, description: false });
  }

  #offline(): HvacError {
    const reason = this.#failure?.message ?? "it has not answered yet";
    return new HvacError("OFFLINE", `${this.name} is offline, so nothing was sent: ${this.withoutSecrets(reason)}`, {
      cause: this.#failure,
    });
  }

  #update(failure?: Error): void {
    if (!this.#link.isOpen) return;
    const pinnedBefore = this.pin?.value;
    const before = this.#reading;
    try {
      const reading = this.#link.read();
      this.#reading = this.#overlay?.read(reading, this.#link.connection) ?? reading;
    } catch (thrown) {
      failure = toError(thrown);
      this.#reading = { ...before, available: false, canSwitchOff: false };
    }
    const now = this.#reading;
    const flipped = now.available !== before.available;
    if (flipped) this.#sinceMs = this.#setup.clock.wallMs();
    if (flipped && now.available) {
      this.#failure = undefined;
      this.#setup.logger.info(`${this.name} is online`);
    }
    const isNewFailure = failure !== undefined && this.#noteFailure(failure);
    const { state, description, ...differs } = compareReadings(before, now);
    const health = isNewFailure || differs.health;
    if (health || description || Object.keys(state).length > 0) this.emit("change", { state, health, description });
    const { pin } = this;
    if (pin && pinnedBefore === undefined) this.emit("pinned", pin);
    if (flipped && !now.available) this.#commands?.dropWaiting(this.#offline());
  }

  /** Returns whether the reason is a new one: a device that is away for a month fills neither logs nor topics. */
  #noteFailure(failure: Error): boolean {
    const error = asHvacError(failure, "DRIVER_FAILED");
    const isNew = error.code !== this.#failure?.code || foundIn(error) !== foundIn(this.#failure);
    this.#lastError = { code: error.code, message: error.message, atMs: this.#setup.clock.wallMs() };
    if (!this.available) this.#failure = error;
    if (isNew) this.#setup.logger.warn(`${this.name} is offline: ${this.withoutSecrets(describeFault(error))}`);
    return isNew;
  }
}
