import { expect, test } from "vitest";
import { hvac } from "./hvac.js";

test.each([
  [["--help"], 0, /^$/],
  [["stats"], 2, /Did you mean status/],
  [["status"], 2, /missing required argument/],
  [["discover", "--timeout", "soon"], 2, /from 0.1 to 300/],
  [["discover", "--target", "127.0.0.0/8"], 2, /largest range is a \/20/],
])("hvac %j ends with status %i", async (args, status, message) => {
  expect(await hvac(args)).toMatchObject({ status, stderr: expect.stringMatching(message) });
});
