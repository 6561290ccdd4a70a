import type { DeviceSnapshot, Property } from "@hvac/hub";
import { ChevronRight } from "lucide-preact";
import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { shownType, TYPE_NAMES, withRole } from "../capabilities.js";
import { circuitsOf, type ShownCircuit } from "../circuits.js";
import { Select, Stepper, Switch, type InputProps } from "../controls/inputs.js";
import { Mark, Note, useControl, type ControlProps } from "../controls/use-control.js";
import { formatValue } from "../format.js";
import { deviceLink } from "../route.js";
import { TypeBadge } from "../ui/icons.js";
import { AutomationLines } from "./automation-lines.js";
import type { CardProps } from "./card.js";
import { briefly, happeningOf } from "./happening.js";
import { isStale, Notices } from "./notices.js";
import { layoutOf, toneOf, toneOfCircuit } from "./summary.js";
import { WaitingNotice } from "./waiting.js";

function Quick({ input: Input, ...props }: ControlProps & { input: (props: InputProps) => JSX.Element }): JSX.Element {
  const control = useControl(props);
  return (
    <>
      <div class="quick">
        <Input property={props.property} control={control} />
        <Mark outcome={control.outcome} />
      </div>
      <Note control={control} />
    </>
  );
}

function Status(props: { device: DeviceSnapshot; reading: Property | undefined; text: string }): JSX.Element {
  const { device, reading, text } = props;
  const value = (reading && device.state[reading.name]) ?? null;
  return (
    <p>
      {reading && value !== null && (
        <strong>
          <span class="hidden">{reading.label} </span>
          {typeof value === "number" ? briefly(reading, value) : formatValue(reading, value)}{" "}
        </strong>
      )}
      {text}
    </p>
  );
}

function CircuitLine({ device, circuit }: { device: DeviceSnapshot; circuit: ShownCircuit }): JSX.Element {
  const { mode, temperature, setpoint } = circuit;
  const value = device.state[mode.name];
  const text = value === "heat" || value === "cool" ? `Set to ${value}` : formatValue(mode, value);
  // There is no space for the reading's caption here, and "Rooms 35°" would read as the temperature of the air.
  const label = circuit.name === "rooms" ? "Water for the rooms" : mode.label;
  return (
    <div class="line" data-tone={device.available ? toneOfCircuit(value) : "off"}>
      <div class="names">
        {label}
        <Status device={device} reading={temperature} text={text} />
      </div>
      {setpoint?.writable && <Quick key={setpoint.name} device={device} property={setpoint} input={Stepper} />}
    </div>
  );
}

function statusOf(device: DeviceSnapshot): string {
  const timeLeft = withRole(device, "timeLeft");
  const left = timeLeft && device.available && device.state[timeLeft.name];
  const parts = [happeningOf(device), left && `${formatValue(timeLeft, left)} left`];
  return [...parts, device.info.unverified && "Unverified"].filter(Boolean).join(" · ");
}

/** A device in one line of a phone's screen, with its setpoint and power. The rest is on its page. */
export function CompactCard({ cell, headingLevel }: CardProps): JSX.Element {
  const device = cell.value;
  const { waiting } = device.health;
  const titleId = useId();
  const { power, reading, target, choice } = layoutOf(device);
  const hasAnswered = Object.values(device.state).some((value) => value !== null);
  const type = shownType(device);
  return (
    <article class="card compact" aria-labelledby={titleId} data-tone={toneOf(device)} data-stale={isStale(device)}>
      <div class="line">
        <div class="names">
          <h2 id={titleId} aria-level={headingLevel}>
            <TypeBadge type={type} />
            <a href={deviceLink(device.id)}>{device.name}</a>
            <ChevronRight />
          </h2>
          <Status device={device} reading={reading} text={statusOf(device) || (reading ? "" : TYPE_NAMES[type])} />
        </div>
        {hasAnswered && target && <Quick device={device} property={target} input={Stepper} />}
        {hasAnswered && !target && choice && <Quick device={device} property={choice} input={Select} />}
        {hasAnswered && power && <Quick device={device} property={power} input={Switch} />}
      </div>
      {hasAnswered &&
        circuitsOf(device).map((circuit) => <CircuitLine key={circuit.name} device={device} circuit={circuit} />)}
      <Notices device={device} />
      {waiting && <WaitingNotice device={device} waiting={waiting} />}
      <AutomationLines device={device} hidesRoutine />
    </article>
  );
}
