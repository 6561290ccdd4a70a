import type { Changes, Scene } from "@hvac/automation";
import type { DeviceSnapshot, Property, Value } from "@hvac/hub";
import { Fragment, type JSX } from "preact";
import { useId } from "preact/hooks";
import { shownType } from "../../capabilities.js";
import { Select, Stepper, Switch } from "../../controls/inputs.js";
import { ScaldNotice } from "../../controls/scald.js";
import { words } from "../../format.js";
import { Command } from "../../hub/commands.js";
import { TypeBadge } from "../../ui/icons.js";
import { allDevices, asOption, deviceById, nameOf } from "../devices.js";
import { AddMenu, RemoveButton } from "../editing/fields.js";
import {
  describeChanges,
  presentChanges,
  presentValue,
  propertyNamed,
  readValue,
  settable,
  without,
  type Typed,
} from "./values.js";

const INPUTS = { boolean: Switch, number: Stepper, enum: Select, text: undefined };

/** Lets a device's control edit a draft. Nothing is sent to the device. */
class DraftCommand extends Command {
  readonly #property: Property;
  readonly #onChange: (typed: Typed) => void;

  constructor(property: Property, onChange: (typed: Typed) => void) {
    super("", property.name);
    this.#property = property;
    this.#onChange = onChange;
  }

  override request(value: Value, { unit = "" } = {}): void {
    if (value === null) return;
    // A temperature is kept in the unit in which it was chosen, so that it reads back the same.
    this.#onChange(unit === "" || unit === this.#property.unit ? value : `${String(value)} ${unit}`);
  }
}

/** The usual control of a property, for a value in the property's own unit. */
export function DraftInput(props: {
  property: Property;
  value: Typed;
  onChange: (typed: Typed) => void;
}): JSX.Element | null {
  const { property, value, onChange } = props;
  const [noteId, Input] = [useId(), INPUTS[property.type]];
  const command = new DraftCommand(property, onChange);
  const control = { command, outcome: command.outcome.peek(), value, isDisabled: false, blocked: undefined, noteId };
  return Input ? <Input property={property} control={control} /> : null;
}

function firstValue(device: DeviceSnapshot, property: Property): Typed {
  if (property.type === "boolean") return true;
  return presentValue(device, property) ?? property.options?.[0] ?? property.min ?? 0;
}

interface ChangesProps {
  /** Unset if the hub has no such device. */
  device: DeviceSnapshot | undefined;
  value: Changes;
  onChange: (changes: Changes) => void;
}

/** A row for each change. One that has no control here is shown as it was written, and kept. */
export function ChangesFields({ device, value: changes, onChange }: ChangesProps): JSX.Element {
  const used = new Set(Object.keys(changes).map((name) => propertyNamed(device, name)));
  const unused = device ? settable(device).filter((property) => !used.has(property)) : [];
  const add = (name: string): void => {
    const property = propertyNamed(device, name);
    if (device && property) onChange({ ...changes, [name]: firstValue(device, property) });
  };
  return (
    <div class="changes">
      {Object.entries(changes).map(([name, typed]) => {
        const property = propertyNamed(device, name);
        const value = property && readValue(property, typed);
        const label = property?.label ?? words(name);
        return (
          <Fragment key={name}>
            <div class="change">
              <span>{label}</span>
              {property && value !== undefined ? (
                <DraftInput
                  property={property}
                  value={value}
                  onChange={(next) => onChange({ ...changes, [name]: next })}
                />
              ) : (
                <span class="quiet">{String(typed)}</span>
              )}
              <RemoveButton label={`Leave ${label} alone`} onClick={() => onChange(without(changes, name))} />
            </div>
            <ScaldNotice device={device} property={property} value={value} />
          </Fragment>
        );
      })}
      <AddMenu label="Add a setting" options={unused.map(({ name, label }) => [name, label])} onAdd={add} />
    </div>
  );
}

/** Changes for several devices. */
export function SceneFields({
  value: scene,
  onChange,
}: {
  value: Scene;
  onChange: (scene: Scene) => void;
}): JSX.Element {
  const others = allDevices().filter((device) => !Object.hasOwn(scene, device.id) && settable(device).length > 0);
  const add = (id: string): void => {
    const device = deviceById(id);
    if (device) onChange({ ...scene, [id]: presentChanges(device) });
  };
  return (
    <>
      {Object.entries(scene).map(([id, changes]) => {
        const device = deviceById(id);
        return (
          <div key={id} class="part" role="group" aria-label={nameOf(id)}>
            <div class="part-head">
              <TypeBadge type={device ? shownType(device) : "other"} />
              <b>{nameOf(id)}</b>
              <RemoveButton label={`Leave ${nameOf(id)} out`} onClick={() => onChange(without(scene, id))} />
            </div>
            <ChangesFields device={device} value={changes} onChange={(next) => onChange({ ...scene, [id]: next })} />
          </div>
        );
      })}
      <AddMenu label="Add a device" options={others.map(asOption)} onAdd={add} />
    </>
  );
}

export const describeScene = (scene: Scene): string[] =>
  Object.entries(scene).map(([id, changes]) => `${nameOf(id)}: ${describeChanges(deviceById(id), changes)}`);
