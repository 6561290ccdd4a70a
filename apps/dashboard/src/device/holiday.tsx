import type { JSX } from "preact";
import { Mark, Note, useControl, type ControlProps } from "../controls/use-control.js";
import { formatValue } from "../format.js";
import { onSubmit, Panel } from "../ui/parts.js";

export function Holiday(props: ControlProps): JSX.Element {
  const { device, property } = props;
  const control = useControl(props);
  const daysLeft = device.state[property.name];
  return (
    <Panel title="Holiday" aside={<Mark outcome={control.outcome} />}>
      <p class="quiet">
        {daysLeft
          ? `On holiday: ${formatValue(property, daysLeft)} left.`
          : "The unit counts the days down, then goes back to normal."}
      </p>
      <form
        class="actions"
        onSubmit={onSubmit((field) => control.command.request(daysLeft ? 0 : Number(field("days"))))}
      >
        {!daysLeft && (
          <label class="field inline">
            Days away
            <input name="days" type="number" min={1} max={property.max} defaultValue="7" required />
          </label>
        )}
        <button key="submit" class="button" disabled={control.isDisabled}>
          {daysLeft ? "End holiday" : "Start holiday"}
        </button>
      </form>
      <Note control={control} />
    </Panel>
  );
}
