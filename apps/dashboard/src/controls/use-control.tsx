import type { DeviceSnapshot, Property, Value } from "@hvac/hub";
import { Check } from "lucide-preact";
import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { valueOfRole } from "../capabilities.js";
import { hasPanelInFahrenheit } from "../circuits.js";
import { isTemperature, words } from "../format.js";
import { commandFor, intendedValue, type Command, type Outcome } from "../hub/commands.js";
import { connection } from "../hub/house.js";
import { Spinner } from "../ui/parts.js";
import { setsTapWater } from "./scald.js";

export interface ControlProps {
  device: DeviceSnapshot;
  property: Property;
}

export interface Control {
  readonly command: Command;
  readonly outcome: Outcome;
  /** What was asked for while that is pending, else what the device reports. */
  readonly value: Value;
  readonly isDisabled: boolean;
  /** Why the mode forbids it, if it does. */
  readonly blocked: string | undefined;
  readonly noteId: string;
  /** What this number belongs to is switched off, and setting the number would start it. */
  readonly isOff?: boolean;
  readonly isTapWater?: boolean;
}

/** The numbers that switch something on when they are set, each with the name of that switch. */
const STARTS: ReadonlyMap<string, string> = new Map([["preheatTemperature", "preheat"]]);

function isSwitchedOff({ device, property }: ControlProps, outcome: Outcome): boolean {
  const name = STARTS.get(property.name);
  if (name === undefined) return false;
  // A number that is on its way is about to start it, unless the switch is on its way too.
  const isStarting = outcome.phase === "pending" && commandFor(device.id, name).outcome.value.phase !== "pending";
  return !isStarting && intendedValue(device, name) === false;
}

export function useControl({ device, property }: ControlProps): Control {
  const command = commandFor(device.id, property.name);
  const own = command.outcome.value;
  const waiting = device.health.waiting?.changes[property.name];
  // Someone else's change shows as pending too, so that one tap can call off a "power on" that waits.
  const outcome: Outcome =
    waiting === undefined || own.phase === "pending"
      ? own
      : { phase: "pending", value: waiting, unit: property.unit ?? "" };
  const mode = valueOfRole(device, "mode");
  const reported = device.state[property.name] ?? null;
  // A switch that is on stays usable in a mode that forbids it, so that it can be switched off.
  const isBlocked = typeof mode === "string" && property.blockedInModes?.includes(mode) && reported !== true;
  const blocked = isBlocked ? `Not available in ${words(mode)} mode` : undefined;
  const isOutOfReach = isTemperature(property) && hasPanelInFahrenheit(device);
  const isDisabled = blocked !== undefined || isOutOfReach || !device.available || connection.value !== "live";
  return {
    command,
    outcome,
    value: outcome.phase === "pending" ? outcome.value : reported,
    isDisabled,
    blocked,
    noteId: useId(),
    isOff: isSwitchedOff({ device, property }, outcome),
    isTapWater: setsTapWater(device, property),
  };
}

/** A mark for how a change stands. The element is always there, since screen readers announce only changes to one that exists. */
export function Mark({ outcome: { phase } }: { outcome: Outcome }): JSX.Element {
  return (
    <span class="mark" role="status" data-phase={phase}>
      {phase === "pending" && <Spinner />}
      {phase === "confirmed" && <Check />}
      <span class="hidden">{{ idle: "", pending: "Pending", confirmed: "Confirmed", failed: "" }[phase]}</span>
    </span>
  );
}

/** Why a change went back, a warning about one that held, why the control is disabled, or else `help`. */
export function Note({
  control: { outcome, blocked, noteId },
  help,
}: {
  control: Control;
  help?: string;
}): JSX.Element | null {
  const message = "message" in outcome ? outcome.message : "";
  if (message !== "")
    return (
      <p id={noteId} class={`note ${outcome.phase === "failed" ? "bad" : "warn"}`} role="alert">
        {message}
      </p>
    );
  return (
    <p id={noteId} class="note">
      {blocked ?? help}
    </p>
  );
}
