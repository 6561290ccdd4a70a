import type { LucideIcon } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { connection } from "../hub/house.js";
import { useAction } from "../ui/hooks.js";
import { Problem, Spinner } from "../ui/parts.js";

interface ActionNoticeProps {
  kind: "info" | "warn" | "bad" | "plain";
  icon: LucideIcon;
  role?: "alert" | "status" | undefined;
  action?: { label: string; work: () => Promise<unknown> } | undefined;
  children: ComponentChildren;
}

/** A notice with the one button that deals with it. */
export function ActionNotice({ kind, icon: Icon, role, action, children }: ActionNoticeProps): JSX.Element {
  const { run, isBusy, error } = useAction();
  return (
    <>
      <div class={`notice with-action ${kind}`}>
        <Icon />
        <p role={role}>{children}</p>
        {action && (
          <button type="button" class="button" disabled={connection.value !== "live"} onClick={() => run(action.work)}>
            {isBusy && <Spinner />}
            {action.label}
          </button>
        )}
      </div>
      <Problem>{error}</Problem>
    </>
  );
}
