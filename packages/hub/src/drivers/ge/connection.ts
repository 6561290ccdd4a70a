import type { CallOptions, LinkStats, SendOptions, Timer } from "@hvac/core";
import { explainErd, GeAppliance, type GeApplianceOptions, type GeIdentity } from "@hvac/ge-appliance";
import type { GeSourceOptions } from "@hvac/ge-appliance";
import { z } from "zod";
import type { Connection, ConnectionEnvironment, Reading } from "../../driver.js";
import type { Extensions } from "../../extensions.js";
import { valuesOf, type Change } from "../../model/changes.js";
import type { Property } from "../../model/property.js";
import { UNKNOWN_INFO, type DeviceInfo, type DeviceType } from "../../model/snapshot.js";
import type { DefinitionFiles } from "./definitions.js";
import { followManifests } from "./manifests.js";

export function geInfo(identity: GeIdentity | null, type: DeviceType = "other"): DeviceInfo {
  if (!identity?.typeName) return UNKNOWN_INFO;
  const { typeName, model, serial, firmware, deviceId } = identity;
  // "WaterHeater" becomes "Water heater". A run of capitals stays as it is.
  const name = typeName
    .replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (initial) => ` ${initial.toLowerCase()}`)
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ");
  // Without a serial number, two appliances of one model would share an identity.
  return { type, hardwareId: serial ? deviceId : null, manufacturer: "GE Appliances", model, serial, firmware, name };
}

const REREAD_FILES_MS = 10_000;

type Options = (GeApplianceOptions | GeSourceOptions) & {
  files: DefinitionFiles | undefined;
  /** Its id on GE's topics, where that is not ours to choose. */
  topicId?: string;
};

const storedListSchema = z.object({ erds: z.array(z.int()) });

const memoryKey = ({ address }: GeApplianceOptions): string => `erds ${address ?? ""}`;

function createAppliance(
  options: GeApplianceOptions | GeSourceOptions,
  environment: ConnectionEnvironment,
): GeAppliance {
  const { memory, clock, logger, pin, pinsAtFirstContact: keepToFirst } = environment;
  const common = { pin, keepToFirst, clock, logger };
  if ("source" in options) return new GeAppliance({ ...options, ...common });
  const key = memoryKey(options);
  // A command that wants everything, such as `status --watch`, would show the gaps that an early start leaves.
  const purpose = environment.oneShot ?? (keepToFirst ? "serve" : undefined);
  const appliance = new GeAppliance({ ...options, ...common, purpose, stored: memory.get(key) });
  appliance.on("stored", (record) => memory.set(key, record));
  return appliance;
}

/** Presents a `GeAppliance` to the hub. */
export class GeConnection implements Connection {
  readonly extensions: Extensions;
  readonly #appliance: GeAppliance;
  readonly #files: DefinitionFiles | undefined;
  readonly #environment: ConnectionEnvironment;
  #rereadTimer: Timer | undefined;

  constructor({ files, topicId, ...options }: Options, environment: ConnectionEnvironment) {
    const { clock, onChange, onFailure } = environment;
    this.#files = files;
    this.#environment = environment;
    const appliance = createAppliance(options, environment);
    this.#appliance = appliance;
    appliance.on("change", onChange);
    appliance.on("failure", onFailure);
    const manifests = followManifests(appliance, files, clock);
    this.extensions = {
      erds: {
        get deviceId() {
          return topicId ?? options.deviceId ?? appliance.identity?.deviceId ?? null;
        },
        get bus() {
          if ("source" in options) return undefined;
          const listedErds = storedListSchema.safeParse(environment.memory.get(memoryKey(options))).data?.erds ?? [];
          return { protocol: options.protocol, address: appliance.address, listedErds };
        },
        get values() {
          return appliance.erds;
        },
        get manifests() {
          return manifests();
        },
        onValue: (listener) => appliance.on("erd", listener),
        explain: (erd, data) => explainErd(erd, data, files?.definitions),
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
    const files = this.#files;
    if (this.#appliance.phase === "closed") return;
    if (!files?.error) return this.#appliance.start();
    // Without its definition files the device stays offline, and tries them again until they can be read.
    const { clock, onFailure } = this.#environment;
    this.#rereadTimer = clock.after(REREAD_FILES_MS, () => void files.load().then(() => this.start()));
    onFailure(files.error);
  }

  read(): Reading {
    const { available, identity, kind, properties, state, progress } = this.#appliance;
    return {
      available,
      info: geInfo(identity, kind),
      properties,
      state,
      discovery: progress,
      pin: identity?.serial ?? null,
    };
  }

  propertiesInAnyMode(): readonly Property[] {
    return this.#appliance.properties.map((property) => {
      if (property.role === "setpoint") return { ...property, min: undefined, max: undefined };
      return property.role === "fanSpeed" ? { ...property, type: "text" } : property;
    });
  }

  check(changes: readonly Change[]): void {
    this.#appliance.check(valuesOf(changes));
  }

  sideEffects({ property }: Change): readonly string[] {
    return this.#appliance.sideEffects(property.name);
  }

  settingOf(name: string, changes: readonly Change[]): string {
    const mode = changes.find(({ property }) => property.role === "mode")?.value;
    return this.#appliance.settingOf(name, typeof mode === "string" ? mode : undefined);
  }

  refresh(names: readonly string[], options: CallOptions): Promise<void> {
    return this.#appliance.refresh(names, options);
  }

  async set(changes: readonly Change[], options: SendOptions): Promise<readonly string[]> {
    return (await this.#appliance.set(valuesOf(changes), options)).warnings;
  }

  close(): Promise<void> {
    this.#rereadTimer?.cancel();
    return this.#appliance.close();
  }
}
