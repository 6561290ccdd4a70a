import type { Scene } from "@hvac/automation";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { api } from "../../hub/api.js";
import { useAction } from "../../ui/hooks.js";
import { Panel, Problem } from "../../ui/parts.js";
import { newlyScalding } from "../changes/hot-water.js";
import { draftAt, drafts, putDraft } from "./drafts.js";
import { EditForm } from "./edit-form.js";
import { Confirm, TextField, Toggle } from "./fields.js";
import { isConflict, useEdit, useSaved, writeSetting, type Edit, type Versioned } from "./use-edit.js";

/** A section of the configuration whose members have names: the scenes, or the rules. */
export interface Section<Value> {
  readonly path: string;
  readonly noun: string;
  readonly Fields: (props: { value: Value; onChange: (value: Value) => void }) => JSX.Element;
  readonly describe: (value: Value) => string[];
  /** What a member does to devices. */
  readonly changesOf: (value: Value) => Scene;
  /** For members that can be switched off without being deleted. */
  readonly enabled?: { read: (value: Value) => boolean; write: (value: Value, isOn: boolean) => Value };
  /** Shown under a member's description. */
  readonly Extra?: (props: { name: string }) => JSX.Element | null;
  /** A button beside Edit and Delete. */
  readonly Action?: (props: { name: string }) => JSX.Element | null;
}

interface Named<Value> {
  readonly name: string;
  readonly value: Value;
}

interface MemberProps<Value> {
  section: Section<Value>;
  name: string;
  /** Unset if it has been deleted elsewhere, and only a draft of it is left. */
  listed: Versioned<Value> | undefined;
  reload: () => Promise<void>;
}

const pathOf = (section: { path: string }, name: string): string => `${section.path}/${encodeURIComponent(name)}`;

function MemberForm<Value>(props: MemberProps<Value> & { listed: Versioned<Value>; onClose: () => void }): JSX.Element {
  const { section, name, listed, reload, onClose } = props;
  const edit = useEdit({ path: pathOf(section, name), saved: listed, reload, empty: {} as Value, onSaved: onClose });
  const savedLines = listed.value === null ? [] : section.describe(listed.value);
  const savedChanges = listed.value === null ? [] : [section.changesOf(listed.value)];
  const scalding = newlyScalding([section.changesOf(edit.value)], savedChanges);
  return (
    <EditForm edit={edit} noun={section.noun} savedLines={savedLines} scalding={scalding} onClose={onClose}>
      <section.Fields value={edit.value} onChange={edit.change} />
    </EditForm>
  );
}

/** The draft of a member that is gone. It reads the version of that absence, so that it can be saved again. */
function Orphan<Value>(props: MemberProps<Value> & { onClose: () => void }): JSX.Element {
  const { data, error, reload } = useSaved<Versioned<Value>>(pathOf(props.section, props.name));
  const reloadBoth = (): Promise<void> => reload().then(props.reload);
  return (
    <Panel title={props.name}>
      <Problem>{error}</Problem>
      {data && <MemberForm {...props} listed={data} reload={reloadBoth} />}
    </Panel>
  );
}

function Member<Value>(props: MemberProps<Value>): JSX.Element {
  const { section, name, listed, reload } = props;
  const { noun, enabled, Extra, Action } = section;
  const path = pathOf(section, name);
  const hasDraft = draftAt(path) !== undefined;
  const [isOpen, setOpen] = useState(hasDraft);
  const { run, error } = useAction();
  if (!listed?.value) return <Orphan {...props} onClose={() => setOpen(false)} />;
  const { value, version } = listed;
  if (isOpen || hasDraft)
    return (
      <Panel title={name}>
        <MemberForm {...props} listed={listed} onClose={() => setOpen(false)} />
      </Panel>
    );

  const write = (next: Value | null): void =>
    run(async () => {
      try {
        await writeSetting(path, next, version);
      } catch (thrown) {
        if (!isConflict(thrown)) throw thrown;
        await reload();
        throw new Error(`This ${noun} was changed elsewhere, so it was left as you now see it.`, { cause: thrown });
      }
      await reload();
    });
  const toggle = enabled && (
    <Toggle label={`Use ${name}`} isOn={enabled.read(value)} onChange={(isOn) => write(enabled.write(value, isOn))} />
  );
  return (
    <Panel title={name} aside={toggle}>
      <ul class="sentences">
        {section.describe(value).map((line, index) => (
          <li key={index}>{line}</li>
        ))}
      </ul>
      {Extra && <Extra name={name} />}
      <Problem>{error}</Problem>
      <div class="actions">
        {Action && <Action name={name} />}
        <button type="button" class="button" onClick={() => setOpen(true)}>
          Edit
        </button>
        <Confirm label="Delete" question={`Delete ${name}?`} answer={`Delete ${noun}`} onConfirm={() => write(null)}>
          It is taken out of the hub's configuration for good.
        </Confirm>
      </div>
    </Panel>
  );
}

function NewMember<Value>(props: {
  section: Section<Value>;
  draft: Named<Value>;
  reload: () => Promise<void>;
}): JSX.Element {
  const { section, draft, reload } = props;
  const { run, isBusy, error } = useAction();
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => top.current?.scrollIntoView({ block: "nearest" }), []);
  const discard = (): void => putDraft(section.path, undefined);
  const change = (value: Named<Value>): void => putDraft(section.path, { value, version: "" });
  const save = (): void =>
    run(async () => {
      const name = draft.name.trim();
      if (name === "") throw new Error(`Give the ${section.noun} a name.`);
      const { value, version } = await api<Versioned<Value>>("GET", pathOf(section, name));
      if (value !== null) throw new Error(`There is a ${section.noun} named "${name}" already. Choose another name.`);
      await writeSetting(pathOf(section, name), draft.value, version);
      await reload().finally(discard);
    });
  const edit: Edit<Named<Value>> = {
    ...{ value: draft, isChanged: true, wasSaved: false, isOutdated: false, isBusy, error },
    ...{ change, discard, save, replace: save },
  };
  const scalding = newlyScalding([section.changesOf(draft.value)], []);
  return (
    <div ref={top}>
      <Panel title={`New ${section.noun}`}>
        <EditForm edit={edit} noun={section.noun} savedLines={[]} scalding={scalding}>
          <fieldset class="editor" disabled={isBusy}>
            <TextField label="Name" required value={draft.name} onChange={(name = "") => change({ ...draft, name })} />
            <section.Fields value={draft.value} onChange={(value) => change({ ...draft, value })} />
          </fieldset>
        </EditForm>
      </Panel>
    </div>
  );
}

export type Begin<Value> = (name: string, value: Value) => void;

interface NamedSettingsProps<Value> {
  section: Section<Value>;
  /** The ways to begin a new member. `begin` adds a number to a name that is taken. */
  starters: (begin: Begin<Value>, names: readonly string[]) => ComponentChildren;
}

/** Lists a section's members, each of which can be edited and deleted, beside the ways to make another. */
export function NamedSettings<Value>({ section, starters }: NamedSettingsProps<Value>): JSX.Element {
  const { data, error, reload } = useSaved<Record<string, Versioned<Value>>>(section.path);
  if (!data) return <Problem>{error}</Problem>;
  const listed = new Map(Object.entries(data));
  const prefix = pathOf(section, "");
  const drafted = [...drafts.value.keys()].filter((path) => path.startsWith(prefix));
  const names = [
    ...new Set([...listed.keys(), ...drafted.map((path) => decodeURIComponent(path.slice(prefix.length)))]),
  ];
  const fresh = draftAt<Named<Value>>(section.path);
  const begin: Begin<Value> = (wanted, value) => {
    let name = wanted;
    for (let count = 2; listed.has(name); count++) name = `${wanted}-${count}`;
    putDraft(section.path, { value: { name, value }, version: "" });
  };
  return (
    <div class="halves editors">
      {names.length > 0 && (
        <div class="column">
          {names.map((name) => (
            <Member key={name} section={section} name={name} listed={listed.get(name)} reload={reload} />
          ))}
        </div>
      )}
      <div class="column">
        {fresh ? <NewMember section={section} draft={fresh.value} reload={reload} /> : starters(begin, names)}
      </div>
    </div>
  );
}
