import type { CallOptions, LinkStats } from "@hvac/core";
import {
  explainErd,
  GeAppliance,
  isManifestErd,
  synthesiseManifests,
  type Definitions,
  type GeApplianceOptions,
  type GeIdentity,
} from "@hvac/ge-appliance";
import type { Connection, ConnectionEnvironment, Reading } from "../../driver.js";
import type { Extensions } from "../../extensions.js";
import { valuesOf, type Change } from "../../model/changes.js";
import type { Property } from "../../model/property.js";
import { UNKNOWN_INFO, type DeviceInfo, type DeviceType } from "../../model/snapshot.js";

export function geInfo(identity: GeIdentity | null, type: DeviceType = "other"): DeviceInfo {
  if (!identity?.typeName) return UNKNOWN_INFO;
  const { typeName, model, serial, firmware, deviceId } = identity;
  const name = typeName
    .replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (initial) => ` ${initial.toLowerCase()}`)
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ");
  // Without a serial number, two appliances of one model would share an identity.
  return { type, hardwareId: serial ? deviceId : null, manufacturer: "GE Appliances", model, serial, firmware, name };
}

function manifestsOf(
  { erds, identity, phase }: GeAppliance,
  definitions: Definitions | undefined,
): Map<number, Uint8Array> {
  const own = new Map([...erds].filter(([erd]) => isManifestErd(erd)));
  const typeCode = identity?.typeCode ?? null;
  const isExplored = phase === "poll" || phase === "subscribe";
  if (own.size > 0 || !definitions || typeCode === null || !isExplored) return own;
  return synthesiseManifests(typeCode, new Set(erds.keys()), definitions);
}

export class GeConnection implements Connection {
  readonly extensions: Extensions;
  readonly #appliance: GeAppliance;

  constructor(options: GeApplianceOptions, { memory, clock, logger, onChange, onFailure }: ConnectionEnvironment) {
    const key = `erds ${options.address ?? ""}`;
    const appliance = new GeAppliance({ ...options, stored: memory.get(key), clock, logger });
    this.#appliance = appliance;
    appliance.on("change", onChange);
    appliance.on("failure", onFailure);
    appliance.on("stored", (record) => memory.set(key, record));
    this.extensions = {
      erds: {
        get deviceId() {
          return options.deviceId ?? appliance.identity?.deviceId ?? null;
        },
        get values() {
          return appliance.erds;
        },
        get manifests() {
          return manifestsOf(appliance, options.definitions);
        },
        onValue: (listener) => appliance.on("erd", listener),
        explain: (erd, data) => explainErd(erd, data, options.definitions),
        discovered: (call) => appliance.discovered(call),
        read: (erd, call) => appliance.readErd(erd, call),
        write: (erd, data, call) => appliance.writeErd(erd, data, call),
      },
    };
  }

  get stats(): LinkStats {
    return this.#appliance.stats;
  }

  start(): void {
    this.#appliance.start();
  }

  read(): Reading {
    const { available, identity, kind, properties, state, progress } = this.#appliance;
    return { available, info: geInfo(identity, kind), properties, state, discovery: progress };
  }

  propertiesInAnyMode(): readonly Property[] {
    return this.#appliance.properties.map((property) => {
      if (property.role === "setpoint") return { ...property, min: undefined, max: undefined };
      return property.role === "fanSpeed" ? { ...property, type: "text" } : property;
    });
  }

  async set(changes: readonly Change[], options: CallOptions): Promise<readonly string[]> {
    return (await this.#appliance.set(valuesOf(changes), options)).warnings;
  }

  close(): Promise<void> {
    return this.#appliance.close();
  }
}
