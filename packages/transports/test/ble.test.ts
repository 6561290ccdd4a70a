import { execFile } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { FakeClock } from "@hvac/core/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { serveHci } from "../../../test/support/hci-controller.js";
import { socat } from "../../../test/support/pty.js";
import { findTool, networkNamespace } from "../../../test/support/tools.js";
import { adapterError, lacksRawAccess, parseAdapter } from "../src/ble/adapter.js";
import { bleCentral } from "../src/ble/index.js";
import { attach, firstHeard, Gadget, INPUT } from "./gadget.js";

const namespace = networkNamespace();
const setsid = findTool("setsid");
const root = fileURLToPath(new URL("..", import.meta.url));
const onLost = () => undefined;
const failure = (code: string, words: string) => ({ code, message: expect.stringContaining(words) });
const scanAndPrint = `await central.scan(() => {}, new AbortController().signal)
  .catch((error) => console.log(error.code, error.message));`;

/** Runs `body` in a process of its own, which must exit by itself. `prefix` is the command to run it under. */
function run(adapter: string | undefined, body: string, { prefix = [], folder = root } = {}) {
  const script = `import { bleCentral } from ${JSON.stringify(pathToFileURL(join(folder, "dist/ble/index.js")))};
    const central = bleCentral(${JSON.stringify({ adapter })});
    const connect = () => central.connect("00:A0:50:00:00:0A", { timeoutMs: 3_600_000, onLost: console.log });
    ${body}`;
  const [command, ...args] = [...prefix, process.execPath, "--input-type=module", "-e", script];
  return promisify(execFile)(command, args, { timeout: 20_000 });
}

async function rig(clock?: FakeClock) {
  const gadget = new Gadget();
  const hci = await serveHci([gadget]);
  const central = bleCentral({ adapter: hci.adapter, clock });
  onTestFinished(() => central.close());
  return { gadget, hci, central };
}

test.each(["", "hci", "bluetooth", 0])("the adapter %j is refused", (adapter) => {
  expect(() => bleCentral({ adapter })).toThrow(/must be a name such as hci0/);
});

// These states need a real adapter, so only their wording is checked.
test("an adapter that is off or forbidden has its own remedy (N14)", () => {
  const adapter = parseAdapter("hci1");
  expect(adapterError(adapter, "poweredOff")).toMatchObject(failure("ADAPTER_OFF", "bluetoothctl power on"));
  expect(adapterError(adapter, "unauthorized")).toMatchObject(failure("PERMISSION_DENIED", "setcap cap_net_raw+eip"));
  const lacks = (mask: string) => lacksRawAccess(`CapPrm:\t0000000000002000\nCapEff:\t${mask}\n`);
  expect(["0000000000000000", "0000000000001000", "0000000000002000"].map(lacks)).toEqual([true, true, false]);
});

// Bluetooth sockets cannot be made in a network namespace, whatever adapters the machine has.
test.skipIf(!namespace).each([undefined, "hci1"])(
  "no adapter (%s): one message, and an exit (N3, N4)",
  async (name) => {
    expect(await run(name, scanAndPrint, { prefix: namespace })).toEqual({
      stdout: expect.stringMatching(/^NO_ADAPTER There is no Bluetooth LE adapter( hci1)?\. Plug one in.*\n$/),
      stderr: "",
    });
  },
);

describe.skipIf(!socat)("on a simulated controller", () => {
  test("without noble, the first use says how to install it (N1)", async () => {
    const folder = mkdtempSync(join(tmpdir(), "hvac-ble-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    for (const name of ["dist", "package.json"]) cpSync(join(root, name), join(folder, name), { recursive: true });
    mkdirSync(join(folder, "node_modules/@hvac"), { recursive: true });
    symlinkSync(join(root, "../core"), join(folder, "node_modules/@hvac/core"));
    const { stdout } = await run((await serveHci([])).adapter, scanAndPrint, { folder });
    expect(stdout).toMatch(/^MODULE_MISSING .*npm install @stoprocent\/noble\n$/);
  });

  test("a port that this user may not open names the remedy", async () => {
    const port = realpathSync((await serveHci([])).adapter);
    chmodSync(port, 0);
    const { stdout } = await run(port, `if (process.getuid() === 0) process.setuid(65534); ${scanAndPrint}`);
    expect(stdout).toMatch(/^PERMISSION_DENIED .*usermod -aG dialout/);
  });

  test("an unplugged adapter ends links and scans, and works again once it is back", async () => {
    const { gadget, hci, central } = await rig();
    const { lost } = await attach(central, gadget.address);
    const scan = central.scan(onLost, new AbortController().signal).catch((error) => error);
    await hci.unplug();
    expect(await lost).toMatchObject(failure("DISCONNECTED", "Plug it in"));
    expect(await scan).toMatchObject(failure("NO_ADAPTER", hci.adapter));
    await expect(attach(central, gadget.address)).rejects.toMatchObject(failure("NO_ADAPTER", "Plug it in"));
    await hci.plug();
    await (await attach(central, gadget.address)).link.write(INPUT, Uint8Array.of(7));
    expect(gadget.written).toEqual([[7]]);
  });

  test("a controller that does not answer is off, and works once it does", async () => {
    const { hci, central } = await rig();
    hci.faults.mute = true;
    await expect(firstHeard(central)).rejects.toMatchObject(failure("ADAPTER_OFF", "Check that it has power"));
    hci.faults.mute = false;
    expect(await firstHeard(central)).toHaveLength(1);
  });

  test("an unanswered write times out and ends the link; close() leaves no timer (N9)", async () => {
    const clock = new FakeClock();
    const { gadget, hci, central } = await rig(clock);
    const { link, losses } = await attach(central, gadget.address);
    hci.faults.ignoresRequests = true;
    const write = link.write(INPUT, Uint8Array.of(1)).catch((error) => error);
    await clock.advance(5000);
    expect([(await write).code, losses]).toEqual(["BLE_TIMEOUT", ["DISCONNECTED"]]);
    await expect.poll(() => gadget.peer, { timeout: 5000 }).toBeUndefined();
    await central.close();
    await clock.advance(0);
    expect(clock.timerCount).toBe(0);
  });

  test("a stack that is stuck is replaced", async () => {
    const clock = new FakeClock();
    const { gadget, hci, central } = await rig(clock);
    const { link } = await attach(central, gadget.address);
    hci.faults.mute = true;
    await clock.run(link.disconnect());
    expect([clock.nowMs(), gadget.peer]).toEqual([5000, expect.anything()]);
    hci.faults.mute = false;
    expect((await attach(central, gadget.address)).link.mtu).toBe(185);
  });

  test("an adapter that has gone deaf is reset after a minute, but never under a link", async () => {
    const clock = new FakeClock();
    const { gadget, hci, central } = await rig(clock);
    const { link } = await attach(central, gadget.address);
    await clock.advance(61_000);
    await central.scan(onLost, AbortSignal.timeout(50));
    await link.write(INPUT, Uint8Array.of(1));
    await link.disconnect();
    hci.faults.deafUntilReset = true;
    expect(await firstHeard(central)).toHaveLength(1);
  });

  test("a connect that is never accepted is cancelled, and spares the other links (N5)", async () => {
    const [held, shy] = [new Gadget(), new Gadget("00:a0:50:00:00:0b", 512)];
    const { adapter, faults } = await serveHci([held, shy]);
    const central = bleCentral({ adapter });
    onTestFinished(() => central.close());
    const { link, losses } = await attach(central, held.address);
    faults.ignoresConnects = true;
    await expect(central.connect(shy.address, { timeoutMs: 400, onLost })).rejects.toMatchObject({ code: "NOT_FOUND" });
    await firstHeard(central);
    faults.ignoresConnects = false;
    expect((await attach(central, "00A05000000B")).link.mtu).toBe(256);
    await link.write(INPUT, Uint8Array.of(1));
    expect(losses).toEqual([]);
  });

  test.each([
    ["after close()", `await connect(); await central.close(); console.log("closed");`, "closed"],
    ["with nothing left to do", `await (await connect()).disconnect(); console.log("idle");`, "idle"],
    ["on close() while starting", `connect().catch(({ code }) => console.log(code)); await central.close();`, "CLOSED"],
    ["with a link still open", `await connect(); console.log("gone"); process.exit(0);`, "gone"],
  ])("a process that exits %s frees the device (N3)", async (_, body, printed) => {
    const gadget = new Gadget();
    expect(await run((await serveHci([gadget])).adapter, body)).toEqual({ stdout: `${printed}\n`, stderr: "" });
    await expect.poll(() => gadget.peer, { timeout: 5000 }).toBeUndefined();
  });

  // Ctrl-C signals the whole process group, so the application gets a group of its own.
  test.skipIf(!setsid)("Ctrl-C is the application's to handle, and leaves it the link (N2)", async () => {
    const gadget = new Gadget();
    const body = `const interrupted = new Promise((resolve) => process.on("SIGINT", resolve));
      const link = await connect();
      process.kill(-process.pid, "SIGINT");
      console.log(await interrupted);
      await link.write(${JSON.stringify(INPUT)}, Uint8Array.of(9));
      await central.close();`;
    const result = await run((await serveHci([gadget])).adapter, body, { prefix: [setsid] });
    expect([result, gadget.written]).toEqual([{ stdout: "SIGINT\n", stderr: "" }, [[9]]]);
  });
});
