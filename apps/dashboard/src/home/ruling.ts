import type { Ruling, TimerStatus } from "@hvac/automation";
import type { DeviceSnapshot } from "@hvac/hub";
import { changesInWords, gistOf } from "../changes.js";
import { formatUpcoming } from "../format.js";

function sourceInWords({ layer, name }: Ruling): string {
  switch (layer) {
    case "protection":
    case "rule":
      return `by the rule “${name ?? ""}”`;
    case "window":
      return "as the window is open";
    case "timer":
      return "by a timer";
    case "away":
      return "as you are away";
    case "schedule":
      return "by the schedule";
    default:
      return name === "timer" ? "set by a timer" : name === "remote" ? "set at the device" : "set by hand";
  }
}

/** The hub's own `summary` is in the device's unit. This one is in the viewer's. */
export function rulingInWords(device: DeviceSnapshot, ruling: Ruling): string {
  const power = device.capabilities?.roles.power ?? "";
  // An entry that only sets the temperature leaves a unit off, and "18 °C by the schedule" would hide that.
  const staysOff = !(power in ruling.changes) && device.state[power] === false;
  const until = ruling.until === null ? "" : `${staysOff ? "," : ""} until ${formatUpcoming(ruling.until)}`;
  return `${gistOf(device, ruling.changes)}${staysOff ? " when switched on" : ""}${until}, ${sourceInWords(ruling)}`;
}

export function timerInWords(device: DeviceSnapshot, { kind, at, set }: TimerStatus): string {
  if (kind === "for") return `${gistOf(device, set)} until ${formatUpcoming(at)}, by a timer`;
  return `${changesInWords(device, set)} at ${formatUpcoming(at)}, by a timer`;
}
