import type { DeviceSnapshot } from "@hvac/hub";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { api, devicePath, MAX_NAME_LENGTH } from "../hub/api.js";
import { HOME_LINK } from "../route.js";
import { useAction } from "../ui/hooks.js";
import { onSubmit, Panel, Problem } from "../ui/parts.js";

export function Manage({ device: { id, name } }: { device: DeviceSnapshot }): JSX.Element {
  const { run, error } = useAction();
  const dialog = useRef<HTMLDialogElement>(null);
  const [isRenamed, setRenamed] = useState(false);
  const rename = async (typed: string): Promise<void> => {
    setRenamed(false);
    if (typed === "") throw new Error("Give the device a name.");
    await api("PATCH", devicePath(id), { name: typed });
    setRenamed(true);
  };
  const remove = async (): Promise<void> => {
    dialog.current?.close();
    await api("DELETE", devicePath(id));
    location.hash = HOME_LINK;
  };
  return (
    <Panel title="Device">
      <form class="actions" onSubmit={onSubmit((field) => run(() => rename(field("name"))))}>
        <input
          name="name"
          aria-label="Name"
          defaultValue={name}
          required
          maxLength={MAX_NAME_LENGTH}
          onInput={() => setRenamed(false)}
        />
        <button class="button">Rename</button>
        <button type="button" class="button danger" onClick={() => dialog.current?.showModal()}>
          Remove
        </button>
        {/* On a phone, the heading that shows the new name is far out of sight. */}
        <span class="quiet" role="status">
          {isRenamed && "Renamed"}
        </span>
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
