import { Undo2, X } from "lucide-preact";
import type { JSX } from "preact";
import { formatMoment } from "../format.js";
import { dismissTakenBack, takenBack } from "../hub/taken-back.js";

/** Tells of changes that a device undid. It shows on every page, as the viewer saw them confirmed and may have left. */
export function TakenBackNotices(): JSX.Element | null {
  if (takenBack.value.size === 0) return null;
  return (
    <div class="taken-back">
      {[...takenBack.value].map(([id, { at, error }]) => (
        <div key={id} class="notice warn">
          <Undo2 />
          <p role="alert">
            <b>A change did not hold, at {formatMoment(at)}.</b> {error?.message}
          </p>
          <button type="button" class="icon-button" aria-label="Dismiss" onClick={() => dismissTakenBack(id)}>
            <X />
          </button>
        </div>
      ))}
    </div>
  );
}
