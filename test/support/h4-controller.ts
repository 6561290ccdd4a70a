import type { GattPeripheral } from "../../packages/transports/src/gatt.js";
import { reversed, serveAtt, u16 } from "./att-server.js";

const ADVERTISING_INTERVAL_MS = 30;
const ACL_BYTES = 27;
const ATT_CHANNEL = 4;
const [RESET, DISCONNECT, SCAN_ENABLE, CONNECT, CANCEL_CONNECT] = [0x0c03, 0x0406, 0x200c, 0x200d, 0x200e];
const RESULTS = {
  0x1001: [6, 0, 0, 6, 0, 0, 0, 0], // version: Bluetooth 4.0
  0x1009: [1, 0, 0, 0, 0, 2], // own address
  0x2003: [0, 0, 0, 0, 0, 0, 0, 0], // features: no extended scanning
  0x2002: [...u16(ACL_BYTES), 8], // buffers
  0x0c6c: [1, 0], // LE is supported
};

/** A Bluetooth LE controller that speaks H4, with `peripherals` in range at public addresses. */
export function controller(peripherals: readonly GattPeripheral[], faults, counts, write: (bytes: Uint8Array) => void) {
  const links = new Map();
  let input = Buffer.alloc(0);
  let scanning = false;
  let dialling: number[] | undefined;
  let lastHandle = 0x3f;

  const event = (code: number, ...body: number[]) => write(Uint8Array.of(4, code, body.length, ...body));
  const connectionComplete = (status: number, handle: number, address: number[]) =>
    event(0x3e, 1, status, ...u16(handle), 0, 0, ...address, 0x18, 0, 0, 0, 0x2a, 0, 0);

  function end(handle: number, reason?: number) {
    const link = links.get(handle);
    if (!links.delete(handle)) return;
    link.server.end();
    if (reason) event(0x05, 0, ...u16(handle), reason);
  }

  function reset() {
    scanning = faults.deafUntilReset = faults.refusesUntilReset = false;
    dialling = undefined;
    for (const handle of links.keys()) end(handle);
  }

  function accept(peripheral: GattPeripheral, address: number[]) {
    const handle = ++lastHandle;
    const link = { pending: Buffer.alloc(0), server: undefined };
    links.set(handle, link);
    connectionComplete(0, handle, address);
    const send = (pdu: number[]) => {
      const packet = [...u16(pdu.length), ...u16(ATT_CHANNEL), ...pdu];
      for (let at = 0; at < packet.length && links.has(handle); at += ACL_BYTES) {
        const part = packet.slice(at, at + ACL_BYTES);
        write(Uint8Array.of(2, ...u16(handle | (at ? 0x1000 : 0x2000)), ...u16(part.length), ...part));
      }
    };
    link.server = serveAtt(peripheral, send, () => end(handle, 0x13));
  }

  function advertise() {
    for (const peripheral of peripherals) {
      if (!peripheral.advertisement) continue;
      const { address, name, rssi, serviceUuids } = peripheral.advertisement;
      const field = (type: number, bytes: number[]) => [bytes.length + 1, type, ...bytes];
      const report = (kind: number, data: number[]) =>
        event(0x3e, 2, 1, kind, 0, ...reversed(address), data.length, ...data, (rssi ?? 127) & 0xff);
      if (scanning && !faults.deafUntilReset) {
        report(0, [2, 1, 6, ...serviceUuids.flatMap((uuid) => field(uuid.length > 4 ? 7 : 3, reversed(uuid)))]);
        report(4, name === null ? [] : field(9, [...Buffer.from(name)]));
      }
      if (!faults.ignoresConnects && String(dialling) === String([0, ...reversed(address)])) {
        dialling = undefined;
        accept(peripheral, reversed(address));
      }
    }
  }

  function command(opcode: number, parameters: Buffer) {
    const status = (code: number) => event(0x0f, code, 1, ...u16(opcode));
    if (opcode === CONNECT) {
      if (dialling || scanning || faults.refusesUntilReset) return status(0x0c);
      dialling = [...parameters.subarray(5, 12)];
      return status(0);
    }
    if (opcode === DISCONNECT) {
      status(0);
      return end(parameters.readUInt16LE(0), 0x16);
    }
    if (opcode === RESET) {
      counts.resets++;
      reset();
    }
    if (opcode === SCAN_ENABLE) scanning = parameters[0] === 1;
    event(0x0e, 1, ...u16(opcode), 0, ...(RESULTS[opcode] ?? []));
    if (opcode === CANCEL_CONNECT && dialling) {
      connectionComplete(2, 0, dialling.slice(1));
      dialling = undefined;
    }
  }

  function data(header: number, part: Buffer) {
    const handle = header & 0x0fff;
    const link = links.get(handle);
    if (!link) return;
    event(0x13, 1, ...u16(handle), 1, 0);
    const packet = (link.pending = header >> 12 === 1 ? Buffer.concat([link.pending, part]) : part);
    if (packet.length < 4 + packet.readUInt16LE(0) || packet.readUInt16LE(2) !== ATT_CHANNEL) return;
    if (!faults.ignoresRequests) link.server.receive(packet.subarray(4));
  }

  function receive(bytes: Uint8Array) {
    if (faults.mute) return;
    input = Buffer.concat([input, bytes]);
    for (;;) {
      const isCommand = input[0] === 1;
      const start = isCommand ? 4 : 5;
      if (input.length < start) return;
      const stop = start + (isCommand ? input[3] : input.readUInt16LE(3));
      if (input.length < stop) return;
      const packet = input.subarray(0, stop);
      input = input.subarray(stop);
      (isCommand ? command : data)(packet.readUInt16LE(1), packet.subarray(start));
    }
  }

  const timer = setInterval(advertise, ADVERTISING_INTERVAL_MS);
  function stop() {
    clearInterval(timer);
    reset();
  }
  return { receive, stop };
}
