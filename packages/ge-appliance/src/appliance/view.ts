import { isDeepStrictEqual } from "node:util";
import { readIdentity, type ApplianceDescription, type GeIdentity } from "../erds/index.js";
import type { GeProgress } from "./discovery.js";
import type { CommonSettings, Followed } from "./follower.js";
import type { GePhase } from "./phases.js";
import { describeExpected, expectedValues } from "./remembered.js";

/** Whether an appliance can be used. It is `reconnecting` in place of `connecting` once it has been connected. */
export type GeConnectionState = "idle" | "connecting" | "connected" | "reconnecting" | "closed";

/** What a `GeAppliance` shows to its user. It emits `change` whenever this differs. */
export interface View extends ApplianceDescription {
  readonly available: boolean;
  readonly identity: GeIdentity | null;
  readonly progress: GeProgress | null;
}

export function emptyView(): View {
  return { available: false, identity: null, progress: null, kind: "other", properties: [], state: {} };
}

/** Describes the locked board. While there is none that can be used, the last description is kept. */
export function nextView(before: View, lock: Followed | undefined, settings: CommonSettings): View {
  if (!lock?.usable) return { ...before, available: false, progress: null };
  const { properties, ...description } = describeExpected(lock.board);
  const identity = readIdentity(expectedValues(lock.board));
  return {
    ...description,
    properties: isDeepStrictEqual(properties, before.properties) ? before.properties : properties,
    available: true,
    identity: { ...identity, deviceId: settings.deviceId ?? identity.deviceId },
    progress: lock.listed ? null : (lock.progress ?? null),
  };
}

export function connectionStateOf(phase: GePhase, { available, identity }: View): GeConnectionState {
  if (available) return "connected";
  if (phase === "idle" || phase === "closed") return phase;
  return identity ? "reconnecting" : "connecting";
}
