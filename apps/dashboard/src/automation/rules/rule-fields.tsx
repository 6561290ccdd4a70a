import type { Property } from "@hvac/hub";
import type { JSX } from "preact";
import { isTemperature, shownUnit } from "../../format.js";
import { DraftInput, SceneFields } from "../changes/changes-fields.js";
import { readQuantity, readValue } from "../changes/values.js";
import { asOption, deviceById } from "../devices.js";
import { NumberField, SelectField, TextField, type Option } from "../editing/fields.js";
import { formOf, readingsFor, targetsFor } from "./forms.js";
import {
  describeRule,
  durationInWords,
  shownThreshold,
  watchedBy,
  type ThresholdKey,
  type WrittenRule,
} from "./rule.js";

interface RuleProps {
  value: WrittenRule;
  onChange: (rule: WrittenRule) => void;
}

const WAITS = ["1m", "2m", "5m", "10m", "15m", "30m", "1h"].map((wait): Option => [wait, durationInWords(wait)]);
const THRESHOLDS: readonly ThresholdKey[] = ["above", "below", "rise", "clear"];

function Threshold({ value: rule, onChange, name }: RuleProps & { name: ThresholdKey }): JSX.Element {
  const { property } = watchedBy(rule);
  const clear = rule.below === undefined ? "Ends below" : "Ends above";
  const label = { above: "Above", below: "Below", rise: "Rises by", clear }[name];
  const required = name !== "clear";
  if (!property) {
    const change = (text: string | undefined): void =>
      onChange({ ...rule, [name]: text ?? (required ? "" : undefined) });
    return <TextField label={label} required={required} value={String(rule[name] ?? "")} onChange={change} />;
  }
  const unit = shownUnit(property);
  const change = (amount: number | undefined): void => {
    if (amount === undefined) onChange({ ...rule, [name]: required ? "" : undefined });
    else onChange({ ...rule, [name]: isTemperature(property) ? `${amount} ${unit}` : amount });
  };
  return (
    <NumberField
      label={unit ? `${label} (${unit})` : label}
      required={required}
      value={shownThreshold(rule, name)}
      onChange={change}
    />
  );
}

/** A bare threshold is in the unit of the reading, so it gets that unit before the rule moves to another reading. */
function withUnits(rule: WrittenRule, property: Property | undefined): WrittenRule {
  if (!property || !isTemperature(property)) return rule;
  const bare = THRESHOLDS.flatMap((key) => {
    const quantity = readQuantity(rule[key]);
    return quantity && !quantity.unit ? [[key, `${quantity.amount} ${property.unit ?? ""}`] as const] : [];
  });
  return { ...rule, ...Object.fromEntries(bare) };
}

/** Edits any rule. What has no field here, such as its priority, stays as it is. */
export function RuleFields(props: RuleProps): JSX.Element {
  const { value: rule, onChange } = props;
  const [form, { property, name }] = [formOf(rule), watchedBy(rule)];
  const isAlike = (other: Property): boolean => (property?.role ? other.role === property.role : other.name === name);
  const equals = property && rule.equals !== undefined ? readValue(property, rule.equals) : undefined;
  const hasBand = rule.above !== undefined || rule.below !== undefined;
  const act = (id: string): void => {
    const device = deviceById(id);
    onChange({ ...rule, set: { [id]: (device && form?.acts?.changes(device)) ?? {} } });
  };
  return (
    <>
      <SelectField
        label="Watch"
        options={readingsFor(form?.watches ?? isAlike)}
        value={rule.when}
        onChange={(when) => onChange({ ...withUnits(rule, property), when })}
      />
      {property && equals !== undefined && !(form && equals === true) && (
        <div class="row">
          <span class="label">{property.label}</span>
          <DraftInput property={property} value={equals} onChange={(next) => onChange({ ...rule, equals: next })} />
        </div>
      )}
      {rule.equals === undefined && (
        <div class="pair">
          {THRESHOLDS.filter((key) => (key === "clear" ? hasBand : rule[key] !== undefined)).map((key) => (
            <Threshold key={key} {...props} name={key} />
          ))}
        </div>
      )}
      <SelectField
        label="For at least"
        options={[["", "No wait (for frost, 10 min)"], ...WAITS]}
        value={rule.for}
        onChange={(wait) => onChange({ ...rule, for: wait || undefined })}
      />
      {form?.acts && (
        <SelectField
          label={form.acts.label}
          options={targetsFor(form).map(asOption)}
          value={Object.keys(rule.set ?? {})[0]}
          onChange={act}
        />
      )}
      {!form && (
        <SceneFields
          value={rule.set ?? {}}
          onChange={(set) => onChange({ ...rule, set: Object.keys(set).length > 0 ? set : undefined })}
        />
      )}
      <TextField
        label="Alert"
        required={!rule.set}
        placeholder={rule.set && "None"}
        value={rule.alert}
        onChange={(alert) => onChange({ ...rule, alert })}
      />
      <p class="notice info">{describeRule(rule).join(" ")}</p>
    </>
  );
}
