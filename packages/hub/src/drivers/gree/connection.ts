import type { CallOptions, LinkStats } from "@hvac/core";
import { GreeClient, REGULAR_COLUMNS, type GreeClientOptions, type GreeProduct, type GreeState } from "@hvac/gree";
import { z } from "zod";
import type { Connection, ConnectionEnvironment, Reading } from "../../driver.js";
import type { Extensions } from "../../extensions.js";
import type { Change } from "../../model/changes.js";
import type { Property, Value } from "../../model/property.js";
import { UNKNOWN_INFO, type DeviceInfo } from "../../model/snapshot.js";
import { convertTemperature, snapToStep } from "../../model/units.js";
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

export class GreeConnection implements Connection {
  readonly extensions: Extensions;
  readonly #client: GreeClient;
  readonly #catalog: readonly Property[];
  readonly #environment: ConnectionEnvironment;
  /** Remembered, so that a property does not come and go with restarts. */
  readonly #reportedOptional: Set<string>;
  #properties: readonly Property[] | undefined;
  /** The last setpoint that was set here in °C. */
  #setCelsius: unknown;

  constructor(options: GreeClientOptions, catalog: readonly Property[], environment: ConnectionEnvironment) {
    const { memory, clock, logger, transports, onChange, onFailure, onWarning } = environment;
    const session = memory.get("session");
    const client = new GreeClient({ ...options, session, clock, logger, network: transports.network });
    this.#client = client;
    this.#catalog = catalog;
    this.#environment = environment;
    this.#reportedOptional = new Set(z.array(z.string()).safeParse(memory.get("optional")).data);
    this.#setCelsius = memory.get("setCelsius");
    client.on("state", onChange);
    client.on("connectionState", (_, error) => (error ? onFailure(error) : onChange()));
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

  start(): void {
    this.#client.start();
  }

  read(): Reading {
    const { info, reportedState: reported, connectionState } = this.#client;
    const properties = info && info.product !== "airConditioner" ? NO_PROPERTIES : this.#propertiesFor(reported);
    const state: Record<string, Value> = {};
    for (const { name } of properties) {
      state[name] = name === "temperature" ? this.#setpoint(reported) : reported[name as keyof GreeState];
    }
    return {
      available: connectionState === "connected",
      info: info ? greeInfo({ ...info, firmware: reported.firmware ?? info.firmware }) : UNKNOWN_INFO,
      properties,
      state,
    };
  }

  settled(options: CallOptions): Promise<void> {
    return this.#client.extrasRead(options);
  }

  async set(changes: readonly Change[], options: CallOptions): Promise<readonly string[]> {
    const entries = changes.map(({ property, value, given }) =>
      given ? (["temperatureF", Math.round(given.degrees)] as const) : ([property.name, value] as const),
    );
    const { warnings } = await this.#client.set(Object.fromEntries(entries), options);
    const setpoint = changes.find(({ property }) => property.role === "setpoint");
    if (setpoint && this.#client.reportedState.displayUnit === "fahrenheit") {
      this.#setCelsius = setpoint.given ? null : setpoint.value;
      this.#environment.memory.set("setCelsius", this.#setCelsius);
    }
    return warnings;
  }

  close(): Promise<void> {
    return this.#client.close();
  }

  /**
   * On a °F display, 71 °F and 22 °C are the same on the wire. The °F reading is given, in tenths of °C so that it
   * converts back exactly, unless this value was set here in °C.
   */
  #setpoint({ temperature, temperatureF, displayUnit }: GreeState): number | null {
    const wasSetInCelsius = temperature === this.#setCelsius && this.#client.columns.TemRec !== 1;
    if (displayUnit !== "fahrenheit" || temperatureF === null || wasSetInCelsius) return temperature;
    return snapToStep(convertTemperature(temperatureF, "°F", "°C"), { step: 0.1 });
  }

  #propertiesFor(reported: GreeState): readonly Property[] {
    const known = this.#reportedOptional;
    // Many units answer 0 for whatever they lack, so 0 proves nothing. A sensor's 0 already reads as null.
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
