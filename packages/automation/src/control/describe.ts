import { withRole, type Device, type Property, type State } from "@hvac/hub";
import { formatMoment } from "../calendar/format.js";
import type { DeviceAutomation, Ruling } from "../status.js";
import type { ControlContext } from "./context.js";
import type { DeviceControl } from "./device-control.js";
import type { Layer } from "./layers.js";
import { madeSafe } from "./safety.js";
import { inDeviceNames, named, toState } from "./values.js";
import { rivalsOf } from "./views.js";

const iso = (atMs: number): string => new Date(atMs).toISOString();

function valueInWords({ label, unit, role }: Property, value: State[string]): string {
  if (typeof value === "boolean") return role === "power" ? (value ? "On" : "Off") : `${label} ${value ? "on" : "off"}`;
  if (role === "setpoint") return `${String(value)} ${unit ?? ""}`.trim();
  return `${label} ${String(value)} ${unit ?? ""}`.trim();
}

/** The one thing that matters most about some changes: off, else the temperature, else the first of them. */
function inWords(device: Device, changes: State): string {
  const [power, setpoint] = [withRole(device, "power"), withRole(device, "setpoint")];
  const others = Object.keys(changes).flatMap((name) => named(device, name) ?? []);
  const candidates = [
    power && changes[power.name] === false ? power : undefined,
    setpoint && setpoint.name in changes ? setpoint : undefined,
    others.findLast((property) => property !== power),
    others[0],
  ];
  const main = candidates.find(Boolean);
  return main ? valueInWords(main, changes[main.name] ?? null) : "As it is";
}

function sourceInWords({ kind, name }: Layer): string {
  if (kind === "hold")
    return name === "timer" ? "set by a timer" : `set ${name === "remote" ? "at the device" : "by hand"}`;
  if (kind === "rule" || kind === "protection") return `by the rule "${name ?? ""}"`;
  if (kind === "window") return "as the window is open";
  if (kind === "timer") return "by a timer";
  return kind === "away" ? "as you are away" : "by the schedule";
}

function endOf({ kind }: Layer, { record, run }: DeviceControl, context: ControlContext): number | undefined {
  const nextEntryMs = run.next?.atMs;
  if (kind === "schedule") return nextEntryMs;
  if (kind === "timer") return record.timer?.atMs;
  if (kind === "away") return context.away()?.untilMs;
  if (kind !== "hold") return undefined;
  if (!run.schedule) return context.away()?.untilMs;
  return record.hold?.endsAtEntry ? nextEntryMs : record.hold?.untilMs;
}

function rulingOf(control: DeviceControl, context: ControlContext): Ruling | null {
  const { device, record } = control;
  const inForce = record.schedule?.inForce;
  const layer = control.layers.upper.at(-1) ?? (inForce && { kind: "schedule" as const, name: null, values: inForce });
  if (!layer) return null;
  const changes = toState(device, layer.values);
  const power = withRole(device, "power")?.name ?? "";
  // An entry that only sets the temperature leaves a unit off, and "18 °C by the schedule" would hide that.
  const namesPower = [power, ...rivalsOf(device, [power])].some((name) => name in changes);
  const staysOff = !namesPower && device.state[power] === false;
  const what = inWords(device, changes) + (staysOff ? " when switched on," : "");
  const untilMs = endOf(layer, control, context);
  const moment = untilMs === undefined ? "" : formatMoment(untilMs, context.clock.wallMs(), context.plan().timeZone);
  const summary = `${what}${moment && ` until ${moment}`}, ${sourceInWords(layer)}`.replace(",,", ",");
  return { layer: layer.kind, name: layer.name, changes, until: untilMs === undefined ? null : iso(untilMs), summary };
}

function warningsOf({ device, run }: DeviceControl, context: ControlContext): string[] {
  if (!run.schedule) return [];
  const { ceilingF } = context.plan().devices.get(device.id) ?? {};
  const warnings = run.schedule.entries.flatMap(
    ({ set }) => madeSafe(device, inDeviceNames(device, set), { ceilingF, mayGoCold: false }).notes,
  );
  if (device.state.scheduleEnabled === true) {
    const advice = "Its own schedule works even without the hub, so prefer that one, or else switch it off.";
    warnings.push(`${device.name} also follows a schedule of its own, which undoes this one's speeds. ${advice}`);
  }
  if (device.state.sleep === true) warnings.push("Sleep is on, and shifts the temperature by itself during the night.");
  return [...new Set(warnings)];
}

/** Why a device is as it is, and what will happen to it next. */
export function describeControl(control: DeviceControl, context: ControlContext): Omit<DeviceAutomation, "regulation"> {
  const { device, record, run } = control;
  const { timer, hold, owed, result } = record;
  const { next } = run;
  return {
    id: device.id,
    room: context.plan().devices.get(device.id)?.room ?? null,
    ruling: rulingOf(control, context),
    timer: timer ? { kind: timer.kind, at: iso(timer.atMs), set: toState(device, timer.set) } : null,
    canResume: hold !== undefined,
    nextEntry: next ? { at: iso(next.atMs), set: toState(device, inDeviceNames(device, next.entry.set)) } : null,
    owed: toState(device, Object.fromEntries(Object.entries(result).filter(([name]) => name in owed))),
    warnings: warningsOf(control, context),
  };
}
