import { expect, test } from "vitest";
import { buildProgram } from "../src/program/index.js";
import { hvac } from "./hvac.js";

const leaves = (command) => (command.commands.length ? command.commands.flatMap(leaves) : [command]);

test("every command's help has an example of that command", () => {
  for (const command of leaves(buildProgram())) {
    let help = "";
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    expect(help.split("Examples:")[1]).toMatch(new RegExp(`hvac .*${command.name()}`));
  }
});

test.each([
  [["--help"], 0, /^$/],
  [["stats"], 2, /Did you mean status/],
  [["status"], 2, /missing required argument/],
  [["discover", "--timeout", "soon"], 2, /from 0.1 to 300/],
  [["discover", "--target", "127.0.0.0/8"], 2, /largest range is a \/20/],
])("hvac %j ends with status %i", async (args, status, message) => {
  expect(await hvac(args)).toMatchObject({ status, stderr: expect.stringMatching(message) });
});
