import type { JSX } from "preact";
import { Select, Stepper, Switch } from "./inputs.js";
import { Mark, Note, useControl, type ControlProps } from "./use-control.js";

const INPUTS = { boolean: Switch, number: Stepper, enum: Select, text: undefined };

/** A labelled control for any writable property. */
export function ControlRow({ withHelp, ...props }: ControlProps & { withHelp?: boolean }): JSX.Element {
  const { property } = props;
  const control = useControl(props);
  const Input = INPUTS[property.type];
  return (
    <div class="row">
      <span class="label">
        {property.label}
        <Mark outcome={control.outcome} />
      </span>
      {Input && <Input property={property} control={control} />}
      <Note control={control} help={withHelp ? property.help : undefined} />
    </div>
  );
}
