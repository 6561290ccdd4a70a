import { expect, test } from "vitest";
import { CAPTURE_LIMITS } from "../src/index.js";
import { att, btsnoop, bytes, event, fixture, notify, write } from "../../../test/support/btsnoop-logs.js";
import { read } from "./read.js";

const LONG = "ab".repeat(40);
const [START, REST] = notify(1, LONG);
const prepare = (offset, hex) => att(false, [0x16, 9, 0, offset, 0, ...bytes(hex)]);
const execute = (flag) => att(false, [0x18, flag]);
const connected = (subevent, status = "00") => event(`3e13${subevent}${status}4000000056341250a000`);

test.each([
  ["fragments are joined", [START, REST], [LONG]],
  ["a header may be split", notify(1, LONG, { size: 1 }), [LONG]],
  ["a continuation with no start is dropped", [REST], []],
  ["a new start replaces the pending one", [START, notify(1, "01"), REST], ["01"]],
  ["the other direction is apart", [START, write(1, "01"), REST], ["01", LONG]],
  ["another connection is apart", [START, notify(1, "01", { connection: 1 }), REST], ["01", LONG]],
  ["an overrun discards", [START, notify(1, LONG + "00")[1], REST], []],
  ["a cut record discards", [START, { ...REST, originalLength: 99 }, REST], []],
  ["a cut that only the ACL header shows discards", [START, { ...REST, data: REST.data.slice(0, 9) }, REST], []],
  ["a disconnection discards", [START, event("050400400013"), REST], []],
  ["a failed disconnection does not", [START, event("05040c400013"), REST], [LONG]],
  ...["01", "0a", "29"].map((code) => [`connection event ${code} discards`, [START, connected(code), REST], []]),
  ["a failed connection does not", [START, connected("01", "02"), REST], [LONG]],
  ["an adapter reset discards", [START, { received: false, data: [1, 3, 12, 0] }, REST], []],
  [
    "a long write counts once",
    [prepare(0, "01"), att(true, [0x17, 9, 0, 0, 0, 1]), prepare(1, "02"), execute(1)],
    ["0102"],
  ],
  ["a cancelled long write is gone", [prepare(0, "01"), execute(0), execute(1)], []],
  ["a long write with a gap is no value", [prepare(0, "01"), prepare(2, "03"), execute(1)], []],
  ["an indication is a value", att(true, [0x1d, 1, 0, 7]), ["07"]],
])("%s", async (_, records, hex) => {
  expect(await read(btsnoop(records))).toMatchObject({ hex, error: undefined });
});

test("a connection has its peer's address, and a reused handle is a new connection", async () => {
  const { values } = await read(btsnoop(notify(1, "01"), connected("01"), notify(1, "02")));
  expect(values.map(({ connection }) => connection.address)).toEqual([null, "00:a0:50:12:34:56"]);
});

test("discovery gives the peer's attributes, and not the host's", async () => {
  const ask = (received, type) => att(received, [0x08, 1, 0, 0xff, 0xff, type, 0x28]);
  const answer = (received) => att(received, bytes("09070200100300372a"));
  const found = async (...records) =>
    (await read(btsnoop(records))).events.map(({ handle, uuid }) => `${handle} ${uuid.slice(4, 8)}`);
  expect(await found(ask(false, 3), answer(true))).toEqual(["2 2803", "3 2a37"]);
  expect(await found(ask(true, 3), answer(false))).toEqual([]);
  expect(await found(ask(false, 2), answer(true))).toEqual([]);
  expect(await found(att(true, bytes("05010e000229")))).toEqual(["14 2902"]);
  expect((await read(fixture("android-1002.btsnoop"))).events).toContainEqual(
    expect.objectContaining({ handle: 0x0e, uuid: "0003caa2-0000-1000-8000-00805f9b0131" }),
  );
});

test("an oversized packet or long write is skipped with a warning", async () => {
  const huge = notify(1, "00".repeat(CAPTURE_LIMITS.attBytes));
  const parts = Array.from({ length: 100 }, () => prepare(0, LONG));
  expect(await read(btsnoop(huge, parts, execute(1), notify(1, "01")))).toMatchObject({
    hex: ["01"],
    warnings: ["ATT packets of over 2048 bytes were skipped: 2."],
  });
});

test("too many open connections are refused", async () => {
  const log = btsnoop(
    Array.from({ length: 5000 }, (_, index) => ({ received: true, data: [index & 0xff, (index >> 8) & 0xf, 0, 0] })),
  );
  log.writeUInt32BE(2001, 12);
  for (let index = 0; index < 5000; index++) log.writeUInt32BE(((index >> 12) << 16) | 5, 16 + 28 * index + 8);
  expect(await read(log)).toMatchObject({ error: { code: "CAPTURE_TOO_LARGE" }, logs: [{ records: 4097 }] });
});
