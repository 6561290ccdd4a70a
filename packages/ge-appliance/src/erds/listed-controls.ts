import { COMMON_MANIFEST, FEATURE_MANIFESTS } from "./layouts/common.js";
import { readValue } from "./layouts/index.js";
import { writtenErd, type Table } from "./tables/row.js";
import type { ErdValues } from "./types.js";

/** By bit of a manifest's feature mask: the ERDs of that feature which our tables write. */
type Features = Readonly<Record<number, readonly number[]>>;

const COMMON: Features = { 4: [0x000a], 5: [0x0004], 6: [0x0007], 7: [0x0009] };
const ROOM_UNIT = [0x7003, 0x7a00, 0x7a01, 0x7a0f];
const OLD_ZONELINE = [0x7000, 0x7001, 0x7002, 0x7003, 0x7009, 0x700a, 0x700b];
const WITHOUT_CONTROLS = "3.2 3.3 3.4 3.5 35.2 512.1 513.1 768.1 769.1 770.1 771.1 772.1 1024.1 1280.1 65281.1 65281.2";

/** By `type.version` of a feature manifest. The numbers are from GE's appliance_api.json. */
const APIS: Readonly<Record<string, Features>> = {
  ...Object.fromEntries(WITHOUT_CONTROLS.split(" ").map((api) => [api, {}])),
  "0.1": { 0: [0x4020, 0x4023, 0x4024, 0x4025, 0x4028], 16: [0x4221], 17: [0x4226], 20: [0x4223] },
  "2.4": { 0: [0x0004] },
  "3.1": { 0: [0x1005, 0x100a, 0x100e, 0x100f] },
  "10.1": { 0: [...ROOM_UNIT, 0x7a04], 6: [0x7002], 7: [0x7b0c], 8: [0x795e] },
  "14.1": { 0: [...ROOM_UNIT, 0x7b05, 0x7b07, 0x7b08], 6: [0x7976], 7: [0x7976] },
  "20.1": { 0: OLD_ZONELINE, 2: [0x0007], 14: [0x7451, 0x7453, 0x745b] },
  "22.1": { 0: ROOM_UNIT },
  "24.1": { 0: [0x1005] },
  "25.1": { 0: [0x1005, 0x100f] },
  "29.1": { 0: [0x7a00, 0x7a0f, 0x7b02], 2: [0x7830], 3: [0x7833] },
  "31.1": { 0: [...ROOM_UNIT, 0x7a04, 0x7b0e] },
  "35.1": { 0: OLD_ZONELINE },
  "36.1": { 6: [0x7002], 7: [0x7003], 10: [0x79be], 11: [0x7a01, 0x7a0f] },
  "259.1": { 0: [0x0007, 0x0009, 0x1005, 0x100a], 1: [0x0007, 0x0009, 0x100a], 8: [0x100e] },
  "514.1": { 0: [0x7701, 0x7703], 1: [0x7707, 0x7719], 2: [0x770a, 0x771f], 3: [0x771c], 9: [0x7052] },
};

const PANEL_ERDS = Object.values(COMMON).flat();

interface Manifest {
  /** `undefined` for a type or version that we do not know. */
  readonly features: Features | undefined;
  readonly mask: number;
}

/** One that names no feature at all has not been filled in, and is passed over. */
function featureManifests(values: ErdValues): Manifest[] {
  return FEATURE_MANIFESTS.flatMap((erd) => {
    const mask = readValue(values, erd, "features");
    if (typeof mask !== "number" || mask === 0) return [];
    const api = ["featureType", "version"].map((field) => readValue(values, erd, field)).join(".");
    return [{ features: APIS[api], mask }];
  });
}

function commonManifest(values: ErdValues): Manifest[] {
  const mask = readValue(values, COMMON_MANIFEST, "features");
  return typeof mask === "number" && readValue(values, COMMON_MANIFEST) === 1 ? [{ features: COMMON, mask }] : [];
}

/**
 * Gives a test of whether the appliance's manifests leave out a writable ERD. One firmware serves many models, so an
 * ERD can answer although this model lacks the feature.
 */
export function leftOutByManifests(values: ErdValues, { rows }: Table): (erd: number) => boolean {
  const manifests = featureManifests(values);
  if (manifests.length === 0) return () => false;
  const [listed, lacking] = [new Set<number>(), new Set<number>()];
  for (const { features = {}, mask } of [...manifests, ...commonManifest(values)]) {
    for (const [bit, erds] of Object.entries(features)) {
      for (const erd of erds) ((mask >>> Number(bit)) & 1 ? listed : lacking).add(erd);
    }
  }
  // An ERD that no manifest mentions may belong to one that we do not know, or have not read yet. The latter shows in
  // the appliance's main control being missing too.
  const mainErd = rows.map(writtenErd).find((erd) => erd !== undefined);
  const isComplete = manifests.every(({ features }) => features) && mainErd !== undefined && listed.has(mainErd);
  return (erd) => !listed.has(erd) && (lacking.has(erd) || (isComplete && !PANEL_ERDS.includes(erd)));
}
