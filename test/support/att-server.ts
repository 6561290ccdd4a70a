import type { GattPeripheral } from "../../packages/transports/src/gatt.js";

export const u16 = (value: number) => [value & 0xff, value >> 8];
/** An address or a UUID as Bluetooth sends it: last byte first. */
export const reversed = (text: string) => [...Buffer.from(text.replace(/[:-]/g, ""), "hex").reverse()];

const READ_WRITE_NOTIFY = 0x1a;

/** Five handles for a service with one characteristic, from 0x0c, which gives a VMI its real value handles. */
function layOut({ characteristics }: GattPeripheral) {
  let next = 0x0c;
  return [...new Set(characteristics.map(({ service }) => service))].map((uuid) => {
    const start = next++;
    const entries = characteristics
      .filter(({ service }) => service === uuid)
      .map((characteristic) => {
        next += 4;
        return { characteristic, declaration: next - 4, value: next - 3, cccd: next - 2, notifying: false };
      });
    return { uuid, start, end: next - 1, entries };
  });
}

/** One connection to `peripheral`, as the ATT server that a real device would run. */
export function serveAtt(peripheral: GattPeripheral, send: (pdu: number[]) => void, drop: () => void) {
  const services = layOut(peripheral);
  const entries = services.flatMap((service) => service.entries);
  let mtu = 23;
  let prepared = [];
  const session = peripheral.accept({
    drop,
    notify({ uuid }, value) {
      const entry = entries.find(({ characteristic }) => characteristic.uuid === uuid);
      if (entry?.notifying) send([0x1b, ...u16(entry.value), ...value.subarray(0, mtu - 3)]);
    },
  });

  function write(handle: number, value: Uint8Array) {
    for (const entry of entries) {
      if (handle === entry.cccd) entry.notifying = value[0] === 1;
      if (handle === entry.value) session.onWrite(entry.characteristic, value);
    }
  }

  function discover(pdu: Buffer) {
    const inRange = (handle: number) => handle >= pdu.readUInt16LE(1) && handle <= pdu.readUInt16LE(3);
    const type = pdu.readUInt16LE(5);
    const service = type === 0x2800 && services.find(({ start }) => inRange(start));
    if (service) return [0x11, 20, ...u16(service.start), ...u16(service.end), ...reversed(service.uuid)];
    const declared = type === 0x2803 && entries.find(({ declaration }) => inRange(declaration));
    if (declared) {
      const { declaration, value, characteristic } = declared;
      return [0x09, 21, ...u16(declaration), READ_WRITE_NOTIFY, ...u16(value), ...reversed(characteristic.uuid)];
    }
    const configured = type === 0x2902 && entries.find(({ cccd }) => inRange(cccd));
    if (configured) return [0x09, 4, ...u16(configured.cccd), 0, 0];
    return [0x01, pdu[0], pdu[1], pdu[2], 0x0a];
  }

  function receive(pdu: Buffer) {
    switch (pdu[0]) {
      case 0x02:
        mtu = Math.min(pdu.readUInt16LE(1), peripheral.mtu);
        return send([0x03, ...u16(peripheral.mtu)]);
      case 0x08:
      case 0x10:
        return send(discover(pdu));
      case 0x12:
        send([0x13]);
        return write(pdu.readUInt16LE(1), Uint8Array.from(pdu.subarray(3)));
      case 0x16:
        prepared.push(pdu);
        return send([0x17, ...pdu.subarray(1)]);
      case 0x18: {
        const parts = prepared;
        prepared = [];
        send([0x19]);
        const value = Uint8Array.from(parts.flatMap((part) => [...part.subarray(5)]));
        return pdu[1] === 1 && write(parts[0].readUInt16LE(1), value);
      }
      default:
        return send([0x01, pdu[0], 0, 0, 0x06]);
    }
  }

  return { receive, end: () => session.onEnd() };
}
