import { asHvacError, abortable, Emitter, HvacError, sleep, throwIfAborted, type LinkStats } from "@hvac/core";
import { formatAddress } from "@hvac/gea2-framing";
import { applianceType, propertyErds, readIdentity } from "../erds/index.js";
import { canPutOffModel, recall, recordOf } from "./board-record.js";
import { Bus, type Claim, type ErdClient } from "./bus.js";
import { Discovery, type GeProgress, type ListName } from "./discovery.js";
import { canSubscribe } from "./erd-client.js";
import { anotherAppliance, offline, wentSilent } from "./failures.js";
import { firstPass } from "./first-pass.js";
import type { Follower, FollowerEvents } from "./follower.js";
import { MODEL_ERD, SERIAL_ERD, TYPE_ERD } from "./identify.js";
import { watchIdentity } from "./identity-watch.js";
import { LostTimer } from "./lost-timer.js";
import { isOneShot, type Settings } from "./options.js";
import { nextPhase, type GePhase, type Signal } from "./phases.js";
import { findAny, findWanted, interview, isWanted, whoIsWanted, wrongAppliance } from "./pin.js";
import type { Candidate, Wanted } from "./pin.js";
import { Poller } from "./poller.js";
import { describingErds } from "./remembered.js";
import { parseStored, type GeStoredRecord } from "./stored.js";
import { followPublications } from "./subscription.js";
import { WritableBoard } from "./writable-board.js";

/** The board that the supervisor has chosen ("locked to"), with all that is known of it. A loss drops all of it. */
export interface Lock {
  readonly board: WritableBoard;
  readonly poller: Poller;
  readonly discovery: Discovery;
  /** The ERDs behind its properties have been read, so it can be shown and controlled. */
  usable: boolean;
  /** The list of all the ERDs that it has is complete. */
  listed: boolean;
  progress?: GeProgress;
}

const LIST_LABELS = { common: "common", energy: "energy", specific: "appliance-specific" };
const RETRY_MS = 1000;
/** A wrong appliance answers at once, so without this pause the search would flood the bus. */
const WRONG_DEVICE_PAUSE_MS = 3000;
/** Lets a `connect()` that has failed stop the search before the next broadcast leaves. */
const SILENCE_PAUSE_MS = 20;

/** Finds an appliance, discovers its ERDs, follows them, and starts again after a loss. `phases.ts` has the order. */
export class Supervisor extends Emitter<FollowerEvents> implements Follower {
  phase: GePhase = "idle";
  lock: Lock | undefined;
  lastError: HvacError | undefined;
  readonly #settings: Settings;
  readonly #bus: Bus;
  readonly #claim: Claim;
  readonly #lostTimer: LostTimer;
  #record: GeStoredRecord | undefined;
  #lastAddress: number | undefined;
  #identifyAgainAtMs = -Infinity;
  #client: ErdClient | undefined;
  #work: AbortController | undefined;
  #stopListening: (() => void) | undefined;

  constructor(settings: Settings, stored: unknown) {
    super(settings.logger);
    this.#settings = settings;
    this.#record = parseStored(stored, settings);
    this.#bus = Bus.of(settings);
    this.#bus.claims.add((this.#claim = { settings, held: undefined }));
    this.#lostTimer = new LostTimer(settings.clock, settings.lostMs, () => {
      settings.logger.warn("Appliance connection lost, rediscovering...");
      if (!this.#wanted) this.#forget();
      this.#fail("lost", wentSilent(settings));
      this.#bus.redialIfUnused(settings);
    });
  }

  get stats(): LinkStats {
    return this.#bus.stats(this.#lastAddress);
  }

  get #wanted(): Wanted | undefined {
    return whoIsWanted(this.#settings, this.#record);
  }

  start(): void {
    if (this.phase !== "idle") return;
    const { stream, logger, protocol } = this.#settings;
    logger.info(`${protocol.toUpperCase()} enabled, initializing...`);
    this.#client = this.#bus.join(this.#settings);
    this.#stopListening = stream.on("down", (error) => this.#fail("down", error));
    stream.start();
    this.#send("start");
  }

  async end(signal: "stop" | "close"): Promise<void> {
    if (signal === "close") this.#bus.claims.delete(this.#claim);
    // Leaving the bus closes the port unless another appliance is running on it. An appliance that is not running
    // closes it only if it is the last one on this bus, because the others may still be started.
    const isRunning = this.#client !== undefined;
    const isLastToClose = signal === "close" && this.#bus.claims.size === 0;
    const mustLeave = isRunning || isLastToClose;
    this.#stopListening?.();
    this.#client = undefined;
    const left = mustLeave && this.phase !== "closed" ? this.#bus.leave(this.#settings) : undefined;
    this.#send(signal);
    await left;
  }

  /** Moves to the phase that the signal leads to: stops the work of the old phase and starts that of the new one. */
  #send(signal: Signal): void {
    const [from, to] = [this.phase, nextPhase(this.phase, signal)];
    if (!to) return;
    this.#work?.abort("ended");
    const work = (this.#work = new AbortController());
    this.phase = to;
    if (to === "idle" || to === "opening" || to === "closed") this.#lostTimer.stop();
    if (to === "idle" || to === "opening" || to === "closed" || to === "identify") this.#unlock();
    if (to !== from) {
      this.#settings.logger.debug(`State ${from} -> ${to} (${signal})`);
      this.emit("phase", to);
    }
    this.emit("update");
    // A listener of the events above may have stopped or closed the appliance.
    if (this.#client && !work.signal.aborted) void this.#run(this.#client, work.signal);
  }

  #fail(signal: Signal, error: HvacError): void {
    if (error.message !== this.lastError?.message) this.#settings.logger.warn(error.message);
    this.lastError = error;
    this.#send(signal);
    this.emit("failure", error);
  }

  async #run(client: ErdClient, signal: AbortSignal): Promise<void> {
    const { stream, clock, logger } = this.#settings;
    const isCurrent = (): boolean => !signal.aborted;
    while (isCurrent()) {
      try {
        const outcome = await this.#perform(client, signal);
        if (isCurrent() && outcome) this.#send(outcome);
        return;
      } catch (thrown) {
        if (!isCurrent()) return;
        // A stream that someone else closes emits no "down" event, so this is where we find out.
        if (!stream.isOpen) {
          this.#fail("down", offline(this.#settings, stream.lastError));
          return;
        }
        logger.warn(`Retrying ${this.phase}: ${asHvacError(thrown).message}`);
        await sleep(clock, RETRY_MS, signal).catch(() => undefined);
      }
    }
  }

  async #perform(client: ErdClient, signal: AbortSignal): Promise<Signal | undefined> {
    const { phase, lock } = this;
    if (phase === "opening") return this.#open(signal);
    if (phase === "identify") return this.#identify(client, signal);
    if (phase === "resume") return this.#resume(client, signal);
    if (!lock || phase === "idle" || phase === "closed") return undefined;
    if (phase === "properties")
      return this.#firstPass(lock, propertyErds(lock.board.typeCode), this.#settings.clock.nowMs(), signal);
    if (phase === "subscribe") return this.#subscribe(lock, signal);
    if (phase !== "poll") return this.#discover(lock, phase, signal);
    if (isOneShot(this.#settings)) return lock.poller.keepAlive(signal);
    this.#settings.logger.info("Starting continuous polling");
    return lock.poller.run(signal);
  }

  async #open(signal: AbortSignal): Promise<Signal> {
    const { stream } = this.#settings;
    let stop = (): void => undefined;
    if (!stream.isOpen)
      await abortable(new Promise<void>((resolve) => (stop = stream.on("open", resolve))), signal).finally(stop);
    const wanted = this.#wanted;
    // A stored record saves the broadcast, unless the wanted board could be at either of two addresses.
    const canResume = wanted ? wanted.record && wanted.addresses.length === 1 : this.#record;
    return canResume ? "remembered" : "done";
  }

  async #identify(client: ErdClient, signal: AbortSignal): Promise<Signal | undefined> {
    const { logger, clock } = this.#settings;
    const wanted = this.#wanted;
    const isFree = (address: number): boolean => this.#bus.isFree(address, this.#claim);
    if (clock.nowMs() < this.#identifyAgainAtMs) await sleep(clock, this.#identifyAgainAtMs - clock.nowMs(), signal);
    const chosen = wanted
      ? await findWanted(client, this.#settings, wanted, isFree, signal)
      : await findAny(client, this.#settings, this.#record?.address ?? this.#lastAddress, isFree, signal);
    throwIfAborted(signal);
    if (chosen instanceof HvacError) {
      const isWrongDevice = chosen.code === "WRONG_DEVICE";
      this.#identifyAgainAtMs = clock.nowMs() + (isWrongDevice ? WRONG_DEVICE_PAUSE_MS : SILENCE_PAUSE_MS);
      if (!isWrongDevice) this.#bus.redialIfUnused(this.#settings);
      this.#fail("silent", chosen);
      return undefined;
    }
    // Another appliance on the bus may have locked to it in the same instant.
    if (!isFree(chosen.address)) return "silent";
    const record = wanted ? wanted.record : this.#record;
    if (chosen.address === record?.address && chosen.identity.typeCode === record.typeCode) return "remembered";
    this.#forget();
    throwIfAborted(signal);
    logger.info(`Locked to appliance at GEA address: ${formatAddress(chosen.address)}`);
    const { board } = this.#lockTo(client, chosen.address, chosen);
    logger.debug(`Appliance type: ${formatAddress(board.typeCode)} (${applianceType(board.typeCode).name})`);
    return "done";
  }

  async #resume(client: ErdClient, signal: AbortSignal): Promise<Signal | undefined> {
    const { logger, clock } = this.#settings;
    const [record, wanted] = [this.#record, this.#wanted];
    if (!record || !this.#bus.isFree(record.address, this.#claim)) return "silent";
    logger.info("NV storage found and loaded");
    logger.info(`Stored number of polled ERDs is ${record.erds.length}`);
    logger.info(`GEA address set to ${formatAddress(record.address)}`);
    const startMs = clock.nowMs();
    const skipsModel = wanted !== undefined && canPutOffModel(record, this.#settings);
    const found = wanted && (await interview(client, record.address, this.#settings, signal, skipsModel));
    throwIfAborted(signal);
    if (wanted && (!found || !this.#bus.isFree(record.address, this.#claim))) return "silent";
    if (found && !isWanted(wanted, found)) {
      this.#fail("replaced", wrongAppliance(this.#settings, wanted, found));
      return undefined;
    }
    const lock = this.#lockTo(client, record.address, found);
    if (!found && (await lock.board.ask(TYPE_ERD, signal)) === "silent") return "silent";
    const answered = (erd: number): boolean => record.erds.includes(erd);
    await lock.discovery.probe((skipsModel ? [SERIAL_ERD] : [MODEL_ERD, SERIAL_ERD]).filter(answered), signal);
    const { typeCode, model, serial } = readIdentity(lock.board.values);
    // A board in `found` has passed `isWanted` already.
    const isSameUnit = found !== undefined || (model === record.model && serial === record.serial);
    if (typeCode === record.typeCode && isSameUnit)
      return this.#firstPass(lock, describingErds(record.typeCode).filter(answered), startMs, signal);
    logger.warn(`The appliance at ${formatAddress(record.address)} is not the stored one, rediscovering...`);
    // For a pinned appliance the record also says which board is wanted, so it stays until that has been found.
    if (!wanted) this.#forget();
    return "replaced";
  }

  async #firstPass(lock: Lock, erds: readonly number[], startMs: number, signal: AbortSignal): Promise<Signal> {
    const { protocol, mode, purpose, deviceId, extraErds, logger } = this.#settings;
    const { board } = lock;
    const record = this.#record;
    if (record && (purpose === "serve" || purpose === "set")) recall(board, record);
    const makeUsable = (): void => {
      lock.usable = true;
      this.lastError = undefined;
    };
    const onUsable = (): void => {
      if (signal.aborted) return;
      makeUsable();
      this.emit("update");
    };
    await firstPass(lock, erds, { startMs, onUsable }, signal);
    const isWhole = purpose !== "rawRead" && board.remembered.size === 0;
    // No discovery follows if the stored list is complete, so `extraErds`, which may be new, are probed here.
    if (isWhole && record?.complete) await lock.discovery.probe(extraErds, signal);
    throwIfAborted(signal);
    if (isWhole && !deviceId && !readIdentity(board.values).serial)
      logger.warn("The appliance gives no serial number, so its id may not be unique; set deviceId");
    makeUsable();
    lock.listed = record?.complete ?? false;
    if (isWhole && !record) this.#store(recordOf(board, false));
    else if (isWhole && record && purpose) this.#store({ ...record, values: recordOf(board, false).values });
    if (isOneShot(this.#settings)) return "listed";
    if (protocol === "gea3" && mode !== "poll") return "subscribing";
    return lock.listed ? "listed" : "done";
  }

  async #discover(lock: Lock, list: ListName, signal: AbortSignal): Promise<Signal> {
    const { logger } = this.#settings;
    logger.info(`Discovering ${LIST_LABELS[list]} ERDs...`);
    await lock.discovery.probeList(list, lock.poller, (now) => this.emit("progress", (lock.progress = now)), signal);
    throwIfAborted(signal);
    if (list !== "specific") return "done";
    logger.info(`Discovery complete, polling ${lock.board.values.size} ERDs`);
    lock.listed = true;
    this.#store(recordOf(lock.board, true));
    return "done";
  }

  async #subscribe(lock: Lock, signal: AbortSignal): Promise<Signal> {
    const { client } = lock.board;
    const onListed = (): void => {
      lock.listed = true;
      this.emit("update");
    };
    if (canSubscribe(client)) await followPublications(client, lock, onListed, signal);
    this.#settings.logger.warn("The appliance publishes nothing, polling instead");
    return lock.listed ? "listed" : "silent";
  }

  #lockTo(client: ErdClient, address: number, found: Candidate | undefined): Lock {
    this.#unlock();
    const board = new WritableBoard(client, address, this.#settings);
    const poller = new Poller(board, this.#bus, this.#record?.erds ?? []);
    this.#claim.held = this.#lastAddress = address;
    this.#lostTimer.feed();
    board.on("alive", () => this.#lostTimer.feed());
    board.on("dropped", () => this.emit("update"));
    board.on("value", (erd, data) => {
      const record = this.#record;
      // An ERD that discovery gave up on may answer late. Add it to the stored list, so that it is polled next time.
      if (this.phase === "poll" && record && !record.erds.includes(erd))
        this.#store({ ...record, erds: [...record.erds, erd] });
      this.emit("erd", erd, data);
      this.emit("update");
    });
    board.on("replaced", (serial) =>
      this.#fail("lost", anotherAppliance(this.#settings, readIdentity(board.values).serial, serial)),
    );
    const lock = (this.lock = { board, poller, discovery: new Discovery(board), usable: false, listed: false });
    for (const [erd, data] of found?.values ?? []) board.accept(erd, data);
    board.isPinned = this.#settings.keepToFirst === true || this.#wanted !== undefined;
    if (board.isPinned) void watchIdentity(board);
    return lock;
  }

  #unlock(): void {
    this.lock?.board.release();
    this.lock = this.#claim.held = undefined;
  }

  #store(record: GeStoredRecord): void {
    this.emit("stored", (this.#record = record));
  }

  #forget(): void {
    if (!this.#record) return;
    this.#record = undefined;
    this.emit("stored", null);
  }
}
