import { abortable, NoReplyError } from "@hvac/core";
import {
  encodeListRequest,
  kindOfMid,
  LIST_FORMS,
  type GreeProduct,
  type ListForm,
  type SubListReply,
} from "../../protocol/index.js";
import { isGateway, wrongDevice } from "../errors.js";
import { describe, zoneName } from "../session.js";
import type { ModuleHandle } from "./handle.js";

const MAX_PAGES = 64;
/** Known zone controllers answer only form 2, so asking that first saves a wait. */
const ZONE_CONTROLLER_FORMS: readonly ListForm[] = [2, 1, 3, 4];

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
  const moduleKind = handle.device ? describe(handle.device).kind : "gateway";

  const askFrom = async (form: ListForm, index: number): Promise<SubListReply | undefined> => {
    const asked = handle.ask({
      kind: "optional",
      encode: () => encodeListRequest(handle.binding, form, index),
      // A reply that starts at an earlier index is a late duplicate, and is skipped. If it comes even after a resend,
      // this firmware has no further page, so it is accepted.
      matches: (reply, resent) => reply.kind === "subList" && (resent || (reply.page ?? index) >= index),
    });
    try {
      const { reply } = await abortable(asked, signal);
      return reply.kind === "subList" ? reply : undefined;
    } catch (error) {
      if (error instanceof NoReplyError || signal.aborted) return undefined;
      throw error;
    }
  };

  for (const form of handle.device?.product === "zoneController" ? ZONE_CONTROLLER_FORMS : LIST_FORMS) {
    // A page that repeats what another form listed is no reason to stop, so each form counts its own entries.
    const listed = new Set<string>();
    const pages = form <= 2 ? MAX_PAGES : 1;
    for (let page = 0; page < pages && units.size < expected && !signal.aborted; page++) {
      const index = listed.size;
      const reply = await askFrom(form, index);
      expected = Math.max(expected, reply?.total ?? 0);
      for (const unit of reply?.units ?? []) {
        listed.add(unit.mac);
        if (unit.mac === handle.binding.mac) continue;
        const mid = unit.mid ?? units.get(unit.mac)?.mid ?? null;
        units.set(unit.mac, {
          mac: unit.mac,
          mid,
          name: zoneName(kindOfMid(mid) ?? moduleKind, unit.mac) ?? unit.name,
        });
      }
      if (listed.size === index) break;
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
