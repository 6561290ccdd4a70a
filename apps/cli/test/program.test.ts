import { expect, test } from "vitest";
import { hvac } from "./hvac.js";
import { inProcess } from "./in-process.js";

test.each([
  [["--help"], 0, /^$/],
  [["stats"], 2, /Did you mean status/],
  [["set"], 2, /missing required argument/],
  [["on", "heat", "pump"], 2, /If a name has spaces, put it in quotes/],
  [["discover", "--timeout", "soon"], 2, /from 0.1 to 300/],
  [["discover", "--target", "127.0.0.0/8"], 2, /largest range is a \/20/],
])("hvac %j ends with status %i", async (args, status, message) => {
  expect(await hvac(args)).toMatchObject({ status, stderr: expect.stringMatching(message) });
});

test.each([
  [["--json", "stats"], /Did you mean status/],
  [["set", "--json"], /missing required argument/],
  [["--json", "off"], /one device, or give --all/],
  [["off", "bedroom", "--all", "--json"], /one device, or give --all/],
  [["--json"], /Name a command/],
])("hvac %j gives its usage error as JSON", async (args, message) => {
  const { status, json } = await inProcess(args);
  expect([status, json]).toEqual([2, [{ error: { code: "INVALID_INPUT", message: expect.stringMatching(message) } }]]);
});

test("--help begins with the everyday commands", async () => {
  expect((await hvac(["--help"])).stdout).toMatch(
    /Every day:\n +status [^]*Your devices:[^]*protocol tools:[^]* decode /,
  );
});
