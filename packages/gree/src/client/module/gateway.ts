import { abortable, NoReplyError } from "@hvac/core";
import {
  encodeListRequest,
  LIST_FORMS,
  type GreeProduct,
  type ListForm,
  type SubListReply,
} from "../../protocol/index.js";
import { isGateway, wrongDevice } from "../errors.js";
import type { ModuleHandle } from "./handle.js";

const MAX_PAGES = 64;

type SubUnit = SubListReply["units"][number];

export interface SubUnitList {
  readonly units: SubUnit[];
  /** Set if the gateway claims more units than it listed. */
  readonly warning?: string;
}

/**
 * Asks a gateway for the units behind it. There are four forms of the request, and firmware may answer only some, or
 * list only some units in each (G18). So it tries them all and merges the answers. Stops at `signal`.
 */
export async function listSubUnits(handle: ModuleHandle, signal: AbortSignal): Promise<SubUnitList> {
  const units = new Map<string, SubUnit>();
  let expected = Math.max(1, handle.device?.subCount ?? 0);

  const addsUnits = async (form: ListForm, page: number): Promise<boolean> => {
    const asked = handle.ask({
      kind: "optional",
      encode: () => encodeListRequest(handle.binding, form, page),
      // A reply with the previous page number is a late duplicate, and is skipped. If it comes even after a resend,
      // this firmware has no further page, so it is accepted.
      matches: (reply, resent) => reply.kind === "subList" && (resent || page === 0 || reply.page !== page - 1),
    });
    try {
      const { reply } = await abortable(asked, signal);
      if (reply.kind !== "subList") return false;
      const before = units.size;
      expected = Math.max(expected, reply.total ?? 0);
      for (const unit of reply.units) if (unit.mac !== handle.binding.mac) units.set(unit.mac, unit);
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
  const warning = `The gateway at ${handle.label} listed only ${units.size} of its ${expected} units`;
  return { units: [...units.values()], warning };
}

/**
 * Throws `IS_GATEWAY`, listing the units to choose from, if the client names a gateway and not one of its units. A
 * gateway answers a status request with zeros that look like a real state (G19). Also throws `WRONG_DEVICE` if the scan
 * reply came from another module.
 */
export async function refuseGateway(
  handle: ModuleHandle,
  unit: { mac: string; subMac?: string | undefined; description?: { product: GreeProduct } | undefined },
  signal: AbortSignal,
): Promise<void> {
  const { label } = handle;
  if (handle.device && handle.device.mac !== unit.mac) throw wrongDevice(label, unit.mac, handle.device.mac);
  const namesModule = !unit.subMac || unit.subMac === unit.mac;
  if (!namesModule || unit.description?.product !== "gateway") return;
  const { units, warning } = await listSubUnits(handle, signal);
  if (warning) handle.settings.logger.warn(warning);
  const subMacs = units.map(({ mac }) => mac);
  throw isGateway(label, subMacs);
}
