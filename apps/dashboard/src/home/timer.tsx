import type { DeviceSnapshot, Property } from "@hvac/hub";
import { Timer } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { circuitControls } from "../circuits.js";
import { scaleOf } from "../controls/inputs.js";
import { canScald, ScaldNotice, setsTapWater, useScaldQuestion } from "../controls/scald.js";
import { formatNumber, shownUnit, toShown, words } from "../format.js";
import { api, devicePath } from "../hub/api.js";
import { automationOf } from "../hub/automation.js";
import { connection } from "../hub/house.js";
import { useAction } from "../ui/hooks.js";
import { onSubmit, Problem, Segments, Spinner } from "../ui/parts.js";
import { Sheet } from "../ui/sheet.js";
import { timerInWords } from "./ruling.js";
import { layoutOf } from "./summary.js";

type Kind = "Off in" | "On in" | "This for";

const QUICK_LENGTHS = ["30 min", "1 h", "2 h", "4 h"];
/** A longer list than this is no help to a thumb. */
const MAX_CHOICES = 200;

/** Automation never switches a water heater off. */
const switchOf = (device: DeviceSnapshot): Property | undefined =>
  device.capabilities?.class === "waterHeater" ? undefined : layoutOf(device).power;

/** What "This for" can set. */
function settingsOf(device: DeviceSnapshot): Property[] {
  const { target, choice, rows } = layoutOf(device);
  const isListable = (property: Property): boolean => {
    const { min, max, step } = scaleOf(property);
    return property.type === "number" ? (max - min) / step <= MAX_CHOICES : property.type !== "text";
  };
  const settings = [target, choice, ...rows, ...circuitControls(device), switchOf(device)];
  return settings.filter((property) => property !== undefined).filter(isListable);
}

/** The values of a property, as they are sent and shown, and the one to begin with. */
function choicesOf({ state }: DeviceSnapshot, property: Property): { choices: [string, string][]; first: string } {
  const value = state[property.name];
  if (property.type !== "number") {
    const all = property.type === "boolean" ? ["on", "off"] : (property.options ?? []);
    // Automation never stops a heat pump's hot water.
    const options = property.circuit?.name === "tank" ? all.filter((option) => option !== "off") : all;
    const wanted = property.type === "boolean" ? (value ? "off" : "on") : value;
    const first = options.find((option) => option === wanted) ?? options[0] ?? "";
    return { choices: options.map((option) => [option, words(option)]), first };
  }
  const { min, max, step } = scaleOf(property);
  const unit = shownUnit(property);
  const choices = Array.from({ length: Math.round((max - min) / step) + 1 }, (_, index): [string, string] => {
    const amount = Number((min + index * step).toFixed(3));
    return [`${amount} ${unit}`.trim(), `${formatNumber(amount)} ${unit}`];
  });
  const present = typeof value === "number" ? Math.round((toShown(property, value) - min) / step) : 0;
  return { choices, first: (choices[present] ?? choices[0])?.[0] ?? "" };
}

/** Whether a value in the viewer's unit would make tap water hotter than it is set now, and hot enough to scald. */
function raisesToScalding(device: DeviceSnapshot, property: Property, degrees: number): boolean {
  if (!setsTapWater(device, property) || !canScald(degrees, shownUnit(property))) return false;
  const present = device.state[property.name];
  return typeof present !== "number" || degrees > Math.round(toShown(property, present));
}

function TimerSheet({ device, onClose }: { device: DeviceSnapshot; onClose: () => void }): JSX.Element {
  const power = switchOf(device);
  const isOff = power !== undefined && device.state[power.name] === false;
  const [kind, setKind] = useState<Kind>(power ? (isOff ? "On in" : "Off in") : "This for");
  const [picked, setPicked] = useState<{ name?: string; value?: string }>({});
  const { run, isBusy, error } = useAction();
  const { ask, question } = useScaldQuestion("Set to");
  const settings = settingsOf(device);
  const setting = settings.find(({ name }) => name === picked.name) ?? settings[0];
  const { choices = [], first = "" } = setting ? choicesOf(device, setting) : {};
  const value = picked.value ?? first;
  const switchesOn = isOff && setting !== power;
  const running = automationOf(device.id).value?.timer;

  const start = (length: string): void => {
    const body =
      kind === "This for"
        ? { for: length, set: { ...(switchesOn && { [power.name]: true }), [setting?.name ?? ""]: value } }
        : { after: length, set: { [power?.name ?? ""]: kind === "On in" } };
    const send = (): void => run(() => api("PUT", `${devicePath(device.id)}/timer`, body).then(onClose));
    const degrees = parseFloat(value);
    if (kind === "This for" && setting && raisesToScalding(device, setting, degrees)) ask(degrees, send);
    else send();
  };
  return (
    <Sheet title={`Timer for ${device.name}`} onClose={onClose}>
      {power && (
        <Segments<Kind>
          label="Kind of timer"
          options={["Off in", "On in", "This for"]}
          value={kind}
          onChoose={setKind}
        />
      )}
      {kind === "This for" && (
        <>
          <div class="pair">
            <select
              aria-label="Setting"
              value={setting?.name}
              onChange={(event) => setPicked({ name: event.currentTarget.value })}
            >
              {settings.map(({ name, label }) => (
                <option key={name} value={name}>
                  {label}
                </option>
              ))}
            </select>
            <select
              aria-label="Value"
              value={value}
              onChange={(event) => setPicked({ ...picked, value: event.currentTarget.value })}
            >
              {choices.map(([sent, shown]) => (
                <option key={sent} value={sent}>
                  {shown}
                </option>
              ))}
            </select>
          </div>
          <ScaldNotice
            device={device}
            property={setting}
            value={parseFloat(value)}
            unit={setting && shownUnit(setting)}
          />
          <p class="note">{switchesOn ? "It switches on with this now" : "It changes now"}, and goes back after:</p>
        </>
      )}
      <div class="lengths" role="group" aria-label="Length">
        {QUICK_LENGTHS.map((length) => (
          <button key={length} type="button" class="button" onClick={() => start(length)}>
            {length}
          </button>
        ))}
      </div>
      <form class="actions" onSubmit={onSubmit((field) => start(field("length")))}>
        <input
          name="length"
          aria-label="Another length"
          placeholder="Or a length, such as 90 min"
          autocomplete="off"
          required
        />
        <button class="button primary">{isBusy && <Spinner />}Start</button>
      </form>
      {running && <p class="note">This replaces the running timer: {timerInWords(device, running)}.</p>}
      <Problem>{error}</Problem>
      {question}
    </Sheet>
  );
}

export function TimerButton({ device }: { device: DeviceSnapshot }): JSX.Element | null {
  const [isOpen, setOpen] = useState(false);
  if (settingsOf(device).length === 0) return null;
  return (
    <>
      <button
        type="button"
        class="timer-button"
        aria-haspopup="dialog"
        disabled={connection.value !== "live"}
        onClick={() => setOpen(true)}
      >
        <Timer />
        Timer
      </button>
      {isOpen && <TimerSheet device={device} onClose={() => setOpen(false)} />}
    </>
  );
}
