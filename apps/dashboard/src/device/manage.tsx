import type { DeviceSnapshot } from "@hvac/hub";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { api, devicePath, MAX_NAME_LENGTH } from "../hub/api.js";
import { HOME_LINK } from "../route.js";
import { useAction } from "../ui/hooks.js";
import { onSubmit, Panel, Problem } from "../ui/parts.js";

export function Manage({ device: { id, name } }: { device: DeviceSnapshot }): JSX.Element {
  const { run, error } = useAction();
  const dialog = useRef<HTMLDialogElement>(null);
  const remove = async (): Promise<void> => {
    dialog.current?.close();
    await api("DELETE", devicePath(id));
    location.hash = HOME_LINK;
  };
  return (
    <Panel title="Device">
      <form
        class="actions"
        onSubmit={onSubmit((field) => run(() => api("PATCH", devicePath(id), { name: field("name") })))}
      >
        <input name="name" aria-label="Name" defaultValue={name} required maxLength={MAX_NAME_LENGTH} />
        <button class="button">Rename</button>
        <button type="button" class="button danger" onClick={() => dialog.current?.showModal()}>
          Remove
        </button>
      </form>
      <Problem>{error}</Problem>
      <dialog ref={dialog} aria-labelledby="remove-title">
        <h2 id="remove-title">Remove {name}?</h2>
        <p class="quiet">The hub will stop controlling it. The device itself carries on as it is now.</p>
        <div class="actions">
          <button type="button" class="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button type="button" class="button danger" onClick={() => run(remove)}>
            Remove device
          </button>
        </div>
      </dialog>
    </Panel>
  );
}
