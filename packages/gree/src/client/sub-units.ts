import { abortable, NoReplyError } from "@hvac/core";
import { encodeListRequest, LIST_FORMS, type ListForm, type SubListReply } from "../protocol/index.js";
import type { Link } from "./link.js";
import type { Requester } from "./request-queue.js";

const MAX_PAGES = 64;

type SubUnit = SubListReply["units"][number];

export interface SubUnitList {
  readonly units: SubUnit[];
  /** Set if the gateway claims more units than it listed. */
  readonly warning?: string;
}

/** Firmware answers only some forms of the question, or lists only some units in each (G18). Stops at `signal`. */
export async function listSubUnits(link: Link, owner: Requester, signal: AbortSignal): Promise<SubUnitList> {
  const units = new Map<string, SubUnit>();
  let expected = Math.max(1, link.device?.subCount ?? 0);

  const addsUnits = async (form: ListForm, page: number): Promise<boolean> => {
    const asked = link.ask({
      kind: "optional",
      owner,
      encode: () => encodeListRequest(link.binding, form, page),
      // A copy of the last page is not the next one. After a resend it is all that this firmware gives.
      matches: (reply, resent) => reply.kind === "subList" && (resent || page === 0 || reply.page !== page - 1),
    });
    try {
      const { reply } = await abortable(asked, signal);
      if (reply.kind !== "subList") return false;
      const before = units.size;
      expected = Math.max(expected, reply.total ?? 0);
      for (const unit of reply.units) if (unit.mac !== link.binding.mac) units.set(unit.mac, unit);
      return units.size > before;
    } catch (error) {
      if (error instanceof NoReplyError || signal.aborted) return false;
      throw error;
    }
  };

  for (const form of LIST_FORMS) {
    const pages = form <= 2 ? MAX_PAGES : 1;
    for (let page = 0; page < pages && units.size < expected && !signal.aborted; page++) {
      if (!(await addsUnits(form, page))) break;
    }
  }
  if (units.size >= expected) return { units: [...units.values()] };
  const warning = `The gateway at ${link.channel.label} listed only ${units.size} of its ${expected} units`;
  return { units: [...units.values()], warning };
}
