import type { LayerKind, RoomStatus } from "@hvac/automation";
import type { DeviceSnapshot } from "@hvac/hub";
import { AppWindow, CalendarClock, Hand, Hourglass, Plane, ShieldAlert, Thermometer } from "lucide-preact";
import { Timer, TriangleAlert, Workflow, type LucideIcon } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { withRole } from "../capabilities.js";
import { changesInWords } from "../changes.js";
import { formatValue } from "../format.js";
import { api, devicePath } from "../hub/api.js";
import { automationOf } from "../hub/automation.js";
import { connection, nameOf } from "../hub/house.js";
import { useAction } from "../ui/hooks.js";
import { Problem } from "../ui/parts.js";
import { rulingInWords, timerInWords } from "./ruling.js";

const LAYER_ICONS: Record<LayerKind, LucideIcon> = {
  protection: ShieldAlert,
  window: AppWindow,
  rule: Workflow,
  timer: Timer,
  hold: Hand,
  away: Plane,
  schedule: CalendarClock,
  person: Hand,
};

function regulationInWords(device: DeviceSnapshot, { state, sensor, unitSetpoint, unit }: RoomStatus): string {
  const setpoint = withRole(device, "setpoint");
  const shown = setpoint && unitSetpoint !== null && formatValue({ ...setpoint, unit }, unitSetpoint);
  const unitSet = shown ? `; unit set to ${shown.replace(" ", "\u00a0")}` : "";
  if (state === "sensorLost") return `No reading from ${nameOf(sensor)}${unitSet}`;
  if (state === "resting") return `Not following ${nameOf(sensor)} after a change at the device${unitSet}`;
  return `Following ${nameOf(sensor)}${unitSet}`;
}

interface LineProps {
  icon: LucideIcon;
  text: string;
  isWarning?: boolean;
  children?: ComponentChildren;
}

function Line({ icon: Icon, text, isWarning, children }: LineProps): JSX.Element {
  return (
    <li data-warning={isWarning}>
      <Icon />
      <span>{text}</span>
      {children}
    </li>
  );
}

interface AutomationLinesProps {
  device: DeviceSnapshot;
  /** Leaves out what holds on any ordinary day: that the schedule rules, and that a sensor is followed. */
  hidesRoutine?: boolean;
}

/** What rules a device and until when, and what else the hub is doing with it. */
export function AutomationLines({ device, hidesRoutine }: AutomationLinesProps): JSX.Element | null {
  const { run, error } = useAction();
  const status = automationOf(device.id).value;
  if (!status) return null;
  const { timer, canResume, owed, warnings } = status;
  // The timer's own line says the same.
  const hiddenLayers = hidesRoutine ? ["timer", "schedule"] : ["timer"];
  const hiddenStates = hidesRoutine ? ["idle", "regulating"] : ["idle"];
  const ruling = hiddenLayers.includes(status.ruling?.layer ?? "") ? null : status.ruling;
  const regulation = hiddenStates.includes(status.regulation?.state ?? "") ? null : status.regulation;
  const isOwed = !device.available && Object.keys(owed).length > 0;
  if (!ruling && !timer && !regulation && !isOwed && warnings.length === 0) return null;

  const action = (text: string, label: string, method: string, path: string): JSX.Element => (
    <button
      type="button"
      aria-label={label}
      disabled={connection.value !== "live"}
      onClick={() => run(() => api(method, `${devicePath(device.id)}/${path}`))}
    >
      {text}
    </button>
  );
  const resume = canResume && action("Resume", "Resume", "POST", "resume");
  // "Resume" stands beside what it ends. Beside a window or a rule, it would seem to end that.
  const resumeAt = ruling?.layer === "hold" ? "ruling" : regulation?.state === "resting" ? "regulation" : "own line";
  return (
    <>
      <ul class="automation-lines">
        {ruling && (
          <Line icon={LAYER_ICONS[ruling.layer]} text={rulingInWords(device, ruling)}>
            {resumeAt === "ruling" && resume}
          </Line>
        )}
        {timer && (
          <Line icon={Timer} text={timerInWords(device, timer)}>
            {action("Cancel", "Cancel timer", "DELETE", "timer")}
          </Line>
        )}
        {resume && resumeAt === "own line" && (
          <Line icon={Hand} text="An earlier change by hand still holds">
            {resume}
          </Line>
        )}
        {regulation && (
          <Line
            icon={Thermometer}
            text={regulationInWords(device, regulation)}
            isWarning={regulation.state === "sensorLost"}
          >
            {resumeAt === "regulation" && resume}
          </Line>
        )}
        {isOwed && <Line icon={Hourglass} text={`To be sent when it is back: ${changesInWords(device, owed)}`} />}
        {warnings.map((warning) => (
          <Line key={warning} icon={TriangleAlert} text={warning} isWarning />
        ))}
      </ul>
      <Problem>{error}</Problem>
    </>
  );
}
