import type { JSX } from "preact";
import { Select, Stepper, Switch } from "./inputs.js";
import { Mark, Note, useControl, type ControlProps } from "./use-control.js";

const INPUTS = { boolean: Switch, number: Stepper, enum: Select, text: undefined };

/** A labelled control for any writable property. */
export function ControlRow({ withHelp, ...props }: ControlProps & { withHelp?: boolean }): JSX.Element {
  const { device, property } = props;
  const control = useControl(props);
  const Input = INPUTS[property.type];
  const { waiting } = device.health;
  // The card also says why a change waits, but it may be scrolled out of view, so the row repeats the reason.
  const isHeld = waiting?.until && property.name in waiting.changes;
  const help = isHeld ? `This change waits because ${waiting.reason}.` : property.help;
  return (
    <div class="row">
      <span class="label">
        {property.label}
        <Mark outcome={control.outcome} />
      </span>
      {Input && <Input property={property} control={control} />}
      <Note control={control} help={withHelp ? help : undefined} />
    </div>
  );
}
