import { existsSync, readFileSync } from "node:fs";
import { HvacError } from "@hvac/core";
import { lacksRawAccess, type Adapter } from "./adapter.js";
import { Bluez, NoBluezError } from "./bluez.js";

const STATUS_FILE = "/proc/self/status";

/** How an adapter is reached. */
export interface Route {
  readonly adapter: Adapter;
  readonly bluez?: Bluez;
  /** Why raw HCI stands in for BlueZ, if the user can mend that. */
  readonly warning?: string;
}

export const mayUseRawHci = (): boolean =>
  !existsSync(STATUS_FILE) || !lacksRawAccess(readFileSync(STATUS_FILE, "utf8"));

/** Chooses between BlueZ and raw HCI. `onFault` is called if BlueZ or its adapter goes away later. */
export async function findRoute(adapter: Adapter, onFault: (error: HvacError) => void): Promise<Route> {
  if (adapter.kind !== "auto" && adapter.kind !== "dbus") return { adapter };
  try {
    const bluez = await Bluez.open(adapter.deviceId, onFault);
    return { adapter: { ...adapter, kind: "dbus" }, bluez };
  } catch (thrown) {
    if (adapter.kind === "dbus" || !(thrown instanceof HvacError)) throw thrown;
    const raw: Adapter = { ...adapter, kind: "hci" };
    if (thrown instanceof NoBluezError) return { adapter: raw };
    // A machine that was set up for raw HCI keeps working, even if it lacks what BlueZ needs.
    if (!["MODULE_MISSING", "PERMISSION_DENIED"].includes(thrown.code) || !mayUseRawHci()) throw thrown;
    return { adapter: raw, warning: `Using raw HCI, which can disturb the adapter's other users. ${thrown.message}` };
  }
}
