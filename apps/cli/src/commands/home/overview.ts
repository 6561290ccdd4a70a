import { InputError } from "@hvac/core";
import type { DeviceSnapshot, Role } from "@hvac/hub";
import { NO_DEVICES, openHouse, type FileHouse } from "../../access/house.js";
import { formatAvailability, formatValue } from "../../output/device.js";
import { withSpinner } from "../../output/spinner.js";
import { note, print, printable, printJson, styled, table } from "../../output/text.js";
import type { StatusFlags } from "../status.js";

/** A zone only opens and closes, and follows the mode of the unit that serves it. "On" would claim that air flows. */
function isZone({ capabilities, properties }: DeviceSnapshot): boolean {
  const isWritable = (role: Role): boolean | undefined => properties.find((each) => each.role === role)?.writable;
  return capabilities?.class === "thermostat" && isWritable("power") === true && isWritable("mode") === false;
}

/** The main readings of a device, as in "on, cool, set to 23 °C, now 25 °C". */
function summary(device: DeviceSnapshot): string {
  const { properties, state, available, capabilities } = device;
  if (!available) return formatAvailability(device);
  const nameOf = (role: Role): string => properties.find((property) => property.role === role)?.name ?? "";
  const part = (name: string | undefined, label = ""): string[] => {
    const property = properties.find((each) => each.name === name);
    const value = state[name ?? ""] ?? null;
    return property && value !== null ? [label + formatValue({ ...property, writable: false }, value)] : [];
  };
  // The rooms' circuit measures its water, which must not read as the temperature of a room.
  const circuits = capabilities?.circuits?.map(({ name, mode, temperature }) => {
    const [label, measured] = name === "rooms" ? ["rooms:", "water"] : ["hot water:", "tank"];
    return [label, ...part(mode), ...part(temperature).map((degrees) => `(${measured} ${degrees})`)].join(" ");
  });
  const settings = [
    ...part(nameOf("mode")),
    ...part(nameOf("activity")),
    ...part(nameOf("setpoint"), "set to "),
    ...part(nameOf("fanSpeed"), "fan "),
  ];
  const power = state[nameOf("power")];
  const parts = [
    ...(isZone(device) && typeof power === "boolean" ? [power ? "open" : "closed"] : part(nameOf("power"))),
    ...(power === false ? [] : (circuits ?? settings)),
    ...part(nameOf("currentTemperature"), "now "),
    ...part(nameOf("humidity"), "humidity "),
  ];
  return parts.join(", ") || formatAvailability(device);
}

async function readAll(house: FileHouse, flags: StatusFlags): Promise<DeviceSnapshot[]> {
  const { forEachInFile } = await import("../../access/direct-house.js");
  const { snapshotOf } = await import("../../access/direct.js");
  return forEachInFile(house, { ...flags, oneShot: "status" }, snapshotOf);
}

/** `status` with no device: a line for each. */
export async function overview(flags: StatusFlags): Promise<void> {
  if (flags.watch || flags.definitions !== undefined)
    throw new InputError(`${flags.watch ? "--watch" : "--definitions"} needs a device. \`hvac list\` shows them.`);
  const house = await openHouse();
  if (house.devices.length === 0) {
    note(NO_DEVICES);
    return;
  }
  const devices = house.hub ? house.devices : await withSpinner("Reading", () => readAll(house, flags));
  if (flags.json) devices.forEach(printJson);
  else {
    const rows = devices.map((device) => [printable(device.id), printable(device.name), summary(device)]);
    print(table([["ID", "NAME", "STATE"].map((text) => styled("dim", text)), ...rows]));
  }
  if (!house.hub) note("No hub is running, so schedules, timers and history are at rest. `hvac serve` starts one.");
}
