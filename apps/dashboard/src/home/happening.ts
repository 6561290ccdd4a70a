import type { DeviceSnapshot, Property } from "@hvac/hub";
import { shownType, valueOfRole, withRole } from "../capabilities.js";
import { formatNumber, shownUnit, toShown, words } from "../format.js";

/** What a unit does in each mode while it runs. */
const WORK: Readonly<Record<string, string>> = { heat: "Heating", cool: "Cooling", dry: "Drying" };
/** The values of a GE Zoneline's `activity` that need no explaining. */
const PLAIN_ACTIVITIES = ["idle", "heating", "cooling", "drying", "defrosting"];

/** A number as briefly as a dial shows it, such as "23°" or "50%". A converted temperature is in whole degrees. */
export function briefly(property: Property, value: number): string {
  const unit = shownUnit(property);
  const shown = unit === (property.unit ?? "") ? value : Math.round(toShown(property, value));
  return `${formatNumber(shown)}${unit.startsWith("°") ? "°" : unit === "%" ? unit : ` ${unit}`}`.trim();
}

function towards(work: string, { state }: DeviceSnapshot, target: Property | undefined): string {
  const value = target && state[target.name];
  return target && typeof value === "number" ? `${work} to ${briefly(target, value)}` : work;
}

function withTarget(work: string, device: DeviceSnapshot): string {
  if (work === "Heating" || work === "Cooling") return towards(work, device, withRole(device, "setpoint"));
  const isDehumidifier = device.capabilities?.class === "dehumidifier";
  return work === "Drying" && isDehumidifier ? towards(work, device, withRole(device, "targetHumidity")) : work;
}

const runningParts = ({ properties }: DeviceSnapshot): Property[] =>
  properties.filter(({ role, type }) => role === "running" && type === "boolean");

/** Whether a compressor or a heater runs. It is `undefined` if the device does not say. */
function isRunning(device: DeviceSnapshot): boolean | undefined {
  // A water heater's fan also runs while nothing heats.
  const values = runningParts(device).flatMap(({ name }) => (name === "fan" ? [] : [device.state[name]]));
  if (values.includes(true)) return true;
  return values.length > 0 && values.every((value) => value === false) ? false : undefined;
}

/** The rules are those of the action that Home Assistant is given, so that the two agree. */
function ofThermostat(device: DeviceSnapshot, mode: string): string {
  const { activity, electricHeater } = device.state;
  if (typeof activity === "string" && PLAIN_ACTIVITIES.includes(activity)) return withTarget(words(activity), device);
  if (electricHeater === true) return withTarget("Heating", device);
  if (mode === "fan") return "Fan only";
  const canHeat = device.capabilities?.modes.includes("heat") ?? false;
  const running = isRunning(device);
  if (running) return withTarget(WORK[mode] ?? (canHeat ? "Running" : "Cooling"), device);
  // A GE unit may heat with an element that it does not report, so a resting compressor does not prove it idle.
  const mayHeatUnseen =
    canHeat && ["heat", "auto"].includes(mode) && runningParts(device).every(({ name }) => name === "compressor");
  if (running === false && !mayHeatUnseen) return "Idle";
  return mode === "" ? "" : `Set to ${words(mode).toLowerCase()}`;
}

/** A VMI reports that preheating is allowed, but not whether the heater is on. Its two probes show that. */
function preheatOf(device: DeviceSnapshot): string {
  const { preheat, preheatTemperature: targetC, supplyTemperature: supplyC } = device.state;
  if (preheat !== true) return "";
  const inletC = valueOfRole(device, "outdoorTemperature");
  if (typeof inletC !== "number" || typeof supplyC !== "number" || typeof targetC !== "number") return "Preheat on";
  return inletC < targetC && supplyC > inletC ? "Preheating" : "Preheat on";
}

function ofFan(device: DeviceSnapshot): string {
  const speed = valueOfRole(device, "fanSpeed");
  const air = valueOfRole(device, "boost") === true ? "Boosting" : typeof speed === "string" && `${words(speed)} speed`;
  return [air, preheatOf(device)].filter(Boolean).join(" · ");
}

/** What a device is doing, in a few words. If it reports only its settings, these say what it is set to. */
export function happeningOf(device: DeviceSnapshot): string {
  if (!device.available) return device.health.lastError ? "" : "Connecting";
  const isZone = shownType(device) === "zone";
  if (valueOfRole(device, "power") === false) return isZone ? "Closed" : "Off";
  const reported = valueOfRole(device, "mode");
  const mode = typeof reported === "string" ? reported : "";
  if (isZone) return mode === "" ? "Open" : `Open · ${words(mode)}`;
  const deviceClass = device.capabilities?.class;
  if (deviceClass === "thermostat") return ofThermostat(device, mode);
  if (deviceClass === "heatPump" && device.state.defrosting === true) return "Defrosting";
  if (deviceClass === "waterHeater" || deviceClass === "dehumidifier") {
    const running = isRunning(device);
    if (running) return withTarget(deviceClass === "waterHeater" ? "Heating" : "Drying", device);
    if (running === false) return "Idle";
    if (mode === "" && valueOfRole(device, "power") === true) return "On";
  }
  return mode === "" ? ofFan(device) : words(mode);
}
