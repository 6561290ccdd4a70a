import { expect, test } from "vitest";
import {
  att,
  btsnoop,
  bytes,
  CAPTURES,
  event,
  expectedOf,
  fixturePath,
  notify,
  write,
} from "../../../test/support/btsnoop-logs.js";
import { VmiCapture } from "../src/capture/index.js";

const REQUEST = "a5b6100605030000000010";
const ACK = "a5b623060025";
const BAD = "a5b623060026";
const OTHER = { connection: 0x41 };

async function packetsOf(capture, packets = []) {
  for await (const batch of capture) packets.push(...batch);
  return packets;
}

test.each(CAPTURES)("%s gives exactly its packets, and no decoy", async (name) => {
  const { packets: expected, decoys } = expectedOf(name);
  const capture = new VmiCapture(fixturePath(name));
  const packets = await packetsOf(capture);
  expect(packets.map((p) => ({ ...p, type: p.frame.type, value: Buffer.from(p.value).toString("hex") }))).toMatchObject(
    expected.map((packet) => (delete packet.vector, packet)),
  );
  for (const decoy of decoys) expect(packets.map(({ record }) => record)).not.toContain(decoy.record);
  expect(capture.warnings).toEqual([]);
});

test("a log of cut packets gives none, and says how to get a full one", async () => {
  const capture = new VmiCapture(fixturePath("bugreport-btsnooz.txt"));
  expect(await packetsOf(capture)).toEqual([]);
  expect(capture.warnings).toEqual([expect.stringMatching(/^105 of 136 records were cut.*HCI snoop log.*Enabled/)]);
});

const discovery = [
  att(false, bytes("080100ffff0328")),
  att(true, bytes("09151d00101e003101" + "9b5f8000008000100000a2ca0300")),
];

test.each([
  [
    "damage before the first valid frame is reported, in order",
    [notify(14, BAD), write(19, REQUEST, OTHER), notify(14, ACK)],
    ["1 checksum", "2 ok", "3 ok"],
  ],
  ["damage alone proves nothing, and holds nothing back", [notify(14, BAD, OTHER), notify(14, ACK)], ["2 ok"]],
  ["a reused handle starts unproven", [notify(14, ACK), event("050400400013"), notify(14, BAD)], ["1 ok"]],
  ["discovery alone proves a VMI, and moves the handle", [discovery, notify(14, ACK), notify(0x1e, "00")], ["4 magic"]],
  ["a request notified on the commands handle is an echo (V14)", [notify(19, REQUEST)], ["1 echo"]],
  [
    "the phone's own attributes are not the unit's",
    [att(true, bytes(`121300${REQUEST}`)), att(false, bytes(`1b0e00${ACK}`))],
    [],
  ],
  ["a frame must start the value", [notify(14, `00${ACK}`)], []],
])("%s", async (_, records, expected) => {
  const packets = await packetsOf(new VmiCapture(btsnoop(records)));
  expect(packets.map(({ record, status }) => `${record} ${status}`)).toEqual(expected);
});

test("only so much damage waits for proof, and the rest is counted", async () => {
  const capture = new VmiCapture(btsnoop(Array(1500).fill(notify(14, BAD)), notify(14, ACK)));
  expect(await packetsOf(capture)).toHaveLength(1025);
  expect(capture.warnings).toEqual([expect.stringContaining("left out: 476")]);
});

test("packets that were waiting are given before a failure", async () => {
  const log = Buffer.concat([btsnoop(notify(14, BAD, OTHER), notify(14, ACK)), Buffer.alloc(24, 0xff)]);
  const packets = [];
  await expect(packetsOf(new VmiCapture(log), packets)).rejects.toMatchObject({ code: "DAMAGED_CAPTURE" });
  expect(packets).toMatchObject([{ record: 2 }]);
});
