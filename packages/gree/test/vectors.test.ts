import { describe, expect, test } from "vitest";
import * as properties from "../src/properties/index.js";
import * as protocol from "../src/protocol/index.js";
import vectors from "./fixtures/vectors.json" with { type: "json" };

const { changesToColumns, columnsToState, learn, parseChanges, REGULAR_COLUMNS, toCommand } = properties;
const { deviceKey, mac, gatewayMac } = vectors.constants;
const key = new protocol.PackKey(deviceKey);
const SUB_MAC = "02bb0000000100";
const COMMAND = { opt: ["Mod", "TemUn", "TemRec", "SetTem", "Pow"], p: [4, 0, 0, 22, 1] };
const parse = (data) => JSON.parse(Buffer.from(data).toString());
const from = (side) => vectors.datagrams.filter((vector) => vector.from === side);

describe("datagrams", () => {
  const gateway = { mac: gatewayMac, key, cipher: "ecb" };
  const requests = {
    scan: ["scan", () => protocol.encodeScan()],
    bind: ["bind", (cipher) => protocol.encodeBind(mac, cipher)],
    status: ["status", (cipher) => protocol.encodeStatus({ mac, key, cipher }, REGULAR_COLUMNS)],
    cmd: ["cmd", (cipher) => protocol.encodeCommand({ mac, key, cipher }, COMMAND)],
    "gateway-status": ["status", () => protocol.encodeStatus(gateway, ["Pow", "Mod"], SUB_MAC)],
    "gateway-cmd": ["cmd", () => protocol.encodeCommand(gateway, { opt: ["Pow"], p: [1] }, SUB_MAC)],
  };
  for (const form of protocol.LIST_FORMS) {
    requests[`gateway-list-form-${form}`] = ["list", () => protocol.encodeListRequest(gateway, form), { form }];
  }

  test.each(from("client"))("$id is written and read", ({ id, cipher, datagram }) => {
    const [kind, encode, fields] = requests[id.replace(/^(ecb|gcm)-/, "")];
    expect(parse(encode(cipher))).toEqual(JSON.parse(datagram));
    expect(protocol.decodeRequest(Buffer.from(datagram), key)).toMatchObject({
      kind,
      cipher: cipher ?? null,
      ...fields,
    });
  });

  test.each(from("device"))("$id is written and read", ({ id, cipher, datagram, plaintext, state, ...vector }) => {
    const { i, cid, tcid } = JSON.parse(datagram);
    const sealed = new protocol.PackKey(vector.key).encrypt(cipher, plaintext);
    expect(parse(protocol.encodeReply(sealed, i, cid, tcid))).toEqual(JSON.parse(datagram));

    const kind = id.slice(4);
    const reply = protocol.decodeReply(Buffer.from(datagram), key);
    const fields = {
      dev: { name: "Study", product: "airConditioner", cipher, firstBind: cipher },
      bindok: { key: deviceKey, cipher },
      dat: { cols: REGULAR_COLUMNS },
      res: { opt: COMMAND.opt, values: { Mod: 4, TemUn: 0, TemRec: 0, SetTem: 22, Pow: 1 } },
    };
    expect(reply).toMatchObject({ kind, mac, ...fields[kind] });
    if (state) expect(columnsToState(reply.values)).toMatchObject({ ...state, quiet: false, quietMode: state.quiet });
  });

  test.each(vectors.datagrams)("$id is explained", ({ datagram, from, cipher = null, plaintext = "null" }) => {
    const explanation = protocol.explainDatagram(datagram, { key: deviceKey });
    expect(explanation).toMatchObject({ from, cipher });
    expect(explanation.message).toEqual(JSON.parse(plaintext.replace(deviceKey, "[redacted]")));
  });
});

test.each(vectors.fahrenheit.bothWays.rows)("$f °F, both ways", ({ f, SetTem, TemRec }) => {
  expect(changesToColumns(parseChanges({ temperatureF: f }))).toEqual({ SetTem, TemRec, TemUn: 1 });
  expect(columnsToState({ SetTem, TemRec, TemUn: 1 }).temperatureF).toBe(f);
});

test.each(vectors.fahrenheit.readOnly.rows)("SetTem $SetTem with TemRec $TemRec is $f °F", ({ f, SetTem, TemRec }) => {
  expect(columnsToState({ SetTem, TemUn: 1, ...(TemRec !== null && { TemRec }) }).temperatureF).toBe(f);
});

test.each(vectors.temSen)("room sensor: $id", ({ option, raw, celsius }) => {
  let memory = {};
  const readings = raw.map((TemSen) => {
    memory = learn({ TemSen }, memory);
    return columnsToState({ TemSen, SetTem: 24 }, { sensorOffset: option, ...memory }).currentTemperature;
  });
  expect(readings).toEqual(celsius);
});

test("outdoor sensor", () => {
  const readings = vectors.outdoor.raw.map((OutEnvTem) => columnsToState({ OutEnvTem }).outdoorTemperature);
  expect(readings).toEqual(vectors.outdoor.celsius);
});

test.each(vectors.commands)("command $id", ({ set, options, lastRead, opt, p }) => {
  const reported = { ...Object.fromEntries(REGULAR_COLUMNS.map((column) => [column, 0])), ...lastRead };
  expect(toCommand(changesToColumns(parseChanges(set, options), reported), options)).toEqual({ opt, p });
});

test.each(vectors.quirks)("quirk $id", ({ datagram, expect: expected }) => {
  const reply = protocol.decodeReply(Buffer.from(datagram), key);
  const seen = { ...reply, macs: reply.units?.map((unit) => unit.mac) };
  expect(Object.fromEntries(Object.keys(expected).map((field) => [field, seen[field]]))).toEqual(expected);
});
