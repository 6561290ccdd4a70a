import type { Clock } from "@hvac/core";
import { isManifestErd, synthesiseManifests, type Definitions, type GeAppliance } from "@hvac/ge-appliance";
import type { DefinitionFiles } from "./definitions.js";

/**
 * How long no new ERD must have come before manifests are made. After a warm start the values arrive one by one, and
 * a manifest made too early would leave features out.
 */
const QUIET_MS = 5000;

/**
 * A manifest is an ERD that lists an appliance's features, and GE's Home Assistant integration shows nothing without
 * them. The returned function gives the appliance's own, plus stand-ins made from the definitions for those it lacks.
 */
export function followManifests(
  appliance: GeAppliance,
  files: DefinitionFiles | undefined,
  clock: Clock,
): () => Map<number, Uint8Array> {
  /** Replaced whenever the number of known ERDs changes, or a reconnection starts a new map of them. */
  let known = { erds: appliance.erds, count: 0, sinceMs: clock.nowMs() };
  let made: { manifests: Map<number, Uint8Array>; known: typeof known; definitions: Definitions } | undefined;
  appliance.on("erd", () => {
    const { erds } = appliance;
    if (erds !== known.erds) made = undefined;
    if (erds !== known.erds || erds.size !== known.count) known = { erds, count: erds.size, sinceMs: clock.nowMs() };
  });
  return () => {
    const { erds, identity, phase } = appliance;
    const definitions = files?.definitions;
    const typeCode = identity?.typeCode ?? null;
    const hasAllErds = (phase === "poll" || phase === "subscribe") && clock.nowMs() - known.sinceMs >= QUIET_MS;
    const isOutdated = made?.known !== known || made.definitions !== definitions;
    if (definitions && typeCode !== null && hasAllErds && isOutdated) {
      made = { manifests: synthesiseManifests(typeCode, new Set(erds.keys()), definitions), known, definitions };
    }
    return new Map([...(made?.manifests ?? []), ...[...erds].filter(([erd]) => isManifestErd(erd))]);
  };
}
