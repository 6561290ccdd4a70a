import { requireName } from "@hvac/core";
import type { DeviceSnapshot } from "@hvac/hub";
import { entitiesOf } from "./entities.js";
import type { Changes, Entity } from "./entity.js";
import { objectIdOf, toId } from "./ids.js";
import { lastFailure } from "./last-failure.js";
import { connectionsOf, devicePage } from "./links.js";

export interface DiscoveryScope {
  readonly hubName: string;
  /** Home Assistant's discovery prefix. */
  readonly prefix: string;
}

export interface DiscoveryOptions extends DiscoveryScope {
  /** `hvac/<hub>/<device>` */
  readonly deviceTopic: string;
  /** The hub's last will. */
  readonly statusTopic: string;
  readonly version?: string | undefined;
  /** The dashboard's address. */
  readonly configurationUrl?: string | undefined;
  /** Entities beyond those that the device's properties give. */
  readonly extras?: readonly Entity[];
}

export interface DiscoveryPayload {
  /** Each key starts with the platform, so an entity that changes platform counts as one removed and one added. */
  readonly components: Record<string, { readonly platform: string }>;
  readonly [key: string]: unknown;
}

export interface DiscoveryMessage {
  readonly topic: string;
  readonly payload: DiscoveryPayload;
}

export const configTopic = ({ hubName, prefix }: DiscoveryScope, objectId: string): string =>
  `${prefix}/device/${toId(hubName)}/${objectId}/config`;

/** Matches the discovery topic of every device of this hub, and of no other hub. */
export function discoveryFilter(scope: DiscoveryScope): string {
  return configTopic(scope, "+");
}

export const originOf = (version: string | undefined): object => ({
  name: "hvac",
  ...(version ? { sw_version: version } : {}),
});

export function componentsOf(entities: readonly Entity[], objectId: string): DiscoveryPayload["components"] {
  const components = entities.map(({ platform, id, config }) => {
    const component = { platform, unique_id: `hvac_${objectId}_${toId(id)}`, ...config };
    return [`${platform}_${toId(id)}`, component] as const;
  });
  return Object.fromEntries(components);
}

/** `null` until the device has given a reading: before that, its identity and properties may be incomplete. */
export function discoveryMessage(device: DeviceSnapshot, options: DiscoveryOptions): DiscoveryMessage | null {
  if (Object.values(device.state).every((value) => value === null)) return null;
  const { hubName, deviceTopic, statusTopic, version, extras = [] } = options;
  const { manufacturer, model, serial, firmware } = device.info;
  const objectId = objectIdOf(device, hubName);
  const entities = [...entitiesOf(device, deviceTopic), lastFailure(deviceTopic, statusTopic), ...extras];
  const details = Object.entries({
    manufacturer,
    model,
    serial_number: serial,
    sw_version: firmware,
    connections: connectionsOf(device),
    configuration_url: devicePage(options.configurationUrl, device.id),
  });
  return {
    topic: configTopic(options, objectId),
    payload: {
      device: {
        identifiers: [`hvac_${objectId}`],
        name: device.name,
        ...Object.fromEntries(details.filter(([, value]) => value)),
      },
      origin: originOf(version),
      availability: [{ topic: statusTopic }, { topic: `${deviceTopic}/availability` }],
      availability_mode: "all",
      components: componentsOf(entities, objectId),
    },
  };
}

/** The changes for `device.set` that a message on `<deviceTopic>/ha/<key>` asks for, or an `InputError`. */
export function translateCommand(device: DeviceSnapshot, key: string, payload: string): Changes {
  const commands = new Map(entitiesOf(device, "").flatMap((entity) => [...entity.commands]));
  const command = commands.get(requireName("Home Assistant command", key, [...commands.keys()]));
  return command?.(payload.trim()) ?? {};
}
