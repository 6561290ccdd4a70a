import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkSpec } from "@hvac/hub";
import { ConfigFile } from "@hvac/service/config";
import { expect, test } from "vitest";
import { codeBlocks } from "../../../test/support/examples.js";
import { parsePairs } from "../src/input.js";
import { buildProgram } from "../src/program/index.js";
import { hvac, tempFolder } from "./hvac.js";

// The examples name LAN addresses and real ports, so they are parsed and checked, but never carried out.
const root = join(import.meta.dirname, "../../..");
const manual = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
const pages = ["README.md", "CONTRIBUTING.md", ...manual.map((name) => `docs/${name}`)].map((page) => join(root, page));
const leaves = (command) => (command.commands.length ? command.commands.flatMap(leaves) : [command]);

function helpExamples(command) {
  let help = "";
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  return help.split("Examples:")[1] ?? "";
}

const commandLines = [
  ...pages.flatMap((page) => ["sh", "console"].flatMap((language) => codeBlocks(page, language))),
  ...leaves(buildProgram()).map(helpExamples),
]
  .flatMap((block) => [...block.matchAll(/(?:^ *(?:\$ )?|\| |run -s )hvac (?:-- )?(.*)/gm)])
  .map(([, line]) => line.replace(/ +[#(>|].*/, ""));

test("every command has an example in its help", () => {
  for (const command of leaves(buildProgram()))
    expect(helpExamples(command)).toMatch(new RegExp(`hvac .*${command.name()}`));
});

test.each([...new Set(commandLines)])("the example `hvac %s` is valid", async (line) => {
  const words = line.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'|'$/g, ""));
  const program = buildProgram();
  let reached;
  for (const command of leaves(program)) command.action(() => (reached = command));
  await program.parseAsync(words, { from: "user" });
  expect(reached).toBeDefined();
  const [url = "", ...rest] = reached.args;
  if (url.includes("://")) await checkSpec({ url }, words[0] === "set" ? parsePairs(rest) : undefined);
});

test("every configuration in the manual is valid", async () => {
  const examples = pages.flatMap((page) => codeBlocks(page, "yaml").map((text) => ({ page, text })));
  expect(examples).not.toEqual([]);
  for (const { page, text } of examples) {
    const environment = Object.fromEntries([...text.matchAll(/\$\{(\w+)/g)].map(([, name]) => [name, "example"]));
    // The reader's copy of GE's definitions is not here.
    const file = new ConfigFile(join(tempFolder(), "hvac.yaml"));
    writeFileSync(file.path, text.replace(/^ *definitions:.*\n/gm, ""));
    // A driver is named as if the example had been copied to the configuration's folder, or that were the checkout.
    for (const folder of [".", "examples"])
      cpSync(join(root, "examples"), join(file.path, "..", folder), { recursive: true });
    // The built command is needed to supply a driver's imports, so `--check` reads such a file.
    if (/^drivers:/m.test(text)) {
      const run = await hvac(["serve", "--check", "--config", file.path], { env: environment });
      expect(run, page).toMatchObject({ status: 0, stderr: "" });
    } else await expect(file.load(environment), page).resolves.toBeDefined();
  }
});
