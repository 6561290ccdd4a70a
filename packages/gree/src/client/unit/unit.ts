import { isDeepStrictEqual } from "node:util";
import type { ReadOptions } from "../../properties/index.js";
import type { Emit } from "../events.js";
import type { Settings } from "../options.js";
import { infoOf, productOf, sessionSchema, type GreeInfo, type GreeSession } from "../session.js";
import { CommandQueue } from "./command-queue.js";
import { Confirmations } from "./confirmations.js";
import { Product } from "./product.js";
import { UnitState, type Reading } from "./state.js";

function restore(stored: unknown, { mac, subMac, logger }: Settings): GreeSession | undefined {
  if (stored === undefined || stored === null) return undefined;
  const session = sessionSchema.safeParse(stored).data;
  if (session && session.mac === (mac ?? session.mac) && session.subMac === subMac) return session;
  logger.debug(`The stored session is ${session ? "another unit's" : "damaged"}, and is ignored`);
  return undefined;
}

/** All that is known of one unit and outlasts a connection: its session, its state and its commands. */
export class Unit {
  readonly state = new UnitState();
  readonly product = new Product();
  readonly commands: CommandQueue;
  session: GreeSession | undefined;
  readonly #settings: Settings;
  readonly #emit: Emit;
  readonly #confirmations: Confirmations;
  /** False while `session` is only what the caller had stored. */
  #hasAnswered = false;

  constructor(settings: Settings, stored: unknown, emit: Emit) {
    this.#settings = settings;
    this.#emit = emit;
    this.session = restore(stored, settings);
    this.#confirmations = new Confirmations(settings);
    this.commands = new CommandQueue(settings, this.state, this.#confirmations, emit, () => this.publish());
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
    return !this.session || productOf(this.session) === "airConditioner";
  }

  get readOptions(): ReadOptions {
    const { halfDegrees, sensorOffset } = this.#settings;
    return { halfDegrees, sensorOffset, sensorOffsetProven: this.session?.sensorOffsetProven ?? false };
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
    this.state.absorb(reading);
    this.#remember(session);
    this.publish();
  }

  /** Takes in what `identify` has learnt about the product. */
  noteIdentity(identified: GreeSession): void {
    const { description, traits } = identified;
    this.#remember(Object.assign({}, this.session ?? identified, description && { description }, { traits }));
    this.publish();
  }

  /** Takes in a reading, and gives a verdict to each command that it confirms or disproves. */
  absorb(reading: Reading): void {
    if (!this.state.absorb(reading) && this.#confirmations.isEmpty) return;
    if (this.session) this.#remember(this.session);
    const notApplied = this.#confirmations.observe(reading, this.state.columns);
    this.publish();
    for (const error of notApplied) this.#emit("notApplied", error);
  }

  /**
   * Keeps the session, adding what the columns have proved about the sensor and the setpoint. Emits it if it changed.
   */
  #remember(next: GreeSession): void {
    const provesOffset = this.state.provesSensorOffset && productOf(next) === "airConditioner";
    const fineSetpoint = this.state.columns.HalfTemEn === 1;
    const session: GreeSession = Object.assign(
      {},
      next,
      provesOffset && { sensorOffsetProven: true },
      fineSetpoint && next.traits && { traits: { versati: next.traits.versati, fineSetpoint } },
    );
    if (isDeepStrictEqual(session, this.session)) return;
    const infoBefore = this.info;
    this.session = session;
    const infoChanged = !isDeepStrictEqual(this.info, infoBefore);
    this.#emit("session", structuredClone(session));
    if (infoChanged) this.#emit("change");
  }

  /** Works out the state from the reported and pending columns, and tells listeners if it has changed. */
  publish(): void {
    const { pending, pendingColumns } = this.commands;
    const names = pending.flatMap(({ write }) => write.checks.map(({ name }) => name));
    const options = this.isAirConditioner ? this.readOptions : undefined;
    const before = this.state.shown;
    if (!this.state.update(options, pendingColumns, names)) return;
    const { shown } = this.state;
    this.#emit("state", shown);
    if (shown !== before) this.#emit("change");
  }
}
