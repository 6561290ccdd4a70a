import type { JSX } from "preact";
import { Mark, Note, useControl, type ControlProps } from "../controls/use-control.js";
import { formatValue } from "../format.js";
import { hasAutomation } from "../hub/automation.js";
import { onSubmit, Panel } from "../ui/parts.js";

/** An Urban reports only that a holiday is on (1) or off (0). */
const countsDays = ({ device }: ControlProps): boolean => device.info.model !== "Urban";

function explain(props: ControlProps): string {
  const daysLeft = props.device.state[props.property.name];
  if (countsDays(props))
    return daysLeft
      ? `On holiday: ${formatValue(props.property, daysLeft)} left.`
      : "The unit counts the days down, then goes back to normal.";
  const advice = "This unit shows no countdown, so end the holiday here when you are back.";
  if (daysLeft) return `On holiday. ${advice}`;
  return hasAutomation.value ? `${advice} To have the hub end it on a date, use Away on the home page.` : advice;
}

export function Holiday(props: ControlProps): JSX.Element {
  const { device, property } = props;
  const control = useControl(props);
  const isOn = Boolean(device.state[property.name]);
  const asksDays = !isOn && countsDays(props);
  // Nobody knows whether an Urban counts days without showing them. The longest holiday stays on either way.
  const openEnded = property.max ?? 1;
  return (
    <Panel title="Holiday" aside={<Mark outcome={control.outcome} />}>
      <p class="quiet">{explain(props)}</p>
      <form
        class="actions"
        onSubmit={onSubmit((field) => control.command.request(asksDays ? Number(field("days")) : isOn ? 0 : openEnded))}
      >
        {asksDays && (
          <label class="field inline">
            Days away
            <input name="days" type="number" min={1} max={property.max} defaultValue="7" required />
          </label>
        )}
        <button key="submit" class="button" disabled={control.isDisabled}>
          {isOn ? "End holiday" : "Start holiday"}
        </button>
      </form>
      <Note control={control} />
    </Panel>
  );
}
