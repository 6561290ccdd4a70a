import { spawnSync } from "node:child_process";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FakeClock } from "@hvac/core/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { ptyPair, socat } from "../../../test/support/pty.js";
import { MemoryCable } from "../src/memory/index.js";
import { serialStream } from "../src/serial.js";
import { listenTcp, tcpStream } from "../src/tcp.js";

const serial = (path) => serialStream({ path, baudRate: 19200 });

function watch(stream) {
  const seen = { bytes: [], downs: [] };
  stream.on("data", (data) => seen.bytes.push(...data));
  stream.on("down", (error) => seen.downs.push(error.code));
  onTestFinished(() => stream.close());
  return seen;
}

/** Each gives our end, a way to make the far end, and a way to cut the line. */
const lines = {
  async memory() {
    const cable = new MemoryCable();
    return { near: cable.near, plug: async () => (cable.plug(), cable.far), unplug: () => cable.unplug() };
  },
  async tcp() {
    let server = await listenTcp({ host: "127.0.0.1", port: 0 });
    const address = { host: "127.0.0.1", port: server.port };
    const plug = async () => (server.stream.isOpen ? server : (server = await listenTcp(address))).stream;
    return { near: tcpStream(address), plug, unplug: () => server.stream.close() };
  },
  async serial() {
    const pair = await ptyPair();
    await pair.unplug();
    let far;
    const plug = async () => (await pair.plug(), (far = serial(pair.far)));
    return { near: serial(pair.near), plug, unplug: async () => (await far.close(), pair.unplug()) };
  },
};

describe.each(Object.keys(lines))("%s", (kind) => {
  test.skipIf(kind === "serial" && !socat)(
    "carries every byte value, and reopens after a loss without replaying",
    async () => {
      const { near, plug, unplug } = await lines[kind]();
      const ours = watch(near);
      const all = Array.from({ length: 256 }, (_, byte) => byte);
      for (const isFirst of [true, false]) {
        const far = await plug();
        const theirs = watch(far);
        await far.open();
        if (isFirst) await near.open();
        await expect.poll(() => near.isOpen, { timeout: 10_000 }).toBe(true);
        near.write(Uint8Array.from(all));
        await expect.poll(() => theirs.bytes).toEqual(all);
        far.write(Uint8Array.of(7));
        await expect.poll(() => ours.bytes.splice(0)).toEqual([7]);
        await unplug();
        await expect.poll(() => near.isOpen).toBe(false);
        near.write(Uint8Array.of(99));
      }
      expect(ours.downs[0]).toBe("DISCONNECTED");
    },
  );
});

test("a failed open leaves nothing running, start keeps trying, and close ends that", async () => {
  const clock = new FakeClock();
  const cable = new MemoryCable({ clock });
  cable.unplug();
  await expect(cable.near.open()).rejects.toMatchObject({ code: "PORT_NOT_FOUND" });
  expect(clock.timerCount).toBe(0);
  cable.near.start();
  await clock.advance(60_000);
  cable.plug();
  await clock.advance(5000);
  expect(cable.near.isOpen).toBe(true);
  cable.unplug();
  await cable.near.close();
  expect(clock.timerCount).toBe(0);
});

test("a closed TCP port is named", async () => {
  const { stream, port } = await listenTcp({ host: "127.0.0.1", port: 0 });
  await stream.close();
  await expect(tcpStream({ host: "127.0.0.1", port }).open()).rejects.toMatchObject({ code: "PORT_REFUSED" });
});

test("a missing serial port is named", async () => {
  await expect(serial("/dev/hvac-absent").open()).rejects.toMatchObject({ code: "PORT_NOT_FOUND" });
});

test.skipIf(!socat)("a busy serial port is named, and is free again straight after close", async () => {
  const { near } = await ptyPair();
  const [owner, other] = [serial(near), serial(near)];
  await owner.open();
  await expect(other.open()).rejects.toMatchObject({ code: "PORT_BUSY" });
  void owner.close();
  await owner.open();
  await owner.close();
});

test("a missing permission is named, with the remedy", () => {
  const folder = mkdtempSync(join(tmpdir(), "hvac-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "port");
  writeFileSync(path, "");
  chmodSync(path, 0);
  // Root may open anything, so the child gives that up once its modules are loaded.
  const input = `
    import "serialport";
    import { serialStream } from "@hvac/transports/serial";
    const open = (path) => serialStream({ path, baudRate: 19200 }).open().catch((error) => error);
    await open("/dev/hvac-absent");
    if (process.getuid() === 0) process.setuid(65534);
    const error = await open(${JSON.stringify(path)});
    console.log(error.code, error.message);`;
  const options = { input, encoding: "utf8", cwd: import.meta.dirname };
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], options);
  expect(stdout, stderr).toMatch(/^PERMISSION_DENIED .*dialout/);
});
