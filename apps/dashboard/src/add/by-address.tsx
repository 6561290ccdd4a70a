import type { DeviceKind, DeviceSpec, FormField } from "@hvac/hub";
import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { MAX_NAME_LENGTH } from "../hub/api.js";
import { hubInfo } from "../hub/house.js";
import { useAction, useFetched } from "../ui/hooks.js";
import { onSubmit, Panel, Problem, Spinner } from "../ui/parts.js";
import { WhyNotAdded } from "./found.js";
import { save, testAndAdd, type NotAdded } from "./requests.js";

/** A kind of device as `/api/kinds` lists it. */
interface Kind extends DeviceKind {
  readonly fields: readonly (FormField & { readonly secret: boolean })[];
}

/** A driver may have an option named like one of the form's own inputs, such as `address`. */
const inputName = (option: string): string => `option.${option}`;

function toUrl({ kind, schemes, address: { hostPortScheme } }: Kind, address: string): string {
  if (address.includes("://")) return address;
  const isHostAndPort = /^[\w.-]+:\d+/.test(address);
  return `${(isHostAndPort ? hostPortScheme : undefined) ?? schemes?.[0] ?? kind}://${address}`;
}

/** What was typed, as a device. An input that was left empty leaves its option at the default. */
function toSpec(kind: Kind, typed: (name: string) => string): DeviceSpec {
  const options = kind.fields.map(({ option }) => [option, typed(inputName(option))] as const);
  return {
    ...Object.fromEntries(options.filter(([, value]) => value !== "")),
    url: toUrl(kind, typed("address")),
    name: typed("name") || undefined,
  };
}

interface InputProps extends Omit<FormField, "option"> {
  readonly name: string;
  readonly secret?: boolean;
}

export function Input({ name, label, hint, required, secret }: InputProps): JSX.Element {
  const hintId = useId();
  const attributes = { name, required, spellcheck: false, "aria-describedby": hint ? hintId : undefined };
  return (
    <div>
      <label class="field">
        {required ? label : `${label} (optional)`}
        {secret ? (
          // "new-password" keeps the browser from filling in the hub's own token.
          <input {...attributes} type="password" autocomplete="new-password" />
        ) : (
          <input {...attributes} autocapitalize="off" />
        )}
      </label>
      {hint && (
        <p id={hintId} class="note">
          {hint}
        </p>
      )}
    </div>
  );
}

function Form({ kinds }: { kinds: readonly Kind[] }): JSX.Element | null {
  const { run, isBusy, error } = useAction();
  const [chosen, setChosen] = useState<string>();
  const [notAdded, setNotAdded] = useState<NotAdded>();
  const kind = kinds.find(({ kind }) => kind === chosen) ?? kinds[0];
  if (!kind) return null;
  const add = async (spec: DeviceSpec): Promise<void> => {
    setNotAdded(undefined);
    setNotAdded(await testAndAdd(spec));
  };
  return (
    <>
      <form onInput={() => setNotAdded(undefined)} onSubmit={onSubmit((typed) => run(() => add(toSpec(kind, typed))))}>
        <label class="field">
          Kind
          <select onChange={(event) => setChosen(event.currentTarget.value)}>
            {kinds.map(({ kind, label }) => (
              <option key={kind} value={kind}>
                {label}
              </option>
            ))}
          </select>
        </label>
        <Input name="address" label="Address" hint={kind.address.hint} required />
        {/* The key holds the kind, so that a secret typed for one vendor is not sent to another. */}
        {kind.fields.map(({ option, ...field }) => (
          <Input key={`${kind.kind} ${option}`} name={inputName(option)} {...field} />
        ))}
        <label class="field">
          Name (optional)
          <input name="name" maxLength={MAX_NAME_LENGTH} placeholder="Bedroom" />
        </label>
        <div class="actions">
          <button class="button primary">
            {isBusy && <Spinner />}
            {isBusy ? "Testing…" : "Test and add"}
          </button>
          {notAdded?.units.length === 0 && (
            <button type="button" class="button" onClick={() => run(() => save(notAdded.spec))}>
              Add anyway
            </button>
          )}
        </div>
      </form>
      <Problem>{error}</Problem>
      <WhyNotAdded outcome={notAdded} />
    </>
  );
}

/** The form for adding a device by hand. The hub's drivers say which kinds there are, and what each one asks for. */
export function ByAddress(): JSX.Element {
  const { data: kinds, error } = useFetched<Kind[]>("api/kinds");
  return (
    <Panel title="Add by address">
      <p class="quiet">For a device on a VLAN or a cable, or a hub in Docker.</p>
      {hubInfo.value?.simulated && (
        <p class="notice warn">Even in the demo, a real device’s address controls that device.</p>
      )}
      {kinds ? <Form kinds={kinds} /> : <Problem>{error}</Problem>}
    </Panel>
  );
}
