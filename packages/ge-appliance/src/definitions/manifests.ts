import { applianceType } from "../erds/appliance-types.js";
import { COMMON_MANIFEST, FEATURE_MANIFESTS } from "../erds/layouts/common.js";
import type { ApiVersion, Definitions } from "./types.js";

/** Whether an ERD says which of GE's APIs and features the appliance has. */
export function isManifestErd(erd: number): boolean {
  return erd === COMMON_MANIFEST || FEATURE_MANIFESTS.some((manifest) => manifest === erd);
}

function countPresent(erds: readonly number[], present: ReadonlySet<number>): number {
  return [...new Set(erds)].filter((erd) => present.has(erd)).length;
}

function manifest(featureType: number, { version, features }: ApiVersion, present: ReadonlySet<number>): Uint8Array {
  const mask = features
    .filter(({ erds }) => erds.length > 0 && 2 * countPresent(erds, present) >= new Set(erds).size)
    .reduce((bits, feature) => bits | feature.mask, 0);
  const view = new DataView(new ArrayBuffer(8));
  view.setUint16(0, featureType);
  view.setUint16(2, version);
  view.setInt32(4, mask);
  return new Uint8Array(view.buffer);
}

/** A tie goes to the older version, which GE's integration is likelier to know. */
function bestVersion(versions: readonly ApiVersion[], present: ReadonlySet<number>): ApiVersion | undefined {
  const score = ({ erds, features }: ApiVersion): number =>
    countPresent([...erds, ...features.flatMap((feature) => feature.erds)], present);
  return versions
    .filter((version) => score(version) > 0)
    .sort((a, b) => score(b) - score(a) || a.version - b.version)[0];
}

/**
 * Makes up the manifests that an appliance lacks, as GE's Home Assistant integration shows nothing without them.
 * 0x0092 gets version 1, and 0x0093 the version in which most ERDs answered. A feature counts as present when at least
 * half of its ERDs are. Nothing is made in place of a manifest that the appliance has itself.
 */
export function synthesiseManifests(
  typeCode: number,
  presentErds: ReadonlySet<number>,
  definitions: Definitions,
): Map<number, Uint8Array> {
  const manifests = new Map<number, Uint8Array>();
  const common = definitions.commonApi.find(({ version }) => version === 1);
  // The common manifest has a 32-bit version where the others have a type and a version.
  if (common && !presentErds.has(COMMON_MANIFEST)) manifests.set(COMMON_MANIFEST, manifest(0, common, presentErds));
  const { featureType } = applianceType(typeCode);
  if (featureType === null || FEATURE_MANIFESTS.some((erd) => presentErds.has(erd))) return manifests;
  const version = bestVersion(definitions.featureApis.get(featureType) ?? [], presentErds);
  if (version) manifests.set(FEATURE_MANIFESTS[0], manifest(featureType, version, presentErds));
  return manifests;
}
