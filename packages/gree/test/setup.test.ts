import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { datagramExplainer, diagnose, discover, explainDatagram, firmwareWarning, joinWifi } from "../src/index.js";
import { encodeReply, genericKey } from "../src/protocol/index.js";
import { collect, HOST, house } from "./client-house.js";

const vectors = JSON.parse(readFileSync(new URL("fixtures/family-vectors.json", import.meta.url), "utf8"));
const MAC = "02aabbccddee";
const PASSWORD = "correct horse";
const sealed = (message) => encodeReply(genericKey("ecb").encrypt("ecb", JSON.stringify(message)), 1, MAC);
const DEV = sealed({ t: "dev", mac: MAC });

describe("joinWifi", () => {
  /** A host that answers each datagram as `answer` says, and notes the passwords that reach it. */
  async function hotspot(answer) {
    const home = house();
    const { network, clock } = home;
    const wlans = [];
    const log = [];
    const other = await network.open({ localAddress: "127.0.0.11", localPort: 7000, onMessage() {} });
    const socket = await network.open({
      localAddress: HOST,
      localPort: 7000,
      onMessage(data, from) {
        const text = Buffer.from(data).toString();
        const isWlan = text.includes("psw");
        if (isWlan) wlans.push({ text, atMs: clock.nowMs() });
        const reply = answer({ isWlan, sent: wlans.length, fromElsewhere: (bytes) => other.send(bytes, from) });
        if (reply) socket.send(Buffer.from(reply), from);
      },
    });
    onTestFinished(() => Promise.all([socket.close(), other.close()]));
    const note = (line) => log.push(line);
    const logger = { debug: note, info: note, warn: note, error: note };
    const join = (options = {}) =>
      joinWifi({ host: HOST, ssid: "Home", password: PASSWORD, network, clock, logger, ...options });
    return { ...home, wlans, log, join };
  }

  test.each(vectors.wlan.replies)("sends the known datagram once, and takes $datagram", async ({ datagram }) => {
    const { join, clock, wlans, log } = await hotspot(({ isWlan }) => (isWlan ? datagram : DEV));
    const { ssid, password, datagram: wanted } = vectors.wlan.request;
    expect(await clock.run(join({ ssid, password }))).toEqual({ mac: MAC, acknowledged: true, warnings: [] });
    expect(wlans.map(({ text }) => text)).toEqual([wanted]);
    expect(log.join()).toMatch(/Sending/);
    expect(log.join()).not.toContain("pass word");
  });

  test("sends four times, 1.5 s apart, to a unit that says nothing", async () => {
    const { join, clock, wlans } = await hotspot(({ isWlan }) => !isWlan && DEV);
    expect(await clock.run(join())).toMatchObject({ acknowledged: false });
    expect(wlans.map(({ atMs }) => atMs)).toEqual([0, 1500, 3000, 4500]);
  });

  test.each([
    ["a router", undefined],
    ["another unit", sealed({ t: "dev", mac: "02ffffffffff" })],
  ])("repeats nothing once %s has the address", async (_, later) => {
    const { join, clock, wlans } = await hotspot(({ sent }) => (sent ? later : DEV));
    expect(await clock.run(join())).toMatchObject({ mac: MAC, acknowledged: false });
    expect(wlans).toHaveLength(1);
  });

  test.each([
    ["is silent", () => undefined],
    ["echoes the scan", () => '{"t":"scan"}'],
    ["says ret to anything", () => '{"t":"ret","r":200}'],
    ["answers an unencrypted dev", () => `{"t":"dev","mac":"${MAC}"}`],
    ["is answered for from another address", ({ fromElsewhere }) => void fromElsewhere(DEV)],
  ])("sends no password to a host that %s", async (_, answer) => {
    const { join, failure, wlans } = await hotspot(answer);
    expect(await failure(join())).toMatchObject({ code: "NO_REPLY", message: expect.stringMatching(/was not sent/) });
    expect(wlans).toEqual([]);
  });

  test.each([
    [{ mac: "02ffffffffff" }, "WRONG_DEVICE"],
    [{ host: "255.255.255.255" }, "INVALID_INPUT"],
    [{ ssid: "" }, "INVALID_INPUT"],
    [{ ssid: "é".repeat(17) }, "INVALID_INPUT"],
    [{ password: "" }, "INVALID_INPUT"],
    [{ password: `${PASSWORD}\n` }, "INVALID_INPUT"],
    [{ password: PASSWORD.repeat(5) }, "INVALID_INPUT"],
    [{ psw: PASSWORD }, "INVALID_INPUT"],
    [{ signal: AbortSignal.abort() }, "ABORTED"],
  ])("refuses %j without quoting the password", async (options, code) => {
    const { join, failure, wlans } = await hotspot(() => DEV);
    const error = await failure(join(options));
    expect([error.code, wlans]).toEqual([code, []]);
    expect(error.stack).not.toContain(PASSWORD);
  });

  test("reports a refusal", async () => {
    const { join, failure } = await hotspot(({ isWlan }) => (isWlan ? '{"t":"ret","r":400}' : DEV));
    expect((await failure(join())).code).toBe("DEVICE_REFUSED");
  });

  test.each([
    [{ password: "x".repeat(31), ssid: "Home 2.5G" }, /^$/],
    [{ password: "x".repeat(32) }, /first 31/],
    [{ password: "short" }, /shorter/],
    [{ ssid: "Home_5GHz" }, /only 2.4 GHz/],
  ])("with %j on the simulator, it warns %s", async (options, warning) => {
    const { addUnit, clock, network } = house();
    await addUnit({ hotspot: true });
    const result = await clock.run(
      joinWifi({ host: HOST, ssid: "Home", password: PASSWORD, network, clock, ...options }),
    );
    expect(result.acknowledged).toBe(true);
    expect(result.warnings.join()).toMatch(warning);
  });
});

test("a zone controller's list is paged by index, and its zones are named by number", async () => {
  const { addUnit, clock, network } = house();
  const { seen } = await addUnit({ kind: "zoneController", subUnits: 7, faults: { duplication: 1 } });
  const found = await clock.run(collect(discover({ targets: [HOST], clock, network })));
  const zones = [1, 2, 3, 4, 5, 6].map((zone) => `5001 Zone ${zone}`);
  expect(found.map(({ modelId, name }) => `${modelId} ${name}`)).toEqual(["5000 Ducted unit", ...zones]);
  expect(seen("list").map(({ form, page }) => `${form}:${page}`)).toEqual(["2:0", "2:5"]);
});

test("all of a large gateway's units are listed", async () => {
  const { addUnit, clock, network } = house();
  const { unit } = await addUnit({ subUnits: 23, quirks: { onlyListForm: 1 } });
  const found = await clock.run(collect(discover({ targets: [HOST], clock, network })));
  expect(found.map(({ subMac }) => subMac)).toEqual(unit.subMacs);
});

describe("diagnose", () => {
  async function verdict(unit, options = {}) {
    const { addUnit, clock, network } = house();
    const { seen } = await addUnit({ mac: MAC, ...unit });
    const findings = await clock.run(collect(diagnose({ host: HOST, clock, network, ...options })));
    return { ...findings.at(-1), asked: seen("status").flatMap(({ cols }) => cols) };
  }

  test.each([
    ["versati", undefined, "Versati"],
    ["dehumidifier", undefined, "Dehumidifier"],
    ["waterHeater", undefined, "readings only"],
    ["unknown", undefined, "only be used raw"],
    ["zoneController", undefined, "Zone controller"],
    ["zoneController", `${MAC}00`, "Ducted"],
    ["zoneController", `${MAC}01`, "Zone."],
  ])("names a %s (%s), and asks it for no air conditioner's columns", async (kind, subMac, says) => {
    const { ok, detail, asked } = await verdict({ kind }, { subMac });
    expect([ok, detail]).toEqual([true, expect.stringContaining(says)]);
    expect(asked).not.toContain("SetTem");
  });

  test("goes by the columns where the model id is not known", async () => {
    expect((await verdict({ kind: "versati", mid: "77" })).detail).toContain("Versati");
  });

  test.each(vectors.firmwareWarning)("warns of $hid: $warn", async ({ hid, warn }) => {
    expect(firmwareWarning(hid) !== undefined).toBe(warn);
    for (const scan of [{ hid }, { hid: undefined }]) {
      const { ok, detail } = await verdict({ scan, columns: { hid } });
      expect([ok, detail.includes("may end local control")]).toEqual([true, warn]);
    }
  });
});

describe("explaining", () => {
  const dat = (columns) => sealed({ t: "dat", mac: MAC, cols: Object.keys(columns), dat: Object.values(columns) });

  test("a Wi-Fi password is hidden, in a pack too", () => {
    const wlan = { psw: PASSWORD, ssid: "Home", t: "wlan" };
    const [plain, packed] = [JSON.stringify(wlan), sealed(wlan)].map((data) => explainDatagram(data));
    expect(plain).toMatchObject({ from: "client", kind: "wlan", envelope: { ssid: "Home" } });
    expect(packed.envelope.pack).toBe("[redacted]");
    expect(JSON.stringify([plain, packed])).not.toContain(PASSWORD);
    expect(explainDatagram('{"t":"ret","r":200}')).toMatchObject({ from: "device", kind: "ret" });
  });

  test("columns are read for the product that the capture's scan reply named", () => {
    const explain = datagramExplainer();
    expect(explain(dat({ Mod: 1 })).properties).toEqual({ mode: "cool" });
    explain(sealed({ t: "dev", mac: MAC, mid: "9300" }));
    expect(explain(dat({ Mod: 1 }))).toMatchObject({ profile: "versati", properties: { mode: "heat" } });
    expect(datagramExplainer({ profile: "ductedUnit" })(dat({ Mod: 2 })).properties).toEqual({ mode: "heat" });
  });

  test.each([
    [{ Mod: 4, WatBoxTemSet: 48 }, "versati"],
    [{ AllInWatTemHi: 132, AllInWatTemLo: 2 }, "versati"],
    [{ StTem: 0, StFahFlg: 0 }, "zone"],
    [{ Pow: 1, Dwet: 5 }, "dehumidifier"],
    [{ Pow: 0, Mod: 0, SetTem: 0 }, "raw"],
    [{ WatBoxTemSet: 0, HalfTemEn: 0 }, "airConditioner"],
  ])("%j alone is read as %s", (columns, profile) => {
    expect(explainDatagram(dat(columns)).profile).toBe(profile);
  });
});
