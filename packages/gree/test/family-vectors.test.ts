import { GENERIC_KEYS, PackKey } from "@hvac/crypto";
import { describe, expect, onTestFinished, test } from "vitest";
import { diagnose, discover, joinWifi } from "../src/index.js";
import { PROFILES, readProfile } from "../src/profiles/index.js";
import { decodeReply, encodeReply } from "../src/protocol/index.js";
import { collect, connected, HOST, house } from "./client-house.js";
import vectors from "./fixtures/family-vectors.json" with { type: "json" };

const GENERIC = new PackKey(GENERIC_KEYS.ecb);
const CONTROLLER = "02aa000000f0";
const DUCTED = `${CONTROLLER}00`;

/** The vectors' names for what has another name here. */
const OUR_NAMES = { modeNumber: "dehumidifierMode", setpoint: "temperature", hotWaterPercent: "hotWaterLeft" };

const datagramOf = (message) => encodeReply(GENERIC.encrypt("ecb", JSON.stringify(message)), 1, message.mac ?? "");
const decode = (message) => decodeReply(datagramOf(message), undefined);

/** The entry's columns. The simulator cannot hold a list, so those are left to the decoder, which skips them. */
function columnsOf({ columns, message }) {
  return decode(message ?? { t: "dat", r: 200, cols: Object.keys(columns), dat: Object.values(columns) }).values;
}

/** Compares every expected value. A property that a unit does not list has no reading. */
function expectValues(values, expected) {
  const seen = Object.keys(expected).map((name) => [name, values[OUR_NAMES[name] ?? name] ?? null]);
  expect(Object.fromEntries(seen)).toEqual(expected);
}

async function reads(kind, entry) {
  const { client } = await connected({ kind, exactColumns: true, columns: columnsOf(entry) });
  expectValues(client.values, entry.expect);
}

async function sends({ set, commands }, { set: changes, messages }) {
  if (messages.length > 0) expect((await set(changes)).status).toBe("confirmed");
  else await expect(set(changes)).rejects.toThrow("°F");
  const sent = commands.map(({ mac, opt, values }) => ({
    ...{ t: "cmd", opt, p: opt.map((column) => values[column]) },
    ...(mac.startsWith(CONTROLLER) && { sub: mac }),
  }));
  expect(sent).toEqual(messages);
}

async function identifies({ message, expect: { product } }) {
  if (message.t === "dat") {
    const { client } = await connected({ kind: "unknown", scan: { mid: undefined }, columns: columnsOf({ message }) });
    expect([client.info.kind, client.state.power]).toEqual([product, null]);
    return;
  }
  // The unit behind the scan reply is blank, so only the reply can have told the product.
  const { addUnit, clock, network } = house();
  const kind = message.subCnt ? "zoneController" : "unknown";
  await addUnit({ kind, mac: message.mac, subUnits: message.subCnt, scan: { hid: undefined, ...message } });
  const units = await clock.run(collect(discover({ targets: [HOST], clock, network })));
  expect(units.map((unit) => unit.kind)).toEqual(Array(message.subCnt ?? 1).fill(product));
}

async function listsZones({ message, expect: { total, firstIndex, zones } }) {
  const page = decode(message);
  expect(page).toMatchObject({ total, page: firstIndex });
  const { addUnit, clock, network } = house();
  const { seen } = await addUnit({ kind: "zoneController", mac: CONTROLLER, subUnits: total });
  const units = await clock.run(collect(discover({ targets: [HOST], clock, network })));
  expect(seen("list").map((request) => request.page)).toEqual([0, firstIndex]);
  expect(units.slice(firstIndex).map(({ subMac, name }) => [subMac, name])).toEqual(
    page.units.map(({ mac }, at) => [mac, `Zone ${zones[at]}`]),
  );
}

async function readsZone({ columns: { TemUnit, ...columns }, expect: expected }) {
  const { addUnit, addClient, clock } = house();
  const { unit } = await addUnit({ kind: "zoneController", mac: CONTROLLER });
  // Only the ducted unit tells which scale the panel shows, so the zone's client must ask it for `TemUnit`.
  unit.setColumns({ TemUnit }, DUCTED);
  unit.setColumns(columns, `${CONTROLLER}01`);
  const { client } = addClient({ subMac: `${CONTROLLER}01` });
  await clock.run(client.connect());
  expectValues(client.values, expected);
}

async function readsAirConditioner(entry) {
  if (entry.message?.t === "res") {
    const { set, commands } = await connected();
    expect(decode(entry.message).values).toEqual({ time: entry.expect.clock });
    expect((await set(entry.expect)).status).toBe("confirmed");
    expect(commands.map(({ values }) => values)).toEqual([{ time: entry.message.p[0] }]);
    return;
  }
  const { client, clock } = await connected({ exactColumns: true, columns: columnsOf(entry) });
  const { state } = client;
  const text = await clock.run(client.readColumns(["host", "name"]));
  // A fault is shown as its number. A unit that gives none shows no fault.
  expectValues({ ...state, ...text, fault: Boolean(state.fault) }, entry.expect);
}

async function followsSensor({ hid, raw, celsius }) {
  const { client, clock, unit } = await connected({
    exactColumns: true,
    columns: { Pow: 1, Mod: 1, SetTem: 24, hid, TemSen: raw[0] },
  });
  const readings = [];
  for (const TemSen of raw) {
    unit.setColumns({ TemSen });
    readings.push((await clock.run(client.refresh())).currentTemperature);
  }
  expect(readings).toEqual(celsius);
}

/** Joins a hotspot that answers with exactly the logged bytes. */
async function joins({ datagram: reply }, { ssid, password, datagram }) {
  const { clock, network } = house();
  const { message: dev } = vectors.identify.find(({ id }) => id === "portable-on-its-hotspot");
  const received = [];
  const hotspot = await network.open({
    localAddress: HOST,
    localPort: 7000,
    onMessage(data, from) {
      const text = Buffer.from(data).toString();
      const isScan = JSON.parse(text).t === "scan";
      if (!isScan) received.push(text);
      hotspot.send(isScan ? datagramOf(dev) : Buffer.from(reply), from);
    },
  });
  onTestFinished(() => hotspot.close());
  const result = await clock.run(joinWifi({ host: HOST, ssid, password, clock, network }));
  expect([received, result.acknowledged, result.mac]).toEqual([[datagram], true, dev.mac]);
}

async function warnsOfFirmware({ hid, warn }) {
  const { addUnit, clock, network } = house();
  await addUnit({ columns: { hid } });
  const findings = await clock.run(collect(diagnose({ host: HOST, clock, network })));
  expect(findings.at(-1)).toMatchObject({ step: "read", ok: true });
  expect(findings.some(({ detail }) => detail.includes("may end local control"))).toBe(warn);
}

/** For each list in the file, how one entry of it is checked. */
const CHECKS = {
  identify: identifies,
  versati: (entry) => reads("versati", entry),
  versatiTemperature({ hi, lo, celsius }) {
    const pairs = PROFILES.versati.fields.filter(({ columns }) => columns[0].endsWith("Hi"));
    const read = ({ name, columns: [high, low] }) =>
      readProfile(PROFILES.versati, { [high]: hi, ...(lo !== null && { [low]: lo }) })[name];
    expect(pairs.map(read)).toEqual(Array(5).fill(celsius));
  },
  versatiCommands: async (entry) => sends(await connected({ kind: "versati", columns: entry.lastRead }), entry),
  async zones(entry) {
    if (!entry.set) return entry.message ? listsZones(entry) : readsZone(entry);
    const unit = { kind: "zoneController", mac: CONTROLLER, columns: { StTem: 0 } };
    return sends(await connected(unit, { subMac: entry.messages[0].sub }), entry);
  },
  dehumidifier: async (entry) =>
    entry.set ? sends(await connected({ kind: "dehumidifier" }), entry) : reads("dehumidifier", entry),
  waterHeater: (entry) => reads("waterHeater", entry),
  airConditioner: readsAirConditioner,
  temSen: followsSensor,
  firmwareWarning: warnsOfFirmware,
};

describe.each(Object.keys(CHECKS))("%s", (section) => {
  const entries = vectors[section].map((entry, at) => [entry.id ?? entry.hid ?? `entry ${at + 1}`, entry]);
  test.each(entries)("%s", (_, entry) => CHECKS[section](entry));
});

test.each(vectors.wlan.replies)("wlan, answered with $datagram", (reply) => joins(reply, vectors.wlan.request));

// There is no stand-in for the vendor's cloud here. Of its exchange only the encryption can be checked, and the five
// lines that are not encrypted are left out.
test.each(vectors.cloudStandIn.exchange.filter(({ inner }) => inner))("the cloud's $inner.t", ({ line, inner }) => {
  expect(GENERIC.decrypt(line).value).toEqual(inner);
  expect(GENERIC.encrypt("ecb", JSON.stringify(inner)).pack).toBe(line.pack);
});

test("no part of the file is left out", () => {
  expect(Object.keys(vectors).sort()).toEqual([...Object.keys(CHECKS), "about", "wlan", "cloudStandIn"].sort());
  expect(Object.keys(vectors.wlan)).toEqual(["request", "replies"]);
});
