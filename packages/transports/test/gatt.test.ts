import { describe, expect, onTestFinished, test } from "vitest";
import { dbusDaemon, serveBluez } from "../../../test/support/bluez.js";
import { serveHci } from "../../../test/support/hci-controller.js";
import { socat } from "../../../test/support/pty.js";
import { bleCentral } from "../src/ble/index.js";
import { MemoryRadio } from "../src/memory/index.js";
import { attach, firstHeard, Gadget, INPUT, OUTPUT } from "./gadget.js";

const bytes = (length: number) => Uint8Array.from({ length }, (_, index) => index);
const onLost = () => undefined;

// One suite for all, so that what passes on the stand-in holds on the real stack.
describe.each([
  { name: "MemoryRadio", usable: true, make: async (gadgets) => new MemoryRadio(gadgets) },
  { name: "noble", usable: socat, make: async (gadgets) => bleCentral({ adapter: (await serveHci(gadgets)).adapter }) },
  {
    name: "BlueZ",
    usable: dbusDaemon,
    make: (gadgets) => serveBluez(gadgets).then(() => bleCentral({ adapter: "dbus" })),
  },
])("$name", ({ usable, make }) => {
  const it = test.skipIf(!usable);
  async function open(...gadgets: Gadget[]) {
    const central = await make(gadgets);
    onTestFinished(() => central.close());
    return central;
  }

  it("scans until told to stop, and hears no device that is connected (N7, N12)", async () => {
    const [first, second] = [new Gadget(), new Gadget("00:a0:50:00:00:0b")];
    const central = await open(first, second);
    await central.scan(expect.unreachable, AbortSignal.abort());
    expect(await firstHeard(central)).toEqual([first.advertisement]);
    await attach(central, first.address);
    expect(await firstHeard(central)).toEqual([second.advertisement]);
  });

  it("ends a scan and a pending connect when closed, and can be used again", async () => {
    const gadget = new Gadget();
    const central = await open(gadget);
    let heard = false;
    const ended = Promise.allSettled([
      central.scan(() => (heard = true), new AbortController().signal),
      central.connect("00:a0:50:00:00:0b", { timeoutMs: 60_000, onLost }),
    ]);
    await expect.poll(() => heard, { timeout: 10_000 }).toBe(true);
    await central.close();
    expect(await ended).toMatchObject([{ reason: { code: "CLOSED" } }, { reason: { code: "CLOSED" } }]);
    expect(await firstHeard(central)).toEqual([gadget.advertisement]);
  });

  it("connects unscanned, and carries writes made at once in order and whole (N6, N8, N9, N10)", async () => {
    const gadget = new Gadget();
    const { link, values } = await attach(await open(gadget), gadget.address);
    expect(link.mtu).toBe(185);
    const sent = [bytes(182), bytes(1), bytes(55)];
    await Promise.all(sent.map((value) => link.write(INPUT, value)));
    await expect.poll(() => values).toStrictEqual(sent);

    const missing = { code: "NO_SUCH_CHARACTERISTIC" };
    await expect(link.write({ ...INPUT, service: OUTPUT.service }, bytes(1))).rejects.toMatchObject(missing);
    await expect(link.subscribe({ ...OUTPUT, uuid: INPUT.uuid }, onLost)).rejects.toMatchObject(missing);
    await link.write(INPUT, bytes(2));
    expect(gadget.written).toHaveLength(4);
  });

  it("at a low MTU, delivers a long write and cuts the notification (N8)", async () => {
    const gadget = new Gadget(undefined, 23);
    const { link, values } = await attach(await open(gadget), gadget.address);
    await link.write(INPUT, bytes(55));
    expect([link.mtu, gadget.written]).toEqual([23, [[...bytes(55)]]]);
    await expect.poll(() => values).toEqual([bytes(20)]);
  });

  it("reports a drop once, after the last reply, and connects again (N11)", async () => {
    const gadget = new Gadget();
    const central = await open(gadget);
    const old = await attach(central, gadget.address);
    gadget.dropsAfterWrite = true;
    await old.link.write(INPUT, bytes(3));
    await old.lost;
    expect(old.values).toEqual([bytes(3)]);

    gadget.dropsAfterWrite = false;
    const fresh = await attach(central, gadget.address);
    await expect(old.link.write(INPUT, bytes(1))).rejects.toMatchObject({ code: "DISCONNECTED" });
    await old.link.disconnect();
    await fresh.link.write(INPUT, bytes(4));
    await expect.poll(() => fresh.values).toEqual([bytes(4)]);
    expect([old.losses, old.values.length, fresh.losses]).toEqual([["DISCONNECTED"], 1, []]);
  });

  it("frees the device on disconnect() and on close(), reports no loss, and can be used again", async () => {
    const gadget = new Gadget();
    const central = await open(gadget);
    for (const end of [(link) => link.disconnect(), () => central.close(), (link) => link.disconnect()]) {
      const { link, losses } = await attach(central, gadget.address);
      await end(link);
      expect(gadget.peer).toBeUndefined();
      await expect(link.write(INPUT, bytes(1))).rejects.toMatchObject({ code: "DISCONNECTED" });
      expect(losses).toEqual([]);
    }
  });

  it("gives up on a device that is away, or when aborted, and finds it once it is back (N5)", async () => {
    const gadget = Object.assign(new Gadget(), { away: true });
    const central = await open(gadget);
    const connect = (options) => central.connect(gadget.address, { onLost, ...options });
    await expect(connect({ timeoutMs: 100 })).rejects.toMatchObject({ code: "NOT_FOUND" });
    const signal = AbortSignal.timeout(50);
    await expect(connect({ timeoutMs: 60_000, signal })).rejects.toMatchObject({ code: "ABORTED" });
    const waiting = connect({ timeoutMs: 10_000 });
    gadget.away = false;
    expect((await waiting).mtu).toBe(185);
  });

  it("serves two links and a scan while it waits for a device that is away", async () => {
    const gadgets = ["0a", "0b", "0c"].map((last) => new Gadget(`00:a0:50:00:00:${last}`));
    const central = await open(...gadgets);
    const stop = new AbortController();
    let heard = [];
    const scan = central.scan(({ id }) => heard.push(id), stop.signal);
    const absent = central.connect("00:a0:50:00:00:ff", { timeoutMs: 60_000, signal: stop.signal, onLost });
    const pair = await Promise.all(gadgets.slice(0, 2).map(({ address }) => attach(central, address)));
    await Promise.all(pair.map(({ link }, index) => link.write(INPUT, bytes(index + 1))));
    await expect.poll(() => pair.map(({ values }) => values)).toEqual([[bytes(1)], [bytes(2)]]);
    heard = [];
    await expect.poll(() => heard).toContain(gadgets[2].address);
    stop.abort();
    await Promise.all([scan, expect(absent).rejects.toMatchObject({ code: "ABORTED" })]);
  });
});
