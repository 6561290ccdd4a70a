import { createDecipheriv } from "node:crypto";
import { expect, test } from "vitest";
import { explainDatagram } from "../src/protocol/index.js";
import { GREE_QUIRKS } from "../src/simulator/index.js";
import { bench } from "./simulator-bench.js";

const GATEWAY = { subUnits: 3 };
const kindOf = async (reply) => (await reply)?.kind ?? "silent";
const many = (count) => ({ t: "status", cols: Array(count).fill("Pow") });
const lastMessage = ({ received, sim }) => explainDatagram(received[0], { key: sim.key }).message;
const stored = (column, values) => (b) => b.set(values).then(() => b.read(column));
const listed = async (b, page) => (await b.list(1, page)).units.length;

async function inTurn(items, ask) {
  const answers = [];
  for (const item of items) answers.push(await ask(item));
  return answers.join(" ");
}

const beeps = (flags) => (b) => {
  let beeped;
  b.sim.on("command", (command) => (beeped = command.beeped));
  return inTurn(flags, (flag) => b.set({ Pow: 1, ...flag }).then(() => beeped));
};

const kindsOverTime = (stepsMs) => (b) => inTurn(stepsMs, (ms) => b.clock.advance(ms).then(() => kindOf(b.scan())));

/** For each switch: what to observe, the result with it off, the result with it on, and any options. */
const CASES = {
  takesBack: [
    async (b) => {
      const shown = (values, column) =>
        b.set(values).then(() => inTurn([1999, 1], (ms) => b.clock.advance(ms).then(() => b.read(column))));
      const changes = [{ Mod: 4 }, { SetTem: 20 }, { Mod: 0, SetTem: 27 }];
      return inTurn(changes, (values) => shown(values, "SetTem" in values ? "SetTem" : "Mod"));
    },
    "4 4 20 20 27 27",
    "4 1 20 20 27 20",
  ],
  ignoresStatus: [
    async (b) => `${await kindOf(b.set({ Pow: 1 }))} ${b.sim.columns.Pow} ${await kindOf(b.status(["Pow"]))}`,
    "res 1 dat",
    "res 1 silent",
  ],
  losesAcks: [async (b) => `${await kindOf(b.set({ Pow: 1 }))} ${await b.read("Pow")}`, "res 1", "silent 1"],
  gcmBindOnly: [(b) => inTurn(["ecb", "gcm"], (cipher) => kindOf(b.bind(cipher))), "bindok silent", "silent bindok"],
  gcmScanReply: [async (b) => (await b.scan()).cipher, "ecb", "gcm"],
  misleadingVersion: [async (b) => (await b.scan()).firstBind, "ecb", "gcm"],
  bindOkSpelling: [(b) => b.bind().then(() => lastMessage(b).t), "bindok", "bindOk"],
  sparseScanReply: [
    async (b) => [(await b.scan()).name === b.sim.mac, JSON.parse(b.received[0]).i],
    [false, 1],
    [true, 0],
  ],
  resWithoutVal: [(b) => b.set({ Pow: 1 }).then(() => lastMessage(b).val), [1], undefined],
  ignoresScan: [(b) => inTurn([b.scan, b.bind], (ask) => kindOf(ask())), "dev bindok", "silent bindok"],
  omitsUnsupported: [
    async (b) => (await b.status(["Mod", "Tur"])).cols,
    ["Mod", "Tur"],
    ["Mod"],
    { columns: { Tur: null } },
  ],
  blankUnsupported: [(b) => b.status(["Mod", "Dwet"]).then(() => lastMessage(b).dat), [1, 0], [1, ""]],
  mismatchedLengths: [(b) => kindOf(b.status(["Pow", "Mod"])), "dat", "noData"],
  columnLimit: [
    (b) => inTurn([29, 30, 31], (count) => kindOf(b.inner(many(count)))),
    "dat dat dat",
    "dat noData silent",
  ],
  cutOffReply: [(b) => b.status(["Pow", "Mod"]).then(() => lastMessage(b).cols), ["Pow", "Mod"], ["Pow", ""]],
  rebootsOnLongRequest: [(b) => b.inner(many(40)).then(() => kindsOverTime([9999, 1])(b)), "dev dev", "silent dev"],
  silentOnUnsupported: [
    (b) => inTurn(["Pow", "Dwet"], (name) => kindOf(b.status(["Mod", name]))),
    "dat dat",
    "dat silent",
  ],
  plainSensor: [(b) => b.read("TemSen"), 66, 26],
  noSensor: [(b) => b.read("TemSen"), 66, 0],
  frozenRoom: [(b) => b.read("TemSen"), 66, 37],
  halfDegrees: [stored("SetDeciTem", { SetDeciTem: 225 }), 0, 225],
  ignoresQuiet1: [(b) => inTurn([1, 2], (Quiet) => stored("Quiet", { Quiet })(b)), "1 2", "0 2"],
  sleepNeedsPair: [
    (b) => inTurn([{ SwhSlp: 0 }, { SwhSlp: 0, SlpMod: 0 }], (values) => stored("SwhSlp", values)(b)),
    "0 0",
    "1 0",
    { columns: { SwhSlp: 1, SlpMod: 1 } },
  ],
  mutesWithBuzzerCtrl: [beeps([{}, { Buzzer_ON_OFF: 1 }, { BuzzerCtrl: 0 }]), "true false true", "true true false"],
  mutesEverySecond: [beeps(Array(2).fill({ Buzzer_ON_OFF: 1 })), "false false", "true false"],
  staleStatus: [
    (b) => b.set({ Pow: 1 }).then(() => inTurn([1999, 1], (ms) => b.clock.advance(ms).then(() => b.read("Pow")))),
    "1 1",
    "0 1",
  ],
  threeFanSpeeds: [stored("WdSpd", { WdSpd: 4 }), 4, 3],
  ignoresCommands: [async (b) => [await kindOf(b.set({ Pow: 1 })), b.sim.columns.Pow], ["res", 1], ["res", 0]],
  shortList: [(b) => listed(b, 0), 3, 2, GATEWAY],
  pagedList: [(b) => inTurn([0, 1, 2], (first) => listed(b, first)), "3 2 1", "2 2 1", GATEWAY],
  onlyListForm: [(b) => inTurn([1, 2], (form) => kindOf(b.list(form))), "subList subList", "silent subList", GATEWAY],
  gatewayZeros: [(b) => b.read("SetTem"), undefined, 0, GATEWAY],
  trailingBytes: [async (b) => [await b.read("Mod"), `${b.received[0]}`.includes("\0")], [1, false], [1, true]],
  badPadding: [async (b) => [await b.read("Mod"), hasValidPadding(b)], [1, true], [1, false]],
  strayDatagrams: [(b) => b.scan().then(() => b.received.length), 1, 3],
  forgetsBinding: [
    (b) => b.sim.reboot().then(() => inTurn([b.status, () => b.bind(), b.status], (ask) => kindOf(ask(["Pow"])))),
    "dat bindok dat",
    "silent bindok dat",
  ],
  portClosed: [errorOfSending, undefined, "PORT_REFUSED"],
  dropsOffline: [kindsOverTime([89_999, 1, 30_000]), "dev dev dev", "dev silent dev"],
  refusesBind: [async (b) => [await kindOf(b.bind()), await b.read("Mod")], ["bindok", 1], ["silent", 1]],
  zerosUnsupported: [
    async (b) => (await b.status(["Dwet", "SetTem"])).values,
    { Dwet: 7 },
    { Dwet: 7, SetTem: 0 },
    { kind: "dehumidifier" },
  ],
  switchingSensor: [
    (b) => inTurn([59_999, 1, 60_000], (ms) => b.clock.advance(ms).then(() => b.read("TemSen"))),
    "66 66 66",
    "66 26 66",
  ],
  commercialUnit: [
    async (b) => {
      const before = await inTurn(["TemSen", "InTem", "HalfTemEn", "SetDeciTem"], (name) => b.read(name));
      return [(await b.scan()).mid, before, await stored("SetDeciTem", { SetTem: 21, SetDeciTem: 215 })(b)];
    },
    ["10001", "66 0 0 0", 0],
    ["3019", "0 66 1 240", 215],
  ],
  reportsCompressor: [
    async (b) => {
      const off = await b.read("CompressorFqy");
      await b.set({ Pow: 1 });
      return [off, await inTurn([0, 3_600_000], (ms) => b.clock.advance(ms).then(() => b.read("CompressorFqy")))];
    },
    [0, "0 0"],
    [0, "34 0"],
  ],
  echoesMacAsName: [
    async (b) => {
      const { p, values } = await b.set({ name: "Hall" });
      return [p.name, values.name, await b.read("name"), (await b.scan()).name];
    },
    ["Hall", "Hall", "Hall", "Hall"],
    ["02aa00000001", "Hall", "02aa00000001", "Hall"],
    { mac: "02aa00000001" },
  ],
  joinsSilently: [
    (b) => b.send(Buffer.from('{"psw":"secret","ssid":"Home","t":"wlan"}')).then(() => b.received.length),
    1,
    0,
    { hotspot: true },
  ],
};

function hasValidPadding({ sim, received }) {
  const decipher = createDecipheriv("aes-128-ecb", sim.key, null);
  decipher.update(JSON.parse(received[0]).pack, "base64");
  try {
    return !!decipher.final();
  } catch {
    return false;
  }
}

async function errorOfSending({ sim, network, clock }) {
  let code;
  const peer = { address: sim.address, port: sim.port };
  const socket = await network.open({ peer, onMessage() {}, onError: (error) => (code = error.code) });
  socket.send(Buffer.from("?"), peer);
  await clock.advance(0);
  return code;
}

test.each(GREE_QUIRKS)("$id $name works from the start and when flipped later", async ({ name }) => {
  const [observe, off, on, options] = CASES[name];
  expect(await observe(await bench(options))).toEqual(off);
  expect(await observe(await bench({ ...options, quirks: { [name]: true } }))).toEqual(on);
  for (const value of [true, false]) {
    const flipped = await bench({ ...options, quirks: { [name]: !value } });
    flipped.sim.quirks[name] = value;
    await flipped.clock.advance(0);
    expect(await observe(flipped)).toEqual(value ? on : off);
  }
});
