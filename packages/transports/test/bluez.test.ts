import { describe, expect, onTestFinished, test } from "vitest";
import { dbusDaemon, serveBluez } from "../../../test/support/bluez.js";
import { findTool, mountNamespace, networkNamespace } from "../../../test/support/tools.js";
import { bleCentral } from "../src/ble/index.js";
import { attach, firstHeard, Gadget, INPUT } from "./gadget.js";
import { run, scanAndPrint, withoutPeers } from "./program.js";

const namespace = networkNamespace();
const setpriv = findTool("setpriv");
const onLost = () => undefined;
const failure = (code: string, words: string) => ({ code, message: expect.stringContaining(words) });

async function rig(adapter?: string, options = {}) {
  const gadget = new Gadget();
  const bluez = await serveBluez([gadget], options);
  const central = bleCentral({ adapter });
  onTestFinished(() => central.close());
  return { gadget, bluez, central };
}

describe.skipIf(!dbusDaemon || process.platform !== "linux")("on a mock BlueZ", () => {
  test("hciN is that adapter, and never another", async () => {
    const { central } = await rig("hci1", { adapters: ["hci0", "hci1"] });
    expect(await firstHeard(central)).toHaveLength(1);
    const absent = bleCentral({ adapter: "hci2" });
    await expect(firstHeard(absent)).rejects.toMatchObject(failure("NO_ADAPTER", "no Bluetooth adapter hci2"));
  });

  test("the default is the first adapter that is on", async () => {
    const { bluez, central } = await rig(undefined, { adapters: ["hci0", "hci1"] });
    bluez.service.setPowered(false, "/org/bluez/hci0");
    expect(await firstHeard(central)).toHaveLength(1);
  });

  test.each([
    ["BlueZ stops", (bluez) => bluez.stop(), (bluez) => bluez.start(), failure("NO_ADAPTER", "BlueZ is not running")],
    ["the bus stops", (bluez) => bluez.stopBus(), (bluez) => bluez.start(), failure("NO_ADAPTER", "BlueZ is not")],
    [
      "the adapter is turned off",
      ({ service }) => service.setPowered(false),
      ({ service }) => service.setPowered(true),
      failure("ADAPTER_OFF", "bluetoothctl power on"),
    ],
    [
      "the adapter is unplugged",
      ({ service }) => service.unplug(),
      ({ service }) => service.plug(),
      failure("NO_ADAPTER", "BlueZ offers no Bluetooth adapter"),
    ],
  ])("when %s, links and scans end with the cause, and work again afterwards", async (_, fail, mend, error) => {
    const { gadget, bluez, central } = await rig();
    const { lost } = await attach(central, gadget.address);
    const scan = central.scan(onLost, new AbortController().signal).catch((thrown) => thrown);
    await fail(bluez);
    expect([await lost, await scan]).toMatchObject([{ code: "DISCONNECTED" }, error]);
    await expect(attach(central, gadget.address)).rejects.toMatchObject(error);
    await mend(bluez);
    await (await attach(central, gadget.address)).link.write(INPUT, Uint8Array.of(7));
    expect(gadget.written).toEqual([[7]]);
  });

  test("a device that BlueZ only remembers is neither heard nor dialled", async () => {
    const { gadget, bluez, central } = await rig();
    await (await attach(central, gadget.address)).link.disconnect();
    gadget.away = true;
    const heard = [];
    await Promise.all([
      central.scan((advertisement) => heard.push(advertisement), AbortSignal.timeout(300)),
      expect(central.connect(gadget.address, { timeoutMs: 300, onLost })).rejects.toMatchObject({ code: "NOT_FOUND" }),
    ]);
    expect([heard, bluez.calls.filter((name) => name === "Connect")]).toEqual([[], ["Connect"]]);
  });

  test("connects that are never accepted are cancelled, and spare the other links", async () => {
    const [held, shy] = [new Gadget(), new Gadget("00:a0:50:00:00:0b")];
    const { faults, calls } = await serveBluez([held, shy]);
    const central = bleCentral();
    onTestFinished(() => central.close());
    const { link, losses } = await attach(central, held.address);
    faults.ignoresConnects = true;
    for (let attempt = 0; attempt < 3; attempt++) {
      const stop = new AbortController();
      calls.length = 0;
      const connect = central.connect(shy.address, { timeoutMs: 60_000, signal: stop.signal, onLost });
      await expect.poll(() => calls, { timeout: 10_000 }).toContain("Connect");
      stop.abort();
      await expect(connect).rejects.toMatchObject({ code: "ABORTED" });
      await expect.poll(() => calls, { timeout: 10_000 }).toContain("Disconnect");
    }
    faults.ignoresConnects = false;
    await attach(central, shy.address);
    await link.write(INPUT, Uint8Array.of(1));
    expect(losses).toEqual([]);
  });

  test("many connections stay within the bus's limit on match rules", async () => {
    const { gadget, central } = await rig();
    for (let poll = 0; poll < 12; poll++) {
      const { link, values } = await attach(central, gadget.address);
      await link.write(INPUT, Uint8Array.of(poll));
      await expect.poll(() => values, { interval: 5, timeout: 5000 }).toEqual([Uint8Array.of(poll)]);
      await link.disconnect();
    }
  });

  test("a link that another program uses is left alone, and one that nobody uses is taken over", async () => {
    const [used, left] = [new Gadget(), new Gadget("00:a0:50:00:00:0b")];
    await serveBluez([used, left]);
    const [other, central] = [bleCentral(), bleCentral()];
    onTestFinished(() => Promise.all([other.close(), central.close()]));
    await attach(other, used.address);
    await other.connect(left.address, { timeoutMs: 10_000, onLost });
    const { link, values } = await attach(central, left.address);
    await link.write(INPUT, Uint8Array.of(1));
    await expect.poll(() => values).toEqual([Uint8Array.of(1)]);
    await expect(central.connect(used.address, { timeoutMs: 300, onLost })).rejects.toMatchObject({
      code: "NOT_FOUND",
    });
  });

  test("a process that exits with a link still open frees the device", async () => {
    const gadget = new Gadget();
    await serveBluez([gadget]);
    expect(await run(undefined, `await connect(); console.log("gone"); process.exit(0);`)).toEqual({
      stdout: "gone\n",
      stderr: "",
    });
    await expect.poll(() => gadget.peer, { timeout: 5000 }).toBeUndefined();
  });

  // Raw HCI finds no adapter in a network namespace, whatever the machine has. The message shows that it was tried.
  describe.skipIf(!namespace || !setpriv)("the choice of raw HCI", () => {
    const RAW = /^NO_ADAPTER There is no Bluetooth LE adapter/;
    const printed = async (adapter, { capable = true, folder = undefined } = {}) => {
      const prefix = capable ? namespace : [...namespace, setpriv, "--bounding-set=-net_raw", "--inh-caps=-net_raw"];
      return (await run(adapter, scanAndPrint, { prefix, folder })).stdout;
    };
    // In a user namespace this user is root, which the bus would not believe.
    const asRoot = test.skipIf(process.getuid?.() !== 0 || !mountNamespace());

    test("is forced by raw, and made when BlueZ does not run, unless dbus forbids it", async () => {
      const bluez = await serveBluez([]);
      expect([await printed("raw:hci0"), bluez.calls]).toEqual([expect.stringMatching(RAW), []]);
      bluez.stop();
      expect(await printed("hci0")).toMatch(RAW);
      expect(await printed("dbus")).toMatch(/^NO_ADAPTER BlueZ is not running/);
    });

    asRoot("is made when BlueZ refuses this user, but only with the capability", async () => {
      await serveBluez([], { forbidden: true });
      expect(await printed(undefined)).toMatch(RAW);
      expect(await printed(undefined, { capable: false })).toMatch(/^PERMISSION_DENIED .*usermod -aG bluetooth/);
    });

    asRoot("is not needed under the service's limits: no capability, and the bus's folder read-only", async () => {
      const gadget = new Gadget();
      const { folder } = await serveBluez([gadget]);
      const readOnly = ["--mount", "sh", "-c", 'mount --bind -o ro "$0" "$0" && exec "$@"', folder];
      const prefix = [...namespace, ...readOnly, setpriv, "--no-new-privs", "--bounding-set=-all", "--inh-caps=-all"];
      const body = `await (await connect()).write(${JSON.stringify(INPUT)}, Uint8Array.of(9)); await central.close();`;
      expect([await run(undefined, body, { prefix }), gadget.written]).toEqual([{ stdout: "", stderr: "" }, [[9]]]);
    });

    test("is made when dbus-next is missing, but only with the capability", async () => {
      await serveBluez([]);
      const folder = withoutPeers();
      expect(await printed(undefined, { folder })).toMatch(/npm install @stoprocent\/noble\n$/);
      expect(await printed(undefined, { folder, capable: false })).toMatch(
        /^MODULE_MISSING .*npm install dbus-next\n$/,
      );
    });
  });

  test("a user whom BlueZ refuses is told the remedy", async () => {
    const { central } = await rig("dbus", { forbidden: true });
    await expect(firstHeard(central)).rejects.toMatchObject(failure("PERMISSION_DENIED", "usermod -aG bluetooth"));
  });
});
