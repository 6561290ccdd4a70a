import { chmodSync, realpathSync } from "node:fs";
import { FakeClock } from "@hvac/core/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { serveHci } from "../../../test/support/hci-controller.js";
import { socat } from "../../../test/support/pty.js";
import { findTool, networkNamespace } from "../../../test/support/tools.js";
import { adapterError, lacksRawAccess, parseAdapter } from "../src/ble/adapter.js";
import { bleCentral } from "../src/ble/index.js";
import { attach, firstHeard, Gadget, INPUT } from "./gadget.js";
import { run, scanAndPrint, withoutPeers } from "./program.js";

const namespace = networkNamespace();
const setsid = findTool("setsid");
const onLost = () => undefined;
const failure = (code: string, words: string) => ({ code, message: expect.stringContaining(words) });

async function rig(clock?: FakeClock) {
  const gadget = new Gadget();
  const hci = await serveHci([gadget]);
  const central = bleCentral({ adapter: hci.adapter, clock });
  onTestFinished(() => central.close());
  return { gadget, hci, central };
}

test.each(["", "hci", "bluetooth", "raw:", "raw:dbus", 0])("the adapter %j is refused", (adapter) => {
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
test.skipIf(!namespace).each([undefined, "hci1", "raw", "RAW:hci1"])(
  "no adapter (%s): one message, and an exit (N3, N4)",
  async (name) => {
    vi.stubEnv("DBUS_SYSTEM_BUS_ADDRESS", "unix:path=/dev/null/no-bus");
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await run(name, scanAndPrint, { prefix: namespace })).toEqual({
      stdout: expect.stringMatching(/^NO_ADAPTER There is no Bluetooth LE adapter( hci1)?\. Plug one in.*\n$/),
      stderr: "",
    });
  },
);

describe.skipIf(!socat)("on a simulated controller", () => {
  test("without noble, the first use says how to install it (N1)", async () => {
    const folder = withoutPeers();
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

  /** Scans for that long on the fake clock. */
  async function listen(central, clock: FakeClock, ms: number) {
    const stop = new AbortController();
    const scan = central.scan(onLost, stop.signal);
    // The stack answers in real time. Once it has, no time limit is left running.
    const answered = async () => {
      await clock.advance(0);
      await expect.poll(() => clock.timerCount, { timeout: 10_000, interval: 5 }).toBe(0);
    };
    await answered();
    await clock.advance(ms);
    stop.abort();
    await scan;
    await answered();
  }

  test("an adapter that has gone deaf is reset after a minute of silence, but never under a link", async () => {
    const clock = new FakeClock();
    const { gadget, hci, central } = await rig(clock);
    const { link } = await attach(central, gadget.address);
    hci.faults.deafUntilReset = true;
    await listen(central, clock, 61_000);
    await listen(central, clock, 0);
    await link.write(INPUT, Uint8Array.of(1));
    await link.disconnect();
    expect(await firstHeard(central)).toHaveLength(1);
  });

  test("a controller that dials only after a reset gets one", async () => {
    const { gadget, hci, central } = await rig();
    await firstHeard(central);
    const { resets } = hci.counts;
    hci.faults.refusesUntilReset = true;
    await attach(central, gadget.address);
    expect(hci.counts.resets - resets).toBe(1);
  });

  test("a link for each poll costs no reset", async () => {
    const clock = new FakeClock();
    const { gadget, hci, central } = await rig(clock);
    await firstHeard(central);
    const { resets } = hci.counts;
    for (let poll = 0; poll < 5; poll++) {
      await (await attach(central, gadget.address)).link.disconnect();
      await clock.advance(120_000);
    }
    expect(hci.counts.resets - resets).toBe(0);
  });

  test("a device that stays away costs one fresh start, and is found when it is back", async () => {
    const clock = new FakeClock();
    const { gadget, hci, central } = await rig(clock);
    await (await attach(central, gadget.address)).link.disconnect();
    gadget.away = true;
    await listen(central, clock, 61_000);
    await listen(central, clock, 61_000);
    const { resets } = hci.counts;
    for (let minute = 0; minute < 5; minute++) await listen(central, clock, 61_000);
    gadget.away = false;
    await attach(central, gadget.address);
    expect(hci.counts.resets - resets).toBe(0);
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
