import { isDeepStrictEqual } from "node:util";
import type { HvacError, NotAppliedError } from "@hvac/core";
import type { GreeState, ReadOptions } from "../properties/index.js";
import { Commands } from "./commands.js";
import { Connection } from "./connection.js";
import type { Contact } from "./connector.js";
import type { Settings } from "./options.js";
import type { Reading } from "./reader.js";
import { productOf, sessionSchema, type GreeSession } from "./session.js";
import { UnitState } from "./unit-state.js";

export interface UnitHost {
  onState(state: GreeState): void;
  onSession(session: GreeSession): void;
  onWarning(message: string): void;
  onNotApplied(error: NotAppliedError): void;
  onLost(error: HvacError): void;
}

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
  readonly commands: Commands;
  session: GreeSession | undefined;
  /** Whether the unit itself has vouched for `session`. */
  seen = false;
  readonly #settings: Settings;
  readonly #host: UnitHost;

  constructor(settings: Settings, stored: unknown, host: UnitHost) {
    this.#settings = settings;
    this.#host = host;
    this.session = restore(stored, settings);
    this.commands = new Commands(settings, {
      reported: () => this.state.columns,
      onChange: () => this.#publish(),
      onWarning: (message) => host.onWarning(message),
    });
  }

  get isAirConditioner(): boolean {
    return !this.session || productOf(this.session) === "airConditioner";
  }

  get readOptions(): ReadOptions {
    const { halfDegrees, sensorOffset } = this.#settings;
    return { halfDegrees, sensorOffset, sensorOffsetProven: this.session?.sensorOffsetProven ?? false };
  }

  adopt(contact: Contact): Connection {
    const { session, reading, link } = contact;
    const { key } = this.#settings;
    if (this.session && this.session.mac !== session.mac) {
      this.#host.onWarning(`${link.channel.label} is now the unit ${session.mac}; it was ${this.session.mac}`);
    }
    if (key && key !== session.key && !this.seen) {
      this.#host.onWarning("The unit did not answer to the given key, and was bound afresh");
    }
    this.seen = true;
    this.state.absorb(reading);
    this.#remember(session);
    this.#publish();
    const { confirmations } = this.commands;
    const connection: Connection = new Connection(contact, {
      awaitedColumns: () => confirmations.awaitedColumns,
      isVerdictDue: () => confirmations.isVerdictDue,
      expectsData: () => this.isAirConditioner,
      onReading: (next) => this.absorb(next),
      onIdentified: ({ description, traits }) => {
        this.#remember(Object.assign({}, this.session ?? session, description && { description }, { traits }));
        this.#publish();
        if (!connection.isOver()) this.commands.attach(connection);
      },
      onEnded: (error) => {
        this.commands.detach(error);
        this.#host.onLost(error);
        this.#publish();
      },
    });
    return connection;
  }

  absorb(reading: Reading): void {
    const { confirmations } = this.commands;
    if (!this.state.absorb(reading) && confirmations.isEmpty) return;
    if (this.session) this.#remember(this.session);
    const notApplied = confirmations.observe(reading, this.state.columns);
    this.#publish();
    for (const error of notApplied) this.#host.onNotApplied(error);
  }

  /** Adds what the columns have shown, and reports the session if it changed. */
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
    this.session = session;
    this.#host.onSession(structuredClone(session));
  }

  #publish(): void {
    const { pending, pendingColumns } = this.commands;
    const names = pending.flatMap(({ write }) => write.checks.map(({ name }) => name));
    const options = this.isAirConditioner ? this.readOptions : undefined;
    if (this.state.update(options, pendingColumns, names)) this.#host.onState(this.state.shown);
  }
}
