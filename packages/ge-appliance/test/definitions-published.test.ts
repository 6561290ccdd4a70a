import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import {
  isManifestErd,
  loadDefinitions,
  synthesiseManifests,
  type Definitions,
  type FieldDefinition,
} from "../src/definitions/index.js";
import { applianceType, explainErd, isSecretErd } from "../src/erds/index.js";
import { LAYOUTS } from "../src/erds/layouts/index.js";
import { TABLES } from "../src/erds/tables/index.js";
import { writtenErd } from "../src/erds/tables/row.js";

// GE's files are not part of this repository.
const folder = fileURLToPath(new URL("../../../../shared/data/ge", import.meta.url));
const missing = !existsSync(folder);
if (missing) process.stderr.write(`Skipping the tests against GE's definition files: there is no copy in ${folder}\n`);

const sizeOf = (fields: readonly FieldDefinition[]) => Math.max(...fields.map(({ offset, size }) => offset + size));

/** Sets a field to 1, or to the text "A", without the decoder's arithmetic. */
function sample({ type, offset, size, bits, values }: FieldDefinition, length: number) {
  const data = new Uint8Array(length);
  const bit = bits?.offset ?? 0;
  if (type === "string") data[offset] = 0x41;
  else data[offset + size - 1 - (bit >> 3)] = 1 << (bit & 7);
  const special = { string: "A", raw: `${"00".repeat(size - 1)}01`, bool: true }[type];
  return { data, expected: special ?? values?.[1] ?? 1 };
}

describe.skipIf(missing)("GE's published definitions", () => {
  let definitions: Definitions;
  let published: { id: string; operations: string[]; data: FieldDefinition[] }[];
  beforeAll(async () => {
    definitions = await loadDefinitions(folder);
    published = JSON.parse(readFileSync(join(folder, "appliance_api_erd_definitions.json"), "utf8")).erds;
  });

  test("every field of every ERD decodes, except for secrets", () => {
    expect(published.length).toBeGreaterThan(2000);
    const wrong = published.flatMap(({ id, data: fields }) =>
      fields.flatMap((field, index) => {
        const { data, expected } = sample(field, sizeOf(fields));
        const decoded = Object.entries(explainErd(Number(id), data, definitions).fields);
        const right = isSecretErd(Number(id))
          ? decoded.length === 0
          : decoded.length === fields.length && decoded[index][1] === expected;
        return right ? [] : [`${id} ${field.name}`];
      }),
    );
    expect(wrong).toEqual([]);
  }, 60_000);

  test("the built-in layouts agree on sizes, positions, signs and enum values", () => {
    const differences: string[] = [];
    for (const [key, layout] of Object.entries(LAYOUTS)) {
      if (isManifestErd(Number(key))) continue;
      const differs = (what: string) => differences.push(`${Number(key).toString(16)} ${what}`);
      const theirs = definitions.erds.get(Number(key))!.fields;
      if (sizeOf(theirs) !== layout.size) differs("size");
      for (const [name, ours] of Object.entries(layout.fields)) {
        if (ours.type === "version") continue;
        const match = theirs.find(({ offset, size, bits, type }) =>
          bits
            ? offset + size - 1 - (bits.offset >> 3) === ours.at && 1 << (bits.offset & 7) === ours.mask
            : offset === ours.at && size === ours.size && type.startsWith("i") === Boolean(ours.signed),
        );
        if (!match) differs(name);
        if (!match?.values || !ours.meanings) continue;
        const codes = [
          ...Object.keys(ours.meanings),
          ...(ours.notFitted === undefined ? [] : [String(ours.notFitted)]),
        ];
        for (const code of codes) if (!(code in match.values)) differs(`adds ${code}`);
        for (const code of Object.keys(match.values))
          if (!codes.includes(code) && !ours.incomplete) differs(`lacks ${code}`);
      }
    }
    // The fan speeds that gehome has seen.
    expect(differences).toEqual(["7a00 adds 3", "7a00 adds 5", "7a00 adds 9"]);
  });

  test("properties write only to ERDs that GE marks writable", () => {
    const writable = new Set(
      published.filter(({ operations }) => operations.includes("write")).map(({ id }) => Number(id)),
    );
    expect(TABLES.flatMap(({ rows }) => rows.filter((row) => row.write && !writable.has(writtenErd(row)!)))).toEqual(
      [],
    );
  });

  test("E12: each appliance type's feature type gives a manifest", () => {
    for (let code = 0; code < 59; code++) {
      const { featureType } = applianceType(code);
      if (featureType === null) continue;
      const manifest = synthesiseManifests(code, new Set(definitions.erds.keys()), definitions).get(0x0093)!;
      // GE lists no ERDs at all for the VRF air handler.
      if (featureType === 44) expect(manifest).toBeUndefined();
      else expect(explainErd(0x0093, manifest).fields.featureType).toBe(featureType);
    }
  });
});
