import { TriangleAlert } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useScaldQuestion } from "../../controls/scald.js";
import { onSubmit, Problem, Spinner } from "../../ui/parts.js";
import { Confirm } from "./fields.js";
import type { Edit } from "./use-edit.js";
import "../editors.css";

interface EditFormProps<Value> {
  edit: Edit<Value>;
  /** What is edited, such as "schedule". */
  noun: string;
  /** What the hub has now, in sentences, for someone who must choose between that and their draft. */
  savedLines: readonly string[];
  /** A temperature of tap water in the draft that must be agreed to before it is saved, in the viewer's unit. */
  scalding?: number | undefined;
  /** Given for a form that can be put away. */
  onClose?: () => void;
  children: ComponentChildren;
}

function Conflict<Value>({
  noun,
  savedLines,
  onReplace,
}: EditFormProps<Value> & { onReplace: () => void }): JSX.Element {
  return (
    <div class="notice warn" role="alert">
      <TriangleAlert />
      <div class="stack">
        <p>
          <b>Changed elsewhere while you were editing.</b> Nothing was overwritten, and your draft is still here.{" "}
          {savedLines.length > 0 ? "The hub now has:" : `The hub now has no ${noun}.`}
        </p>
        {savedLines.length > 0 && (
          <ul class="saved-lines" tabIndex={0}>
            {savedLines.map((line, index) => (
              <li key={index}>{line}</li>
            ))}
          </ul>
        )}
        <button type="button" class="button" onClick={onReplace}>
          Replace it with my draft
        </button>
      </div>
    </div>
  );
}

/** Fields, and under them the buttons that save or discard a draft, with whatever stood in the way. */
export function EditForm<Value>(props: EditFormProps<Value>): JSX.Element {
  const { edit, noun, scalding, onClose, children } = props;
  const { ask, question } = useScaldQuestion("Save with");
  const onceAgreed = (save: () => void) => (): void => (scalding === undefined ? save() : ask(scalding, save));
  const discard = (): void => {
    edit.discard();
    onClose?.();
  };
  return (
    <form class="editor" onSubmit={onSubmit(onceAgreed(edit.save))}>
      {children}
      <div class="save-bar" data-changed={edit.isChanged}>
        {edit.isOutdated && <Conflict {...props} onReplace={onceAgreed(edit.replace)} />}
        <Problem>{edit.error}</Problem>
        <div class="actions">
          <button class="button primary" aria-disabled={!edit.isChanged || edit.isOutdated}>
            Save {noun}
          </button>
          {edit.isChanged && (
            <Confirm label="Discard" question="Discard your changes?" answer="Discard changes" onConfirm={discard}>
              What you have not saved will be lost.
            </Confirm>
          )}
          {!edit.isChanged && onClose && (
            <button type="button" class="button" onClick={onClose}>
              Close
            </button>
          )}
          <span class="quiet" role="status">
            {/* In the button, the spinner would widen it and push this onto a line of its own. */}
            {edit.isBusy ? <Spinner /> : edit.isChanged ? "Not saved" : edit.wasSaved && "Saved"}
          </span>
        </div>
      </div>
      {question}
    </form>
  );
}
