import type { DeviceSnapshot } from "@hvac/hub";
import type { ReadonlySignal } from "@preact/signals";
import { ChevronRight, Info } from "lucide-preact";
import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { hasControls, shownType, withRole } from "../capabilities.js";
import { circuitsOf, type ShownCircuit } from "../circuits.js";
import { Choice, Stepper, Switch } from "../controls/inputs.js";
import { ControlRow } from "../controls/row.js";
import { Mark, Note, useControl, type ControlProps } from "../controls/use-control.js";
import { formatNumber, formatValue, shownUnit, toShown } from "../format.js";
import { hasAutomation } from "../hub/automation.js";
import { deviceLink } from "../route.js";
import { TypeBadge } from "../ui/icons.js";
import { AutomationLines } from "./automation-lines.js";
import { isStale, Notices } from "./notices.js";
import { detailsOf, layoutOf, statusOf, toneOf, toneOfCircuit } from "./summary.js";
import { TimerButton } from "./timer.js";
import { WaitingNotice } from "./waiting.js";

const unbroken = (text: string): string => text.replaceAll(" ", "\u00a0");

function Power(props: ControlProps): JSX.Element {
  const control = useControl(props);
  return (
    <>
      <span class="power">
        <Mark outcome={control.outcome} />
        <Switch property={props.property} control={control} />
      </span>
      <Note control={control} />
    </>
  );
}

function Reading({ device, property }: ControlProps): JSX.Element {
  const value = device.state[property.name];
  return (
    <p class="reading">
      <span class="caption">{property.label}</span>
      {typeof value === "number" ? (
        <strong>
          {formatNumber(toShown(property, value))}
          <small>{shownUnit(property)}</small>
        </strong>
      ) : (
        <strong class="word">{formatValue(property, value)}</strong>
      )}
    </p>
  );
}

function Target(props: ControlProps): JSX.Element {
  const control = useControl(props);
  return (
    <>
      <div class="target">
        <span class="caption">
          {props.property.circuit ? "Water set to" : "Set to"}
          <Mark outcome={control.outcome} />
        </span>
        <Stepper property={props.property} control={control} />
      </div>
      <Note control={control} />
    </>
  );
}

function MainChoice(props: ControlProps): JSX.Element {
  const control = useControl(props);
  return (
    <div class="choice" data-phase={control.outcome.phase}>
      <span class="caption">
        {props.property.label}
        <Mark outcome={control.outcome} />
      </span>
      <Choice property={props.property} control={control} />
      <Note control={control} />
    </div>
  );
}

/** The rooms or the hot water of a heat pump. The temperatures are the water's. */
function CircuitPart({ device, circuit }: { device: DeviceSnapshot; circuit: ShownCircuit }): JSX.Element {
  const { mode, temperature, setpoint } = circuit;
  const tone = device.available ? toneOfCircuit(device.state[mode.name]) : "off";
  const Setpoint = setpoint?.writable ? Target : Reading;
  return (
    <div class="circuit" data-tone={tone}>
      {mode.writable ? <MainChoice device={device} property={mode} /> : <Reading device={device} property={mode} />}
      <div class="hero">
        {temperature && <Reading device={device} property={temperature} />}
        {setpoint && <Setpoint key={setpoint.name} device={device} property={setpoint} />}
      </div>
    </div>
  );
}

export interface CardProps {
  cell: ReadonlySignal<DeviceSnapshot>;
  isOnItsPage?: boolean;
  /** 3 under a room's heading. */
  headingLevel?: number;
}

/** What matters about a device. On its own page, the card has no link and leaves the name to the heading. */
export function Card({ cell, isOnItsPage, headingLevel }: CardProps): JSX.Element {
  const device = cell.value;
  const { waiting } = device.health;
  const titleId = useId();
  const { power, reading, target, choice, rows } = layoutOf(device);
  const fixedSetpoint = hasControls(device) ? undefined : withRole(device, "setpoint");
  const hasAnswered = Object.values(device.state).some((value) => value !== null);
  return (
    <article class="card" aria-labelledby={titleId} data-tone={toneOf(device)} data-stale={isStale(device)}>
      <header>
        <TypeBadge type={shownType(device)} />
        <div class="names">
          <h2 id={titleId} aria-level={headingLevel}>
            {isOnItsPage ? "Now" : <a href={deviceLink(device.id)}>{device.name}</a>}
          </h2>
          <p>{statusOf(device)}</p>
        </div>
        {power && hasAnswered && <Power device={device} property={power} />}
      </header>
      <Notices device={device} />
      {hasAnswered && (
        <>
          {(reading ?? target) && (
            <div class="hero">
              {reading && <Reading device={device} property={reading} />}
              {target && <Target device={device} property={target} />}
              {fixedSetpoint && device.capabilities?.class && <Reading device={device} property={fixedSetpoint} />}
            </div>
          )}
          {circuitsOf(device).map((circuit) => (
            <CircuitPart key={circuit.name} device={device} circuit={circuit} />
          ))}
          {choice && <MainChoice device={device} property={choice} />}
          {rows.map((property) => (
            <ControlRow key={property.name} device={device} property={property} />
          ))}
        </>
      )}
      {device.info.unverified && (
        <p class="notice">
          <Info />
          <span>
            <b>Unverified.</b> These readings may be wrong, so compare them with its own display.
            {!hasControls(device) && " It cannot be controlled from here."}
          </span>
        </p>
      )}
      {/* Below the controls, so that they do not move under a finger. */}
      {waiting && <WaitingNotice device={device} waiting={waiting} />}
      <AutomationLines device={device} />
      {(!isOnItsPage || hasAutomation.value) && (
        <footer>
          <span>{device.available && detailsOf(device).map(unbroken).join(" · ")}</span>
          {hasAutomation.value && <TimerButton device={device} />}
          {!isOnItsPage && (
            <a href={deviceLink(device.id)} aria-label={`More for ${device.name}`}>
              More
              <ChevronRight />
            </a>
          )}
        </footer>
      )}
    </article>
  );
}
