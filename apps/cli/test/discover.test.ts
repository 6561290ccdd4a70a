import { GreeSimulator } from "@hvac/gree/simulator";
import { expect, onTestFinished, test } from "vitest";
import { hvac, tempFolder } from "./hvac.js";

test("discover prints what it found and the search that failed", async () => {
  const unit = await GreeSimulator.start({ name: "Study" });
  onTestFinished(() => unit.close());
  const port = `${tempFolder()}/gone`;
  const run = await hvac(["discover", "--target", `127.0.0.1:${unit.port}`, "--serial", port, "--timeout", "2"]);
  expect(run).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("Study"),
    stderr: expect.stringContaining(port),
  });
});
