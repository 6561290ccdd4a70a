import { HvacError, WrongDeviceError, type CallOptions, type LinkStats } from "@hvac/core";
import { GreeClient, OPTIONAL_COLUMNS, type GreeClientOptions, type GreeState, type ProfileName } from "@hvac/gree";
import { z } from "zod";
import type { Connection, ConnectionEnvironment, Hold, Reading, WriteOptions } from "../../driver.js";
import type { Extensions } from "../../extensions.js";
import type { Change } from "../../model/changes.js";
import type { Property, State, Value } from "../../model/property.js";
import { UNKNOWN_INFO } from "../../model/snapshot.js";
import { otherViewOf } from "../../model/views.js";
import { inHubNames, sideEffectsOf, toCelsius, toGreeChanges } from "./changes.js";
import { greeInfo, scanOf } from "./info.js";
import { LEFT_OFF, LeftOffWatch } from "./left-off.js";
import { inHubForm, OPTIONAL_NAMES } from "./properties.js";

/** The client gives `null` for these until it knows that the unit has them, so their 0 or false is a real value. */
const PROVEN_BY_ANY_VALUE: readonly string[] = ["outdoorTemperature", "compressorHz", "running"];

const NO_PROPERTIES: readonly Property[] = [];

const owedPowerSchema = z.object({ powerOwed: z.literal(true) });

const storedMacSchema = z.object({ mac: z.string().regex(/^[0-9a-f]{12,14}$/) });

/**
 * Rewords a `WrongDeviceError` for the hub's owner. The client's message says to set options, but the hub has an action
 * for accepting a replacement.
 */
function forOwner(error: Error, host: string, expectedMac: string | undefined): Error {
  if (!(error instanceof WrongDeviceError) || expectedMac === undefined) return error;
  const fact = `Another unit answers at ${host}: its MAC is ${error.found ?? "unknown"}, not ${expectedMac}.`;
  const advice = "Correct the address or, if the unit was replaced, accept the new one.";
  return new WrongDeviceError(`${fact} ${advice}`, error.found);
}

/** Presents a `GreeClient` to the hub. */
export class GreeConnection implements Connection {
  readonly extensions: Extensions;
  readonly #client: GreeClient;
  readonly #catalog: readonly Property[];
  readonly #environment: ConnectionEnvironment;
  /**
   * The optional properties that this unit has ever reported. They are stored, so that a property does not come and go
   * with restarts.
   */
  readonly #reportedOptional: Set<string>;
  #properties: readonly Property[] | undefined;
  /** The client's properties for any other product, and the hub's form of them. */
  #product: { readonly source: readonly Property[]; readonly properties: readonly Property[] } | undefined;
  readonly #leftOff: LeftOffWatch;
  /** What it was when it last answered, so that a heat pump is no air conditioner after each restart. */
  #wasAirConditioner: boolean | undefined;
  /** The last setpoint that was set here in °C. */
  #setCelsius: unknown;

  constructor(options: GreeClientOptions, catalog: readonly Property[], environment: ConnectionEnvironment) {
    const { memory, clock, logger, transports, onChange, onFailure, onWarning } = environment;
    const session = memory.get("session");
    // Version 0.1.0 stored no pin, so there the MAC in the stored session says which unit is meant.
    const storedMac = environment.pinsAtFirstContact ? storedMacSchema.safeParse(session).data?.mac : undefined;
    const expectedMac = (): string | undefined => environment.pin() ?? storedMac;
    const client = new GreeClient({ ...options, session, expectedMac, clock, logger, network: transports.network });
    this.#client = client;
    this.#catalog = catalog;
    this.#environment = environment;
    this.#reportedOptional = new Set(z.array(z.string()).safeParse(memory.get("optional")).data);
    this.#setCelsius = memory.get("setCelsius");
    this.#wasAirConditioner = z.boolean().safeParse(memory.get("isAirConditioner")).data;
    this.#leftOff = new LeftOffWatch(owedPowerSchema.safeParse(session).success, clock, onChange);
    client.on("state", onChange);
    client.on("change", onChange);
    client.on("connectionState", (_, error) =>
      error ? onFailure(forOwner(error, options.host, expectedMac())) : onChange(),
    );
    client.on("unreadUnit", onChange);
    client.on("warning", (message) => onWarning(message));
    client.on("session", (next) => {
      memory.set("session", next);
      this.#leftOff.follow(next.powerOwed === true);
    });
    this.extensions = {
      columns: {
        get regularNames() {
          return client.regularColumns;
        },
        get optionalNames() {
          return (client.info?.profile ?? "airConditioner") === "airConditioner" ? OPTIONAL_COLUMNS : [];
        },
        get scan() {
          return scanOf(client.exportSession());
        },
        read: (names, call) => client.readColumns(names, call),
        write: async (values, call) => {
          await client.writeColumns(values, call);
        },
      },
    };
  }

  get stats(): LinkStats {
    return this.#client.stats;
  }

  get settleMs(): number {
    return this.#client.settleMs;
  }

  start(): void {
    this.#client.start();
  }

  get catalog(): readonly Property[] | undefined {
    if (this.#isAirConditioner) return this.#catalog;
    // With no properties, the client words the refusal.
    const properties = this.#productProperties();
    return properties.length > 0 ? properties : undefined;
  }

  read(): Reading {
    const { unreadUnit, reportedState: reported, available } = this.#client;
    const info = unreadUnit ?? this.#client.info;
    this.#rememberProduct();
    // A unit that has never answered is shown as what nearly all are.
    const isAirConditioner = this.#isAirConditioner ?? true;
    const properties = isAirConditioner ? this.#propertiesFor(reported) : this.#productProperties();
    const values: State = isAirConditioner
      ? { ...reported }
      : { ...this.#client.values, [LEFT_OFF.name]: this.#leftOff.isLeftOff };
    const state: Record<string, Value> = {};
    for (const { name } of properties)
      state[name] = name === "temperature" ? this.#setpoint(values) : (values[name] ?? null);
    return {
      available,
      info: info ? greeInfo({ ...info, firmware: reported.firmware ?? info.firmware }) : UNKNOWN_INFO,
      properties,
      state,
      pin: info?.mac ?? null,
      canSwitchOff: unreadUnit?.profile === "airConditioner",
    };
  }

  settled(options: CallOptions): Promise<void> {
    return this.#client.extrasRead(options);
  }

  check(changes: readonly Change[]): void {
    this.#client.check(toGreeChanges(changes));
  }

  hold(changes: readonly Change[]): Hold | undefined {
    return this.#client.hold(toGreeChanges(changes));
  }

  sideEffects(change: Change): readonly string[] {
    if (this.#isAirConditioner) return sideEffectsOf(change);
    return otherViewOf(this.#productProperties(), change.property);
  }

  mustFollow({ property }: Change, older: Change): boolean {
    return otherViewOf(this.#productProperties(), property).includes(older.property.name);
  }

  async set(changes: readonly Change[], options: WriteOptions): Promise<readonly string[]> {
    // What a Versati is sent depends on its power and mode, so the next change waits until this one is read back.
    const onDelivered = this.#profile === "versati" ? undefined : options.onDelivered;
    try {
      const { warnings } = await this.#client.set(toGreeChanges(changes), { ...options, onDelivered });
      this.#noteSetpoint(changes);
      return warnings;
    } catch (thrown) {
      const error = inHubNames(thrown);
      if (error instanceof HvacError && error.code === "POWER_NOT_RESTORED") this.#leftOff.giveUpWaiting();
      if (error instanceof HvacError && error.applied?.includes("temperature")) this.#noteSetpoint(changes);
      throw error;
    }
  }

  async refresh(names: readonly string[], options: CallOptions): Promise<void> {
    await this.#client.reread(names, options);
  }

  close(): Promise<void> {
    return this.#client.close().finally(() => this.#leftOff.close());
  }

  /** `undefined` until the unit has said what it is. */
  get #profile(): ProfileName | undefined {
    return (this.#client.unreadUnit ?? this.#client.info)?.profile;
  }

  get #isAirConditioner(): boolean | undefined {
    const profile = this.#profile;
    return profile === undefined ? this.#wasAirConditioner : profile === "airConditioner";
  }

  #rememberProduct(): void {
    if (this.#isAirConditioner === this.#wasAirConditioner) return;
    this.#wasAirConditioner = this.#isAirConditioner;
    this.#environment.memory.set("isAirConditioner", this.#wasAirConditioner);
  }

  #productProperties(): readonly Property[] {
    const source = this.#client.properties;
    if (this.#profile === undefined) return NO_PROPERTIES;
    if (this.#product?.source !== source) this.#product = { source, properties: inHubForm(this.#profile, source) };
    return this.#product.properties;
  }

  #noteSetpoint(changes: readonly Change[]): void {
    const setpoint = changes.find(({ property }) => property.role === "setpoint");
    if (!setpoint) return;
    // Noted even while the display is in °C. If it is switched to °F next, the setpoint must still read the same, or
    // the hub would think that the unit had undone the change.
    this.#setCelsius = setpoint.given ? null : setpoint.value;
    if ((this.#client.values.displayUnit ?? this.#client.reportedState.displayUnit) === "fahrenheit") {
      this.#environment.memory.set("setCelsius", this.#setCelsius);
    }
  }

  /**
   * The setpoint in °C. On a °F display, 71 °F and 22 °C are the same on the wire. So the °F value is converted, to
   * tenths of °C, unless this setpoint was set through the hub in °C.
   */
  #setpoint({ temperature = null, temperatureF, displayUnit }: State): Value {
    const { TemRec, StFahFlg } = this.#client.columns;
    const wasSetInCelsius = temperature === this.#setCelsius && (this.#profile === "zone" ? StFahFlg : TemRec) !== 1;
    if (displayUnit !== "fahrenheit" || typeof temperatureF !== "number" || wasSetInCelsius) return temperature;
    return toCelsius(temperatureF);
  }

  #propertiesFor(reported: GreeState): readonly Property[] {
    const known = this.#reportedOptional;
    // Many units answer 0 for a column that they lack, so only another value proves that they have it.
    const isShown = (name: keyof GreeState): boolean =>
      PROVEN_BY_ANY_VALUE.includes(name) ? reported[name] !== null : Boolean(reported[name]);
    const fresh = OPTIONAL_NAMES.filter((name) => !known.has(name) && isShown(name));
    if (this.#properties && fresh.length === 0) return this.#properties;
    for (const name of fresh) known.add(name);
    if (fresh.length > 0) this.#environment.memory.set("optional", [...known]);
    const optional: readonly string[] = OPTIONAL_NAMES;
    return (this.#properties = this.#catalog.filter(({ name }) => known.has(name) || !optional.includes(name)));
  }
}
