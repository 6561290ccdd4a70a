import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { GreeSimulator } from "../src/simulator/index.js";

const entry = new URL("../dist/index.js", import.meta.url).href;
const code = "(error) => console.log(error.code)";

// Over real UDP. Every wait is set to an hour, so that a timer left behind would hang the child.
test.each([
  {
    name: "after close()",
    body: `await client.connect(); console.log((await client.set({ power: true })).status); await client.close();`,
    printed: "confirmed",
  },
  {
    name: "after close() with a command held back",
    body: `await client.connect(); await client.set({ mode: "heat" });
      client.set({ mode: "fan" }).catch(${code}); await client.close();`,
    printed: "CLOSED",
  },
  {
    name: "after close() while connecting",
    quirks: { refusesBind: true },
    body: `client.on("connectionState", (state) => state === "binding" && client.close());
      client.start(); await client.connect().catch(${code});`,
    printed: "CLOSED",
  },
  {
    name: "after a refused connect(), without close()",
    quirks: { portClosed: true },
    body: `await client.connect().catch(${code});`,
    printed: "PORT_REFUSED",
  },
  {
    name: "after discovery and diagnosis",
    body: `for await (const unit of discover({ targets: ["127.0.0.0/30"], port, timeoutMs: hour })) break;
      for await (const { step, ok } of diagnose({ host, port })) if (step === "read") console.log(ok);`,
    printed: "true",
  },
])("a process exits by itself $name", async ({ quirks, body, printed }) => {
  const unit = await GreeSimulator.start({ quirks });
  onTestFinished(() => unit.close());
  const script = `import { diagnose, discover, GreeClient } from ${JSON.stringify(entry)};
    const [host, port, hour] = ["127.0.0.1", ${unit.port}, 3_600_000];
    const waits = ["pollingInterval", "extrasInterval", "requestTimeout", "connectTimeout", "resend", "modeSpacing"];
    const client = new GreeClient({ host, port, ...Object.fromEntries(waits.map((name) => [name + "Ms", hour])) });
    ${body}`;
  const child = promisify(execFile)(process.execPath, ["--input-type=module", "-e", script], { timeout: 20_000 });
  expect(await child).toEqual({ stdout: `${printed}\n`, stderr: "" });
});
