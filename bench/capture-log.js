// Makes the log for bench/capture.js: a phone (datalink 1002) whose VMI app polls, beside a watch, a scan and music.
import { open } from "node:fs/promises";
import { seededRandom } from "../packages/core/dist/testing.js";
import { decodeFrame, encodeCommand, encodeReply, GATT } from "../packages/vmi-codec/dist/index.js";

/** @import { Command, Reply } from "../packages/vmi-codec/dist/index.js" */
/** @typedef {[isReceived: boolean, h4Packet: number[]]} Packet */

const STATE = Buffer.from(
  "a5b601063778563412001fffffffff000128320164116b0101007a024a0100000d01001014051ab11d160b00000000680102020100010f00100b0000cb",
  "hex",
);
const FRAGMENT_BYTES = 27;
const YEAR_0_TO_1970_MICROS = 0x00dcddb30f2f8000n;
const [VMI, WATCH, HEADPHONES] = [0x40, 0x41, 0x0b];
/** @param {number} value */
const u16 = (value) => [value & 0xff, value >> 8];

/**
 * Ten seconds of traffic.
 * @param {() => number} random
 */
function pollRound(random) {
  /** @type {Packet[]} */
  const packets = [];
  /** @type {(min: number, max: number) => number} */
  const between = (min, max) => min + Math.floor(random() * (max - min + 1));
  /** @param {number} length */
  const noise = (length) => Array.from({ length }, () => between(0, 255));
  /**
   * @param {boolean} isReceived
   * @param {number} connection
   * @param {number} channel
   * @param {number[]} payload
   */
  const l2cap = (isReceived, connection, channel, payload, fragmentBytes = FRAGMENT_BYTES) => {
    const bytes = [...u16(payload.length), ...u16(channel), ...payload];
    for (let at = 0; at < bytes.length; at += fragmentBytes) {
      const part = bytes.slice(at, at + fragmentBytes);
      packets.push([isReceived, [2, ...u16(connection | (at ? 0x1000 : 0x2000)), ...u16(part.length), ...part]]);
      if (!isReceived) packets.push([true, [4, 0x13, 5, 1, ...u16(connection), 1, 0]]);
    }
  };
  const reading = () => ({ slot: 0, temperatureC: between(5, 25), humidityPct: between(30, 90) });
  const state = decodeFrame(STATE, "fromDevice");
  if (!("name" in state) || state.name !== "STATE") throw new Error("The sample frame is not a STATE reply");
  /** @type {[Command, Reply][]} */
  const exchanges = [
    [{ name: "readState" }, { name: "STATE", fields: { ...state.fields, operatingDays: between(1, 2000) } }],
    [
      { name: "readProbes" },
      { name: "PROBES", fields: { probes: [0, 1].map((slot) => ({ ...reading(), slot, location: slot })) } },
    ],
    [
      { name: "readSensors" },
      { name: "SENSORS", fields: { sensors: [{ ...reading(), id: "DEADBEEF", room: 3, kind: 3 }] } },
    ],
  ];
  for (const [command, reply] of exchanges) {
    l2cap(false, VMI, 4, [0x12, ...u16(GATT.commands.handle), ...encodeCommand(command)]);
    l2cap(true, VMI, 4, [0x13]);
    l2cap(true, VMI, 4, [0x1b, ...u16(GATT.replies.handle), ...encodeReply(reply)]);
  }
  for (let count = 0; count < 10; count++) {
    l2cap(true, WATCH, 4, [0x1b, ...u16(0x2a), ...noise(20)]);
    packets.push([true, [4, 0x3e, 39, 2, 1, 0, 1, ...noise(6), 27, 26, 0xff, 0xff, 0xff, ...noise(23), 0xc0]]);
  }
  for (let count = 0; count < 2; count++) l2cap(false, HEADPHONES, 0x45, noise(660), 1021);
  return packets;
}

export const VMI_PACKETS_A_ROUND = 6;
export const VALUES_A_ROUND = 16;

/** @param {Packet} packet */
function record([isReceived, packet]) {
  const header = Buffer.alloc(24);
  header.writeUInt32BE(packet.length, 0);
  header.writeUInt32BE(packet.length, 4);
  header.writeUInt32BE((isReceived ? 1 : 0) | (packet[0] === 4 ? 2 : 0), 8);
  return Buffer.concat([header, Buffer.from(packet)]);
}

/**
 * Writes at least `sizeBytes`: one block of 200 different rounds over and over, with the time running on.
 * @param {string} path
 * @param {number} sizeBytes
 */
export async function writeLog(path, sizeBytes) {
  const random = seededRandom(1);
  const rounds = Array.from({ length: 200 }, () => pollRound(random));
  const records = rounds.flat().map(record);
  const block = Buffer.concat(records);
  const stepMicros = BigInt(Math.round(10e6 / rounds[0].length));
  const blocks = Math.ceil(sizeBytes / block.length);
  let time = YEAR_0_TO_1970_MICROS + BigInt(Date.UTC(2026, 1, 6)) * 1000n;
  const file = await open(path, "w");
  try {
    await file.writeFile(Buffer.from("btsnoop\0\0\0\0\x01\0\0\x03\xea", "latin1"));
    for (let count = 0; count < blocks; count++) {
      let at = 0;
      for (const { length } of records) {
        block.writeBigInt64BE((time += stepMicros), at + 16);
        at += length;
      }
      await file.writeFile(block);
    }
  } finally {
    await file.close();
  }
  return { rounds: blocks * rounds.length, records: blocks * records.length };
}
