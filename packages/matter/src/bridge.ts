import { chmodSync, mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { Backoff, HvacError, InputError, plainMessage, quote, silentLogger, sleep, systemClock } from "@hvac/core";
import type { Clock, Logger } from "@hvac/core";
import type { Hub } from "@hvac/hub";
import type { BridgedDevice } from "./mapping/types.js";
import type { NodeSettings, Question, SetRequest } from "./messages.js";
import { applyWrite } from "./parent/apply.js";
import { Descriptions } from "./parent/descriptions.js";
import { interfaceProblem, ipv6Problem, portProblem } from "./parent/network.js";
import { Run } from "./parent/run.js";
import type { MatterStatus } from "./status.js";

export interface MatterBridgeOptions {
  readonly hub: Hub;
  /** The bridge's own directory, such as `DATA_DIR/matter`. It is made with mode 0700. */
  readonly storageDir: string;
  /** What apps call the bridge itself. */
  readonly name: string;
  /** Such as `1.2.3`. Apps show it as the firmware. */
  readonly version: string;
  readonly logger?: Logger;
  readonly clock?: Clock;
  /** The UDP port. Default 5540. */
  readonly port?: number;
  /** Announce the bridge on this interface only. Default: all. */
  readonly networkInterface?: string | undefined;
  /** Call `refresh` when its answers change. Default: every device is bridged. */
  readonly isLeftOut?: (deviceId: string) => boolean;
  /** @internal A script to fork in place of the one that loads matter.js. */
  readonly childPath?: string;
}

const MAX_RESTART_DELAY_MS = 60_000;
/** After a child has lived this long, the next restart is a quick one again. */
const STABLE_AFTER_MS = 600_000;
const NOT_RUNNING = { running: false, manualPairingCode: null, qrPairingCode: null, pairingOpen: false, fabrics: [] };

/** Offers a hub's devices to Matter apps. matter.js runs in a child process, which is restarted when it fails. */
export class MatterBridge {
  readonly #options: MatterBridgeOptions;
  readonly #settings: NodeSettings;
  readonly #logger: Logger;
  readonly #clock: Clock;
  readonly #closing = new AbortController();
  /** The JSON that the child has of each device. Unset until a child has been given its devices. */
  #sent: Map<string, string> | undefined;
  #descriptions: Descriptions | undefined;
  #supervision: Promise<void> | undefined;
  #unsubscribes: (() => void)[] = [];
  #run: Run | undefined;
  #problem: string | null = null;

  constructor(options: MatterBridgeOptions) {
    const { storageDir, name, version, port = 5540, networkInterface } = options;
    this.#options = options;
    this.#settings = { storageDir: resolve(storageDir), name, version, port, networkInterface };
    this.#logger = options.logger ?? silentLogger;
    this.#clock = options.clock ?? systemClock;
  }

  /** Returns at once. What goes wrong shows in `status()` and in the log, and is tried again. */
  start(): void {
    if (this.#supervision || this.#closing.signal.aborted) return;
    const { hub } = this.#options;
    this.#unsubscribes = [
      hub.on("added", ({ id }) => this.#sync([id])),
      hub.on("change", ({ id }) => this.#sync([id])),
      hub.on("removed", ({ id }) => {
        this.#descriptions?.forget(id);
        this.#sync([id]);
      }),
    ];
    this.#supervision = this.#supervise();
  }

  /** Asks `isLeftOut` again about every device. */
  refresh(): void {
    this.#sync(this.#options.hub.devices.map(({ id }) => id));
  }

  /** Never rejects. */
  async status(): Promise<MatterStatus> {
    if (!this.#run?.isOnline) return { ...NOT_RUNNING, problem: this.#problem };
    try {
      const status = await this.#run.ask({ type: "status" });
      return { running: true, problem: ipv6Problem(this.#settings.networkInterface), ...status };
    } catch (thrown) {
      return { ...NOT_RUNNING, problem: plainMessage(thrown) };
    }
  }

  /**
   * Lets an app pair for the next 15 minutes. Rejects with the code `OFFLINE` while the bridge is not running, and
   * with `BUSY` while a paired app has opened pairing itself.
   */
  async openPairing(): Promise<void> {
    await this.#ask({ type: "openPairing" });
  }

  /** Unpairs an app. After the last one, the bridge makes new codes. Rejects with an `InputError` for a wrong index. */
  async removeFabric(index: number): Promise<void> {
    if (!Number.isInteger(index)) throw new InputError(`No paired app has the number ${quote(index)}.`);
    await this.#ask({ type: "removeFabric", index });
  }

  /** Resolves once the child process is gone. The pairing is kept. */
  async close(): Promise<void> {
    this.#closing.abort();
    for (const unsubscribe of this.#unsubscribes.splice(0)) unsubscribe();
    await this.#run?.stop();
    await this.#supervision;
    this.#descriptions?.save();
    this.#descriptions = undefined;
  }

  async #ask(question: Question): Promise<void> {
    if (!this.#run?.isOnline) {
      throw new HvacError("OFFLINE", this.#problem ?? "The Matter bridge is not running yet. Try again in a moment.");
    }
    await this.#run.ask(question);
  }

  async #supervise(): Promise<void> {
    const { signal } = this.#closing;
    const backoff = new Backoff({ maxMs: MAX_RESTART_DELAY_MS });
    for (;;) {
      const startMs = this.#clock.nowMs();
      const problem = await this.#runOnce().catch(
        (thrown: unknown) => `The Matter bridge cannot start: ${plainMessage(thrown)}`,
      );
      this.#run = this.#sent = undefined;
      if (signal.aborted) return;
      if (this.#clock.nowMs() - startMs >= STABLE_AFTER_MS) backoff.reset();
      const pause = sleep(this.#clock, backoff.nextDelayMs(), signal).catch(() => undefined);
      if (problem !== this.#problem) this.#logger.warn(`${problem} The hub keeps trying to start Matter.`);
      this.#problem = problem;
      await pause;
    }
  }

  /** Resolves with why the child did not start, or why it ended. */
  async #runOnce(): Promise<string | null> {
    const { storageDir, networkInterface, port } = this.#settings;
    if (this.#isClosing()) return null;
    // matter.js writes its keys readable by all, so the directory must guard them.
    mkdirSync(storageDir, { recursive: true, mode: 0o700 });
    chmodSync(storageDir, 0o700);
    this.#descriptions ??= new Descriptions(this.#options.hub, storageDir, this.#logger);
    // matter.js's own errors for these do not name the cause.
    const problem = interfaceProblem(networkInterface) ?? (await portProblem(port));
    if (problem !== null || this.#isClosing()) return problem;
    this.#run = new Run({
      clock: this.#clock,
      logger: this.#logger,
      childPath: this.#options.childPath,
      onLoaded: (run) => this.#onLoaded(run),
      onOnline: () => this.#onOnline(),
      onSet: (run, request) => void this.#onSet(run, request),
    });
    return this.#run.ended;
  }

  #isClosing(): boolean {
    return this.#closing.signal.aborted;
  }

  #onLoaded(run: Run): void {
    const devices = this.#options.hub.devices.flatMap(({ id }) => this.#bridged(id) ?? []);
    this.#descriptions?.saveIfChanged();
    this.#sent = new Map(devices.map((device) => [device.id, JSON.stringify(device)]));
    run.send({ type: "start", settings: this.#settings, devices });
  }

  #onOnline(): void {
    this.#problem = null;
    this.#logger.info(`The Matter bridge is running on UDP port ${this.#settings.port}`);
    const problem = ipv6Problem(this.#settings.networkInterface);
    if (problem) this.#logger.warn(problem);
  }

  async #onSet(run: Run, request: SetRequest): Promise<void> {
    const { deviceId, identity, id } = request;
    const device = this.#options.hub.find(deviceId);
    const bridged = this.#bridged(deviceId);
    // The id may have passed to other hardware, or been left out, since the child last heard of it.
    const isMeant = device && bridged?.identity === identity && bridged.stableId === device.capabilities.stableId;
    const isApplied = isMeant ? await applyWrite(device, request, this.#logger) : false;
    run.send({ type: "outcome", id, isApplied });
  }

  #bridged(id: string): BridgedDevice | undefined {
    const device = this.#options.hub.find(id);
    const bridged = device && this.#descriptions?.update(device);
    return bridged?.parts.length && !this.#options.isLeftOut?.(id) ? bridged : undefined;
  }

  /** Tells the child of those among these devices that look different in Matter now. */
  #sync(ids: readonly string[]): void {
    for (const id of ids) {
      const device = this.#bridged(id) ?? null;
      const json = JSON.stringify(device);
      if (!this.#sent || json === (this.#sent.get(id) ?? "null")) continue;
      if (device) this.#sent.set(id, json);
      else this.#sent.delete(id);
      this.#run?.send({ type: "device", id, device });
    }
    this.#descriptions?.saveIfChanged();
  }
}
