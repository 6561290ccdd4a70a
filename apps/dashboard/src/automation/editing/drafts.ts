import { signal } from "@preact/signals";

/** An edit that is not saved yet, and the version of the setting from which it began. */
export interface Draft<Value = unknown> {
  readonly value: Value;
  readonly version: string;
  /** Such a draft is never put in the browser's storage. */
  readonly isSecret?: boolean;
}

/** Several hubs can share an origin behind a proxy, each under its own path. */
const PREFIX = `hvac.draft ${location.pathname} `;

function stored(): Map<string, Draft> {
  const found = new Map<string, Draft>();
  try {
    for (const key of Object.keys(localStorage).filter((name) => name.startsWith(PREFIX)))
      found.set(key.slice(PREFIX.length), JSON.parse(localStorage.getItem(key) ?? "") as Draft);
  } catch {
    // Storage is blocked or damaged, so drafts last for the visit.
  }
  return found;
}

/** By the setting's path. They outlive the page, since a phone may close a tab at any time. */
export const drafts = signal<ReadonlyMap<string, Draft>>(stored());

export const draftAt = <Value>(path: string): Draft<Value> | undefined =>
  drafts.value.get(path) as Draft<Value> | undefined;

/** `undefined` drops the draft. */
export function putDraft(path: string, draft: Draft | undefined): void {
  const next = new Map(drafts.peek());
  if (draft) next.set(path, draft);
  else next.delete(path);
  drafts.value = next;
  try {
    if (draft && !draft.isSecret) localStorage.setItem(PREFIX + path, JSON.stringify(draft));
    else localStorage.removeItem(PREFIX + path);
  } catch {
    // Storage is blocked or full, so the draft lasts for the visit.
  }
}
