import { X } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";

export type Option = readonly [value: string, label: string];

interface FieldProps<Value> {
  label: string;
  value: Value | undefined;
  help?: string | undefined;
  required?: boolean;
}

/** The help stands outside the label, so that it is not read out as the field's name. */
function Labelled(props: {
  id: string;
  label: string;
  help: string | undefined;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class="field">
      <label for={props.id}>{props.label}</label>
      {props.children}
      <p id={`${props.id}-help`} class="note">
        {props.help}
      </p>
    </div>
  );
}

interface TextProps extends FieldProps<string> {
  type?: "text" | "time" | "date" | "url" | "password";
  placeholder?: string;
  suggestions?: readonly string[];
  /** An empty field gives `undefined`. */
  onChange: (value: string | undefined) => void;
}

export function TextField({
  label,
  value,
  help,
  suggestions,
  onChange,
  type = "text",
  ...rest
}: TextProps): JSX.Element {
  const id = useId();
  return (
    <Labelled id={id} label={label} help={help}>
      <input
        {...rest}
        id={id}
        {...(type === "password" ? { type } : { type, list: suggestions && `${id}-list` })}
        aria-describedby={`${id}-help`}
        autocomplete={type === "password" ? "new-password" : "off"}
        value={value ?? ""}
        onInput={({ currentTarget }) => onChange(currentTarget.value || undefined)}
      />
      {suggestions && (
        <datalist id={`${id}-list`}>
          {suggestions.map((suggestion) => (
            <option key={suggestion} value={suggestion} />
          ))}
        </datalist>
      )}
    </Labelled>
  );
}

export function NumberField(
  props: FieldProps<number> & { onChange: (value: number | undefined) => void },
): JSX.Element {
  const { label, value, help, required, onChange } = props;
  const [id, input] = [useId(), useRef<HTMLInputElement>(null)];
  // The text is left alone while it means the value, so that "0.10" can be typed on the way to "0.105".
  useLayoutEffect(() => {
    if (input.current && !Object.is(input.current.valueAsNumber, value ?? NaN))
      input.current.value = String(value ?? "");
  }, [value]);
  return (
    <Labelled id={id} label={label} help={help}>
      <input
        ref={input}
        id={id}
        type="number"
        step="any"
        aria-describedby={`${id}-help`}
        required={required}
        onInput={({ currentTarget: { valueAsNumber } }) => onChange(isNaN(valueAsNumber) ? undefined : valueAsNumber)}
      />
    </Labelled>
  );
}

/** A value that is not among the options, as one written by hand may be, is offered too. */
export function SelectField(
  props: FieldProps<string> & { options: readonly Option[]; onChange: (value: string) => void },
): JSX.Element {
  const { label, value = "", help, options, onChange } = props;
  const id = useId();
  const all: readonly Option[] = options.some(([option]) => option === value) ? options : [[value, value], ...options];
  return (
    <Labelled id={id} label={label} help={help}>
      <select
        id={id}
        aria-describedby={`${id}-help`}
        value={value}
        onChange={({ currentTarget }) => onChange(currentTarget.value)}
      >
        {all.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </Labelled>
  );
}

/** A list from which one more thing is picked. It is not shown once nothing is left to pick. */
export function AddMenu(props: {
  label: string;
  options: readonly Option[];
  onAdd: (value: string) => void;
}): JSX.Element | null {
  const add = ({ currentTarget: select }: { currentTarget: HTMLSelectElement }): void => {
    props.onAdd(select.value);
    select.value = "";
  };
  return props.options.length === 0 ? null : (
    <select class="add-menu" aria-label={props.label} onChange={add}>
      <option value="">{props.label}…</option>
      {props.options.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function Toggle(props: { label: string; isOn: boolean; onChange: (isOn: boolean) => void }): JSX.Element {
  const { label, isOn, onChange } = props;
  return (
    <button
      type="button"
      class="switch"
      role="switch"
      aria-label={label}
      aria-checked={isOn}
      onClick={() => onChange(!isOn)}
    />
  );
}

export const RemoveButton = ({ label, onClick }: { label: string; onClick: () => void }): JSX.Element => (
  <button type="button" class="icon-button" aria-label={label} onClick={onClick}>
    <X />
  </button>
);

interface ChipsProps<Choice> {
  label: string;
  options: readonly Choice[];
  chosen: readonly Choice[];
  show: (option: Choice) => string;
  onChange: (chosen: Choice[]) => void;
}

/** One or more of a few options. The last one chosen cannot be let go. */
export function Chips<Choice extends string | number>(props: ChipsProps<Choice>): JSX.Element {
  const { label, options, chosen, show, onChange } = props;
  const toggle = (tapped: Choice): void => {
    const next = options.filter((option) => chosen.includes(option) !== (option === tapped));
    if (next.length > 0) onChange(next);
  };
  return (
    <div class="option-chips" role="group" aria-label={label} data-count={options.length}>
      {options.map((option) => (
        <button key={option} type="button" aria-pressed={chosen.includes(option)} onClick={() => toggle(option)}>
          {show(option)}
        </button>
      ))}
    </div>
  );
}

interface ConfirmProps {
  label: string;
  question: string;
  /** The button that goes ahead. */
  answer: string;
  onConfirm: () => void;
  children: ComponentChildren;
}

/** A button that asks before it acts. */
export function Confirm({ label, question, answer, onConfirm, children }: ConfirmProps): JSX.Element {
  const [id, dialog] = [useId(), useRef<HTMLDialogElement>(null)];
  const confirm = (): void => {
    dialog.current?.close();
    onConfirm();
  };
  return (
    <>
      <button type="button" class="button" onClick={() => dialog.current?.showModal()}>
        {label}
      </button>
      <dialog ref={dialog} class="confirm" aria-labelledby={id}>
        <h2 id={id}>{question}</h2>
        <p class="quiet">{children}</p>
        <div class="actions">
          <button type="button" class="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button type="button" class="button danger" onClick={confirm}>
            {answer}
          </button>
        </div>
      </dialog>
    </>
  );
}
