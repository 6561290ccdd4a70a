import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { EditForm } from "../editing/edit-form.js";
import { SelectField, type Option } from "../editing/fields.js";
import { useEdit, type SettingProps } from "../editing/use-edit.js";
import { browserTimeZone, useHubTime } from "../hub-time.js";

export function TimeZoneForm(setting: SettingProps<string>): JSX.Element {
  const edit = useEdit({ ...setting, empty: "", isEmpty: (zone) => zone === "" });
  const [now, own] = [useHubTime(), browserTimeZone()];
  const zones = useMemo(
    () => Intl.supportedValuesOf("timeZone").map((zone): Option => [zone, zone.replaceAll("_", " ")]),
    [],
  );
  return (
    <EditForm edit={edit} noun="time zone" savedLines={setting.saved.value ? [setting.saved.value] : []}>
      <SelectField
        label="The hub's zone"
        help={`Schedules and the tariff follow it, with its daylight saving. The hub's clock says ${now.text}.`}
        options={[["", "That of the hub's machine"], ...zones]}
        value={edit.value}
        onChange={edit.change}
      />
      {edit.value !== own && (
        <div class="actions">
          <button type="button" class="button wraps" onClick={() => edit.change(own)}>
            Use this browser's: {own.replaceAll("_", " ")}
          </button>
        </div>
      )}
    </EditForm>
  );
}
