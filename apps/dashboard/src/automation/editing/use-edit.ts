import { useEffect, useState } from "preact/hooks";
import { api, Refusal } from "../../hub/api.js";
import { useAction, useFetched, type Action, type Fetched } from "../../ui/hooks.js";
import { draftAt, putDraft } from "./drafts.js";

const REFRESH_MS = 20_000;

/** A setting of the configuration file. `value` is `null` if the file has none. */
export interface Versioned<Value> {
  readonly value: Value | null;
  readonly version: string;
}

export interface Saved<Data> extends Fetched<Data> {
  readonly reload: () => Promise<void>;
}

/** What the hub has at `path`, kept fresh so that edits made elsewhere show. */
export function useSaved<Data>(path: string): Saved<Data> {
  const fetched = useFetched<Data>(path, REFRESH_MS);
  const [data, setData] = useState<Data>();
  useEffect(() => setData(fetched.data), [fetched.data]);
  return { data, error: data ? undefined : fetched.error, reload: async () => setData(await api<Data>("GET", path)) };
}

export const isConflict = (thrown: unknown): boolean => thrown instanceof Refusal && thrown.code === "CONFIG_CONFLICT";

/** Saves a setting, or removes it if `value` is `null`. The hub refuses if it is no longer at `version`. */
export async function writeSetting(path: string, value: unknown, version: string): Promise<string> {
  const answer =
    value === null
      ? await api<Versioned<unknown> | undefined>("DELETE", `${path}?${new URLSearchParams({ version }).toString()}`)
      : await api<Versioned<unknown>>("PUT", path, { value, version });
  return answer?.version ?? version;
}

export interface Edit<Value> extends Pick<Action, "isBusy" | "error"> {
  /** The draft if there is one, else what is saved. */
  readonly value: Value;
  readonly isChanged: boolean;
  readonly wasSaved: boolean;
  /** Whether the setting has been changed elsewhere since the draft began. */
  readonly isOutdated: boolean;
  readonly change: (value: Value) => void;
  readonly discard: () => void;
  readonly save: () => void;
  /** Saves an outdated draft over the version that the page now shows, and over no later one. */
  readonly replace: () => void;
}

/** A setting that has been read. */
export interface SettingProps<Value> {
  readonly path: string;
  readonly saved: Versioned<Value>;
  readonly reload: () => Promise<void>;
}

interface EditOptions<Value> extends SettingProps<Value> {
  /** What to edit when the file has no such setting. */
  readonly empty: Value;
  /** Whether a draft amounts to no setting at all, so that saving removes it. */
  readonly isEmpty?: (value: Value) => boolean;
  readonly isSecret?: boolean;
  readonly onSaved?: () => void;
}

export function useEdit<Value>(options: EditOptions<Value>): Edit<Value> {
  const { path, saved, reload, empty, isEmpty, isSecret, onSaved } = options;
  const { run, isBusy, error } = useAction();
  const [wasSaved, setWasSaved] = useState(false);
  // The refusal of one draft must not show on the next.
  const [wasSent, setWasSent] = useState(false);
  const draft = draftAt<Value>(path);
  const savedValue = saved.value ?? empty;

  async function send(value: Value, version: string): Promise<void> {
    setWasSent(true);
    let newVersion: string;
    try {
      newVersion = await writeSetting(path, isEmpty?.(value) ? null : value, version);
    } catch (thrown) {
      if (!isConflict(thrown)) throw thrown;
      // Once the newer version has been read, the draft shows as outdated.
      return reload();
    }
    await reload().finally(() => {
      // What was typed while the save was under way is still a draft.
      const latest = draftAt<Value>(path);
      putDraft(path, latest && latest.value !== value ? { ...latest, version: newVersion } : undefined);
    });
    setWasSaved(true);
    onSaved?.();
  }

  return {
    value: draft ? draft.value : savedValue,
    isChanged: draft !== undefined,
    wasSaved,
    isOutdated: draft !== undefined && draft.version !== saved.version && !isBusy,
    isBusy,
    error: draft && wasSent ? error : undefined,
    change(value) {
      const isAsSaved = !isBusy && JSON.stringify(value) === JSON.stringify(savedValue);
      setWasSaved(false);
      if (!draft) setWasSent(false);
      putDraft(path, isAsSaved ? undefined : { value, version: draftAt(path)?.version ?? saved.version, isSecret });
    },
    discard: () => putDraft(path, undefined),
    save: () => draft && run(() => send(draft.value, draft.version)),
    replace: () => draft && run(() => send(draft.value, saved.version)),
  };
}
