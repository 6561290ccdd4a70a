import type { AwayStatus } from "@hvac/automation";
import { Plane } from "lucide-preact";
import type { JSX } from "preact";
import { formatUpcoming, toWallTime } from "../format.js";
import { api } from "../hub/api.js";
import { house, houseNowMs, hubTimeZone } from "../hub/automation.js";
import { useAction } from "../ui/hooks.js";
import { onSubmit, Problem, Spinner } from "../ui/parts.js";
import { Sheet } from "../ui/sheet.js";
import { ActionNotice } from "./action-notice.js";

/** A hub with no zone of its own is shown in the viewer's, so a time typed here must say which instant it means. */
function toSent(typed: string): string | undefined {
  if (typed === "") return undefined;
  return hubTimeZone.value === undefined ? new Date(typed).toISOString() : typed;
}

export function AwaySheet({ onClose }: { onClose: () => void }): JSX.Element {
  const { run, isBusy, error } = useAction();
  const { away, scenes = [] } = house.value ?? {};
  const submit = onSubmit((field) =>
    run(async () => {
      await api("PUT", "api/away", { from: toSent(field("from")), until: toSent(field("until")) });
      onClose();
    }),
  );
  const input = (name: string, iso: string | null | undefined): JSX.Element => (
    <input
      name={name}
      type="datetime-local"
      min={`${toWallTime(houseNowMs()).slice(0, 10)}T00:00`}
      defaultValue={iso ? toWallTime(iso) : ""}
    />
  );
  return (
    <Sheet title="Away" onClose={onClose}>
      <p class="note">
        {scenes.includes("away")
          ? "Devices follow the scene “away”, or else their own holiday or frost setting."
          : "Devices use their own holiday or frost setting, where they have one."}{" "}
        Schedules go on when you are back.{hubTimeZone.value && ` Times are in ${hubTimeZone.value}.`}
      </p>
      <form class="fields" onSubmit={submit}>
        <label class="field">
          <span>
            Leaving on <span class="quiet">(empty for now)</span>
          </span>
          {input("from", away?.active === false ? away.from : undefined)}
        </label>
        <label class="field">
          <span>
            Back on <span class="quiet">(empty for no end)</span>
          </span>
          {input("until", away?.until)}
        </label>
        <button class="button primary">
          {isBusy && <Spinner />}
          {away ? "Save" : "Set away"}
        </button>
      </form>
      <Problem>{error}</Problem>
    </Sheet>
  );
}

export function AwayNotice({ away: { active, from, until } }: { away: AwayStatus }): JSX.Element {
  const end = until === null ? ", with no end set" : ` until ${formatUpcoming(until)}`;
  const action = { label: active ? "End away" : "Call off", work: () => api("DELETE", "api/away") };
  return (
    <ActionNotice kind="info" icon={Plane} role="status" action={action}>
      {active ? <b>Away{end}.</b> : `Away is planned from ${formatUpcoming(from)}${end}.`}
    </ActionNotice>
  );
}
