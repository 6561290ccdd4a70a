import { Plus } from "lucide-preact";
import type { JSX } from "preact";
import { words } from "../../format.js";
import { DAYS, describeDays } from "../days.js";
import { EditForm } from "../editing/edit-form.js";
import { Chips, NumberField, RemoveButton, TextField } from "../editing/fields.js";
import { useEdit, type SettingProps } from "../editing/use-edit.js";

interface Zone {
  /** Such as `22:00-06:00`. */
  readonly hours?: string;
  readonly days?: readonly string[];
  /** 1 is January. */
  readonly months?: readonly number[];
  readonly price?: number;
}

interface Tariff {
  readonly currency?: string;
  readonly price?: number;
  readonly from?: string;
  readonly zones?: readonly Zone[];
}

const MONTH_NAMES = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const MONTHS = MONTH_NAMES.map((_, index) => index + 1);
const monthName = (month: number): string => MONTH_NAMES[month - 1] ?? String(month);

const isEmpty = ({ currency, price, zones = [] }: Tariff): boolean =>
  !currency && price === undefined && zones.length === 0;

function describeTariff({ currency = "", price, from, zones = [] }: Tariff): string[] {
  const lines = zones.map(({ hours = "", days = DAYS, months, price }) =>
    [`${price} ${currency}`, describeDays(days), hours, ...(months ?? []).map(monthName)].join(", "),
  );
  return [`${price} ${currency} a kWh${from ? `, from ${from}` : ""}`, ...lines];
}

function ZoneFields(props: {
  zone: Zone;
  name: string;
  onChange: (zone: Zone) => void;
  onRemove: () => void;
}): JSX.Element {
  const { zone, name, onChange, onRemove } = props;
  // A time field has no 24:00, and the hub takes 00:00 for the same.
  const [from = "", to = ""] = (zone.hours ?? "00:00-00:00").replace("24:00", "00:00").split("-");
  return (
    <div class="part editor" role="group" aria-label={name}>
      <div class="part-head">
        <b>{name}</b>
        <RemoveButton label={`Remove ${name}`} onClick={onRemove} />
      </div>
      <div class="pair">
        <TextField
          label="From"
          type="time"
          required
          value={from}
          onChange={(time = "") => onChange({ ...zone, hours: `${time}-${to}` })}
        />
        <TextField
          label="Until"
          type="time"
          required
          value={to}
          onChange={(time = "") => onChange({ ...zone, hours: `${from}-${time}` })}
        />
      </div>
      <NumberField
        label="Price in these hours"
        required
        value={zone.price}
        onChange={(price) => onChange({ ...zone, price })}
      />
      <Chips
        label="Days"
        options={DAYS}
        chosen={zone.days ?? DAYS}
        show={words}
        onChange={(days) => onChange({ ...zone, days: days.length < DAYS.length ? days : undefined })}
      />
      <Chips
        label="Months"
        options={MONTHS}
        chosen={zone.months ?? MONTHS}
        show={monthName}
        onChange={(months) => onChange({ ...zone, months: months.length < MONTHS.length ? months : undefined })}
      />
    </div>
  );
}

export function TariffForm(setting: SettingProps<Tariff>): JSX.Element {
  const edit = useEdit<Tariff>({ ...setting, empty: {}, isEmpty });
  const tariff = edit.value;
  const { zones = [] } = tariff;
  const change = (part: Tariff): void => edit.change({ ...tariff, ...part });
  const required = !isEmpty(tariff);
  return (
    <EditForm edit={edit} noun="tariff" savedLines={setting.saved.value ? describeTariff(setting.saved.value) : []}>
      <div class="pair">
        <NumberField
          label="Price of a kWh"
          required={required}
          value={tariff.price}
          onChange={(price) => change({ price })}
        />
        <TextField
          label="Currency"
          required={required}
          placeholder="Such as EUR"
          suggestions={["EUR", "USD", "GBP", "CAD", "AUD", "CHF"]}
          value={tariff.currency}
          onChange={(currency) => change({ currency })}
        />
      </div>
      <TextField
        label="Valid from"
        type="date"
        help="Optional. Earlier days keep the cost that they had."
        value={tariff.from}
        onChange={(from) => change({ from })}
      />
      {zones.map((zone, index) => (
        <ZoneFields
          key={index}
          zone={zone}
          name={`Time of use ${index + 1}`}
          onChange={(next) => change({ zones: zones.with(index, next) })}
          onRemove={() => change({ zones: zones.toSpliced(index, 1) })}
        />
      ))}
      <div class="actions">
        <button type="button" class="button" onClick={() => change({ zones: [...zones, { hours: "22:00-06:00" }] })}>
          <Plus />
          Add hours with another price
        </button>
      </div>
    </EditForm>
  );
}
