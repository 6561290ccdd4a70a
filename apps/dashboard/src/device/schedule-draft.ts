import type { Schedule } from "@hvac/hub";
import { useEffect, useState } from "preact/hooks";
import { draftAt, putDraft } from "../automation/editing/drafts.js";
import { api, Refusal } from "../hub/api.js";

type Days = Schedule["days"];

interface Edit {
  readonly days: Days;
  /** What the unit had when the edit began. */
  readonly basedOn: Days;
}

export interface ScheduleDraft {
  readonly days: Days;
  readonly isChanged: boolean;
  readonly wasSaved: boolean;
  readonly change: (edit: (days: Days) => Days) => void;
  readonly discard: () => void;
  readonly save: () => Promise<void>;
}

const CONFLICT =
  "The schedule was changed elsewhere meanwhile, so nothing was saved. You now see that schedule with your own " +
  "changes on top. Check it, then save again.";

/** The newer days, with only what the edit changed put on top. */
function carryOver({ days, basedOn }: Edit, newer: Days): Days {
  return newer.map((slots, day) =>
    slots.map((theirs, hour) => {
      const [mine = theirs, before = theirs] = [days[day]?.[hour], basedOn[day]?.[hour]];
      return {
        speed: (mine.speed === before.speed ? theirs : mine).speed,
        preheatC: (mine.preheatC === before.preheatC ? theirs : mine).preheatC,
      };
    }),
  );
}

/** An edit of a unit's own schedule. It is kept in the browser until it is saved or discarded. */
export function useScheduleDraft(path: string, fetched: Schedule): ScheduleDraft {
  const [answered, setAnswered] = useState<Days>();
  const [wasSaved, setSaved] = useState(false);
  useEffect(() => setAnswered(undefined), [fetched]);
  const onUnit = answered ?? fetched.days;

  // Read afresh, as a drag paints faster than the page is redrawn.
  const current = (): Edit => {
    const kept = draftAt<Edit>(path)?.value;
    // A draft for a unit that was since replaced by another model does not fit.
    return kept?.days.length === onUnit.length ? kept : { days: onUnit, basedOn: onUnit };
  };
  const differs = ({ days, basedOn }: Edit): boolean => JSON.stringify(days) !== JSON.stringify(basedOn);
  const keep = (value: Edit): void => putDraft(path, differs(value) ? { value, version: "" } : undefined);

  const save = async (): Promise<void> => {
    const edit = current();
    try {
      setAnswered((await api<Schedule>("PUT", path, edit)).days);
    } catch (thrown) {
      if (!(thrown instanceof Refusal && thrown.code === "SCHEDULE_CONFLICT")) throw thrown;
      const { days: newer } = await api<Schedule>("GET", path);
      const carried = { days: carryOver(current(), newer), basedOn: newer };
      setAnswered(newer);
      keep(carried);
      // With nothing left to save, the unit has all of it already, as after a save whose answer was lost.
      if (differs(carried)) throw new Error(CONFLICT, { cause: thrown });
    }
    setSaved(true);
    putDraft(path, undefined);
  };
  return {
    days: current().days,
    isChanged: differs(current()),
    wasSaved,
    change(edit) {
      setSaved(false);
      keep({ ...current(), days: edit(current().days) });
    },
    discard: () => putDraft(path, undefined),
    save,
  };
}
