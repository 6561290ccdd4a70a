import { HvacError, WrongDeviceError, type CallOptions, type LinkStats } from "@hvac/core";
import { GreeClient, REGULAR_COLUMNS, type GreeClientOptions, type GreeProduct, type GreeState } from "@hvac/gree";
import { z } from "zod";
import type { Connection, ConnectionEnvironment, Hold, Reading, WriteOptions } from "../../driver.js";
import type { Extensions } from "../../extensions.js";
import type { Change } from "../../model/changes.js";
import type { Property, Value } from "../../model/property.js";
import { UNKNOWN_INFO, type DeviceInfo } from "../../model/snapshot.js";
import { inHubNames, sideEffectsOf, toCelsius, toGreeChanges } from "./changes.js";
import { OPTIONAL_NAMES } from "./properties.js";

interface UnitIdentity {
  readonly mac: string;
  readonly subMac?: string | null | undefined;
  readonly product: GreeProduct;
  readonly name?: string | null | undefined;
  readonly firmware?: string | null | undefined;
}

const MODELS: Record<GreeProduct, string> = {
  airConditioner: "Air conditioner",
  gateway: "Gateway",
  zoneController: "Zone controller",
  versati: "Versati heat pump",
};

export function greeInfo({ mac, subMac, product, name, firmware }: UnitIdentity): DeviceInfo {
  const hardwareId = subMac ?? mac;
  return {
    ...UNKNOWN_INFO,
    type: product === "airConditioner" ? "airConditioner" : "other",
    hardwareId,
    manufacturer: "GREE",
    model: MODELS[product],
    firmware: firmware || null,
    name: name && name !== hardwareId ? name : null,
  };
}

const NO_PROPERTIES: readonly Property[] = [];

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
    client.on("state", onChange);
    client.on("connectionState", (_, error) =>
      error ? onFailure(forOwner(error, options.host, expectedMac())) : onChange(),
    );
    client.on("unreadUnit", onChange);
    client.on("warning", (message) => onWarning(message));
    client.on("session", (next) => memory.set("session", next));
    this.extensions = {
      columns: {
        regularNames: REGULAR_COLUMNS,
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

  read(): Reading {
    const { unreadUnit, reportedState: reported, available } = this.#client;
    const info = unreadUnit ?? this.#client.info;
    const properties = info && info.product !== "airConditioner" ? NO_PROPERTIES : this.#propertiesFor(reported);
    const state: Record<string, Value> = {};
    for (const { name } of properties) {
      state[name] = name === "temperature" ? this.#setpoint(reported) : reported[name as keyof GreeState];
    }
    return {
      available,
      info: info ? greeInfo({ ...info, firmware: reported.firmware ?? info.firmware }) : UNKNOWN_INFO,
      properties,
      state,
      pin: info?.mac ?? null,
      canSwitchOff: unreadUnit?.product === "airConditioner",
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
    return sideEffectsOf(change);
  }

  async set(changes: readonly Change[], options: WriteOptions): Promise<readonly string[]> {
    try {
      const { warnings } = await this.#client.set(toGreeChanges(changes), options);
      this.#noteSetpoint(changes);
      return warnings;
    } catch (thrown) {
      const error = inHubNames(thrown);
      if (error instanceof HvacError && error.applied?.includes("temperature")) this.#noteSetpoint(changes);
      throw error;
    }
  }

  async refresh(names: readonly string[], options: CallOptions): Promise<void> {
    await this.#client.reread(names as readonly (keyof GreeState)[], options);
  }

  close(): Promise<void> {
    return this.#client.close();
  }

  #noteSetpoint(changes: readonly Change[]): void {
    const setpoint = changes.find(({ property }) => property.role === "setpoint");
    if (!setpoint) return;
    // Noted even while the display is in °C. If it is switched to °F next, the setpoint must still read the same, or
    // the hub would think that the unit had undone the change.
    this.#setCelsius = setpoint.given ? null : setpoint.value;
    if (this.#client.reportedState.displayUnit === "fahrenheit") {
      this.#environment.memory.set("setCelsius", this.#setCelsius);
    }
  }

  /**
   * The setpoint in °C. On a °F display, 71 °F and 22 °C are the same on the wire. So the °F value is converted, to
   * tenths of °C, unless this setpoint was set through the hub in °C.
   */
  #setpoint({ temperature, temperatureF, displayUnit }: GreeState): number | null {
    const wasSetInCelsius = temperature === this.#setCelsius && this.#client.columns.TemRec !== 1;
    if (displayUnit !== "fahrenheit" || temperatureF === null || wasSetInCelsius) return temperature;
    return toCelsius(temperatureF);
  }

  #propertiesFor(reported: GreeState): readonly Property[] {
    const known = this.#reportedOptional;
    // Many units answer 0 for a column that they lack, so only another value proves that they have it. The outdoor
    // temperature can really be 0 °C; a raw 0 from that sensor is already null.
    const isShown = (name: keyof GreeState): boolean =>
      name === "outdoorTemperature" ? reported[name] !== null : Boolean(reported[name]);
    const fresh = OPTIONAL_NAMES.filter((name) => !known.has(name) && isShown(name));
    if (this.#properties && fresh.length === 0) return this.#properties;
    for (const name of fresh) known.add(name);
    if (fresh.length > 0) this.#environment.memory.set("optional", [...known]);
    const optional: readonly string[] = OPTIONAL_NAMES;
    return (this.#properties = this.#catalog.filter(({ name }) => known.has(name) || !optional.includes(name)));
  }
}
