import { InputError } from "@hvac/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { mutations, piece } from "../../../test/support/mutations.js";
import { seeded } from "../../../test/support/seeded.js";
import { ConfigDocument } from "../src/config/document.js";
import { addDevice } from "../src/config/edit.js";
import { parseConfig } from "../src/config/parse.js";

const CONFIG = `name: home
http: { port: 8370, allowedHosts: [hvac.example] }
mqtt:
  url: mqtt://127.0.0.1
  password: \${SECRET}
devices:
  a: &first { url: "gree://127.0.0.50", silent: true }
  b:
    <<: *first
    url: gree://127.0.0.51
    name: B
  c: gea2://COM3
`;

async function orRefused(work) {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

const parse = async (text) => parseConfig(new ConfigDocument("hvac.yaml", text), { SECRET: "hunter2" });

test("a mutated configuration is read, or refused with its line", async () => {
  const property = fc.asyncProperty(mutations(CONFIG), async (text) => {
    const result = await orRefused(() => parse(text));
    if (result instanceof InputError) expect(result.message).toMatch(/^hvac.yaml:\d+: /);
    else expect(result.http.port).toBeTypeOf("number");
  });
  await fc.assert(property, seeded(500));
});

test("any name that is written to the configuration reads back", async () => {
  const names = fc
    .array(piece, { minLength: 1 })
    .map((pieces) => pieces.join(""))
    .filter((name) => /^\P{Cc}+$/u.test(name));
  const property = fc.asyncProperty(names, async (name) => {
    const { yaml } = new ConfigDocument("hvac.yaml", CONFIG);
    addDevice(yaml, "added", { url: "vmi://Urban", name }, { kinds: [] });
    expect((await parse(yaml.toString())).devices.added.name).toBe(name);
  });
  await fc.assert(property, seeded(300));
});

test("aliases that would fill the memory are refused", async () => {
  const levels = Array.from({ length: 12 }, (_, n) => `l${n + 1}: &l${n + 1} [${Array(9).fill(`*l${n}`).join(", ")}]`);
  await expect(parse(["l0: &l0 [x]", ...levels].join("\n"))).rejects.toThrow(/alias count/);
});
