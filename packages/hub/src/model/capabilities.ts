import type { Property, Role } from "./property.js";

/** What a device is to a home automation system. Each of these has one well-known set of controls. */
export type DeviceClass = "thermostat" | "waterHeater" | "dehumidifier" | "fan" | "heatPump";

/** One of the things that a heat pump heats or cools. Each field but `name` is the name of a property. */
export interface Circuit {
  readonly name: "rooms" | "tank";
  /** Its options are `off`, `heat` and perhaps `cool`. Setting it leaves the other circuit as it is. */
  readonly mode: string;
  /** The water's temperature, not a room's. */
  readonly temperature?: string;
  readonly heatSetpoint?: string;
  readonly coolSetpoint?: string;
}

/** What a device is and which property does what, as plain JSON, so that no outlet has to work that out itself. */
export interface Capabilities {
  /** `null` for a device that is only a list of properties, such as an oven, or whose controls are not known yet. */
  readonly class: DeviceClass | null;
  /** The options of the property with the role `mode`. Empty if the device has none. */
  readonly modes: readonly string[];
  /** The name of the property that plays each role. Where several do, as with doors, it is the first. */
  readonly roles: Readonly<Partial<Record<Role, string>>>;
  /** Only a heat pump has these. An outlet shows each as a thermostat of its own. */
  readonly circuits?: readonly Circuit[];
  /** What other systems should know the device by. It survives a new name, a new address and a restart. */
  readonly stableId: string;
  /**
   * With `hardware`, `stableId` is the device's `info.hardwareId`. With `hub`, the device has given none, and
   * `stableId` is its id in this hub, which another hub may use too.
   */
  readonly stableIdSource: "hardware" | "hub";
}

/** What capabilities follow from. A `Device` and a `DeviceSnapshot` both have it. */
export interface DescribedDevice {
  readonly id: string;
  readonly info: { readonly type: string; readonly hardwareId: string | null };
  readonly properties: readonly Property[];
}

type Controls = Pick<Capabilities, "modes" | "roles" | "circuits">;

function circuitsOf(properties: readonly Property[]): Circuit[] {
  return properties.flatMap(({ name: mode, circuit }) => {
    if (circuit?.part !== "mode") return [];
    const parts = properties.flatMap((other) =>
      other.circuit?.name === circuit.name ? [[other.circuit.part, other.name] as const] : [],
    );
    return [{ ...Object.fromEntries(parts), name: circuit.name, mode }];
  });
}

/** A driver keeps one list for as long as nothing in it changes, and devices of one model may share it. */
const controlsByList = new WeakMap<readonly Property[], Controls>();

function controlsOf(properties: readonly Property[]): Controls {
  const known = controlsByList.get(properties);
  if (known) return known;
  const roles: Partial<Record<Role, string>> = {};
  for (const { name, role } of properties) if (role) roles[role] ??= name;
  const modes = properties.find(({ role }) => role === "mode")?.options ?? [];
  const circuits = circuitsOf(properties);
  const controls = { roles, modes, ...(circuits.length > 0 && { circuits }) };
  controlsByList.set(properties, controls);
  return controls;
}

function classByRoles({ roles, modes, circuits }: Controls): DeviceClass | null {
  if (circuits) return "heatPump";
  if (roles.setpoint || modes.includes("heat") || modes.includes("cool")) return "thermostat";
  if (roles.targetHumidity) return "dehumidifier";
  return roles.fanSpeed ? "fan" : null;
}

/** The type settles what roles cannot: a water heater and an oven have a setpoint too, and neither is a thermostat. */
function classOf(type: string, controls: Controls): DeviceClass | null {
  const { mode, setpoint, targetHumidity, fanSpeed } = controls.roles;
  switch (type) {
    case "airConditioner":
      return (mode ?? setpoint) ? "thermostat" : null;
    case "waterHeater":
      return (mode ?? setpoint) ? "waterHeater" : null;
    case "dehumidifier":
      return targetHumidity ? "dehumidifier" : null;
    case "ventilation":
      return fanSpeed ? "fan" : null;
    case "refrigerator":
    case "laundry":
    case "dishwasher":
    case "oven":
      return null;
    default:
      return classByRoles(controls);
  }
}

/** Describes a device by the roles of its properties. Each list of properties is gone through only once. */
export function capabilitiesOf({ id, info, properties }: DescribedDevice): Capabilities {
  const controls = controlsOf(properties);
  const { type, hardwareId } = info;
  const hasHardwareId = typeof hardwareId === "string" && hardwareId !== "";
  return {
    class: classOf(type, controls),
    ...controls,
    stableId: hasHardwareId ? hardwareId : id,
    stableIdSource: hasHardwareId ? "hardware" : "hub",
  };
}

/** The property that plays a role. Where several do, it is the first, as in `Capabilities.roles`. */
export function withRole({ properties }: Pick<DescribedDevice, "properties">, role: Role): Property | undefined {
  return properties.find((property) => property.role === role);
}
