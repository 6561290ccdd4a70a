import type { MatterReport } from "@hvac/server";
import type { JSX } from "preact";
import { useId, useRef } from "preact/hooks";
import { api } from "../hub/api.js";
import { useAction } from "../ui/hooks.js";
import { Problem } from "../ui/parts.js";

type App = MatterReport["fabrics"][number];

function AppRow({ app, isLast, onRemove }: { app: App; isLast: boolean; onRemove: () => void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  const fullName = app.label ? `${app.name} (${app.label})` : app.name;
  const confirm = (): void => {
    dialog.current?.close();
    onRemove();
  };
  return (
    <li>
      <span>
        {app.name} <span class="quiet">{app.label}</span>
      </span>
      <button
        type="button"
        class="button danger"
        aria-label={`Remove ${fullName}`}
        onClick={() => dialog.current?.showModal()}
      >
        Remove
      </button>
      <dialog ref={dialog} aria-labelledby={titleId}>
        <h2 id={titleId}>Remove {fullName}?</h2>
        <p class="quiet">
          It will no longer see or control your devices. If you pair it again, you must set up its rooms and routines
          again.{isLast && " It is the last app, so the hub then makes a new code and opens pairing."}
        </p>
        <div class="actions">
          <button type="button" class="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button type="button" class="button danger" onClick={confirm}>
            Remove app
          </button>
        </div>
      </dialog>
    </li>
  );
}

export function PairedApps({ apps, onChanged }: { apps: readonly App[]; onChanged: () => void }): JSX.Element {
  const { run, error } = useAction();
  const remove = ({ index }: App): void => run(() => api("DELETE", `api/matter/fabrics/${index}`).finally(onChanged));
  return (
    <>
      {apps.length === 0 ? (
        <p class="quiet">No app is paired.</p>
      ) : (
        <ul class="paired-apps" aria-label="Paired apps">
          {apps.map((app) => (
            <AppRow key={app.index} app={app} isLast={apps.length === 1} onRemove={() => remove(app)} />
          ))}
        </ul>
      )}
      <Problem>{error}</Problem>
    </>
  );
}
