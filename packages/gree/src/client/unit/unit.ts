import { isDeepStrictEqual } from "node:util";
import { isCooling } from "../../profiles/index.js";
import { firmwareCodeOf, learn, type ReadOptions } from "../../properties/index.js";
import { isSameMemory, withMemory } from "../../properties/memory.js";
import type { Columns } from "../../protocol/index.js";
import type { Emit } from "../events.js";
import type { Settings } from "../options.js";
import { infoOf, knownKindOf, profileOf, sessionSchema, type GreeInfo, type GreeSession } from "../session.js";
import { CommandQueue } from "./command-queue.js";
import { Confirmations } from "./confirmations.js";
import { PowerCycle } from "./power-cycle.js";
import { isAllZeros, isBlank, Product } from "./product.js";
import { UnitState, type Reading } from "./state.js";

const NO_COLUMNS: Columns = {};

function restore(stored: unknown, { mac, subMac, logger }: Settings): GreeSession | undefined {
  if (stored === undefined || stored === null) return undefined;
  const session = sessionSchema.safeParse(stored).data;
  if (session && session.mac === (mac ?? session.mac) && session.subMac === subMac) return session;
  logger.debug(`The stored session is ${session ? "another unit's" : "damaged"}, and is ignored`);
  return undefined;
}

/** The session, with what these columns have shown about the unit in place of what it had. */
function withLearnt(session: GreeSession, columns: Columns): GreeSession {
  const profile = profileOf(session);
  if (profile === "versati" && isCooling(columns)) return Object.assign({}, session, { coolingSeen: true });
  if (profile !== "airConditioner" && profile !== "dehumidifier") return session;
  const { firmwareCode, lastSensorEncoding, sensorOffsetProven, compressorHasRun, traits } = session;
  const code = firmwareCodeOf(session.description?.firmware) ?? firmwareCode;
  const learnt = learn(columns, { firmwareCode: code, lastSensorEncoding, sensorOffsetProven, compressorHasRun });
  const turnsOutFine = columns.HalfTemEn === 1 && traits?.fineSetpoint === false;
  if (!turnsOutFine && isSameMemory(learnt, session)) return session;
  const fine = turnsOutFine && { traits: { versati: traits.versati, fineSetpoint: true } };
  return Object.assign(withMemory(session, learnt), fine);
}

/** All that is known of one unit and outlasts a connection: its session, its state and its commands. */
export class Unit {
  readonly state = new UnitState();
  readonly product = new Product();
  readonly commands: CommandQueue;
  readonly powerCycle: PowerCycle;
  session: GreeSession | undefined;
  readonly #settings: Settings;
  readonly #emit: Emit;
  readonly #confirmations: Confirmations;
  /** False while `session` is only what the caller had stored. */
  #hasAnswered = false;
  /** On an unknown product, the columns that have ever been other than 0. */
  #liveColumns: Set<string> | undefined;

  constructor(settings: Settings, stored: unknown, emit: Emit) {
    this.#settings = settings;
    this.#emit = emit;
    this.session = restore(stored, settings);
    this.#confirmations = new Confirmations(settings);
    this.commands = new CommandQueue(settings, this.state, this.#confirmations, emit, () => this.publish());
    this.powerCycle = new PowerCycle(this, settings, emit);
    if (this.session && knownKindOf(this.session)) {
      this.#useProfileOf(this.session);
      this.product.update(this.session, settings, {}, this.readOptions);
    }
  }

  /** `null` until the first connection. */
  get info(): GreeInfo | null {
    return this.session && this.#hasAnswered ? infoOf(this.session, this.state.reported.firmware) : null;
  }

  /** The columns that commands are waiting to see in a read, or `undefined` if no command is waiting. */
  get awaitedColumns(): readonly string[] | undefined {
    return this.#confirmations.awaitedColumns;
  }

  /** Whether the next read may decide that a command did not hold. */
  get isVerdictDue(): boolean {
    return this.#confirmations.isVerdictDue;
  }

  get isAirConditioner(): boolean {
    return this.product.name === "airConditioner";
  }

  get readOptions(): ReadOptions {
    const { halfDegrees, sensorOffset } = this.#settings;
    const { firmwareCode, lastSensorEncoding, sensorOffsetProven, compressorHasRun } = this.session ?? {};
    return { halfDegrees, sensorOffset, firmwareCode, lastSensorEncoding, sensorOffsetProven, compressorHasRun };
  }

  /** The columns that the unit will have once every call so far has taken effect. */
  get intendedColumns(): Columns {
    return { ...this.state.columns, ...this.commands.pendingColumns, ...this.powerCycle.intended };
  }

  get powerOwed(): boolean {
    return this.product.profile?.needsPowerOff !== undefined && this.session?.powerOwed === true;
  }

  set powerOwed(powerOwed: boolean) {
    if (this.session && powerOwed !== this.powerOwed) this.#remember({ ...this.session, powerOwed });
  }

  /** Takes in the session and the first state of a new connection to `address`. */
  adopt(session: GreeSession, reading: Reading, address: string): void {
    const { key } = this.#settings;
    if (this.session && this.session.mac !== session.mac) {
      this.#emit("warning", `${address} is now the unit ${session.mac}; it was ${this.session.mac}`);
    }
    if (key && key !== session.key && !this.#hasAnswered) {
      this.#emit("warning", "The unit did not answer to the given key, and was bound afresh");
    }
    this.#hasAnswered = true;
    this.#useProfileOf(session);
    this.#absorbColumns(reading);
    // The attempt began with a copy of the session, and the debt may have changed since.
    const powerOwed = this.session?.mac === session.mac ? this.session.powerOwed : undefined;
    this.#remember(powerOwed === undefined ? session : { ...session, powerOwed });
    this.publish();
  }

  /** Takes in what has been learnt about the product since connecting. */
  noteIdentity(identified: GreeSession): void {
    const { description, traits, provenKind, subModelId } = identified;
    const learnt = Object.entries({ description, traits, provenKind, subModelId }).filter(
      ([, value]) => value !== undefined,
    );
    const session = Object.assign({}, this.session ?? identified, Object.fromEntries(learnt));
    this.#useProfileOf(session);
    this.#remember(session);
    this.publish();
  }

  /** Takes in a reading, and gives a verdict to each command that it confirms or disproves. */
  absorb(reading: Reading): void {
    if (isBlank(this.product.name, reading.values)) return;
    if (!this.#absorbColumns(reading) && this.#confirmations.isEmpty) return;
    if (this.session) this.#remember(this.session);
    const notApplied = this.#confirmations.observe(this.#asEvidence(reading), this.state.columns);
    this.publish();
    for (const error of notApplied) this.#emit("notApplied", error);
  }

  #absorbColumns(reading: Reading): boolean {
    if (this.product.name === "raw") {
      this.#liveColumns ??= new Set();
      for (const [name, value] of Object.entries(reading.values)) if (value !== 0) this.#liveColumns.add(name);
    }
    const changed = this.state.absorb(reading);
    if (changed) this.product.promote(this.state.columns);
    return changed;
  }

  /** An unknown product may answer 0 to anything. So mere zeros confirm nothing, unless the column has had a value. */
  #asEvidence(reading: Reading): Reading {
    if (this.product.name !== "raw" || !isAllZeros(reading.values)) return reading;
    const live = Object.entries(reading.values).filter(([name]) => this.#liveColumns?.has(name));
    return { ...reading, values: Object.fromEntries(live) };
  }

  #useProfileOf(session: GreeSession): void {
    const name = profileOf(session);
    if (name === this.product.name) return;
    this.product.name = name;
    this.commands.writesSingly = this.product.profile?.writesSingly ?? false;
    this.state.forget();
  }

  /** Keeps the session, adding what the columns have proved. Emits it if it changed. */
  #remember(next: GreeSession): void {
    const session = withLearnt(next, this.state.columns);
    if (isDeepStrictEqual(session, this.session)) return;
    const infoBefore = this.info;
    this.session = session;
    const infoChanged = !isDeepStrictEqual(this.info, infoBefore);
    this.#emit("session", structuredClone(session));
    if (infoChanged) this.#emit("change");
  }

  /** Works out the state from the reported and pending columns, and tells listeners if it has changed. */
  publish(): void {
    const { pending } = this.commands;
    const pendingColumns = pending.length > 0 ? this.commands.pendingColumns : NO_COLUMNS;
    const { session, state, product, readOptions } = this;
    // A dehumidifier's columns mean what an air conditioner's do, and programs read them from `state`.
    const hasState = this.isAirConditioner || product.name === "dehumidifier";
    const names = hasState ? pending.flatMap(({ write }) => write.checks.map(({ name }) => name)) : [];
    const before = state.shown;
    const { masked } = this.powerCycle;
    const columns = masked ? { ...state.columns, ...masked } : state.columns;
    const valuesChanged = session !== undefined && product.update(session, this.#settings, columns, readOptions);
    const stateChanged = state.update(hasState ? readOptions : undefined, pendingColumns, names);
    const { shown } = state;
    if (stateChanged) this.#emit("state", shown);
    if (valuesChanged || shown !== before) this.#emit("change");
  }
}
