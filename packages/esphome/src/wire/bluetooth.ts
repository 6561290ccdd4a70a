// Bluetooth addresses, UUIDs and advertising data, as the proxy writes them.

const BASE_UUID_END = "00001000800000805f9b34fb";
/** The descriptor that switches a characteristic's notifications on. */
export const CCCD_UUID = "00002902-0000-1000-8000-00805f9b34fb";
export const AD_TYPE = { someUuids16: 2, uuids16: 3, someUuids128: 6, uuids128: 7, shortName: 8, name: 9 };

const hex = (value: number | bigint, digits: number): string => value.toString(16).padStart(digits, "0");
const withDashes = (digits: string): string => digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");

export const formatAddress = (address: number): string => hex(address, 12).replace(/..(?!$)/g, "$&:");

export function parseAddress(text: string): number | undefined {
  return /^([\da-f]{2}:){5}[\da-f]{2}$/i.test(text) ? parseInt(text.replaceAll(":", ""), 16) : undefined;
}

/** The whole UUID of a service, a characteristic or a descriptor. */
export function uuidOf({ uuid: [high, low], shortUuid }: { uuid: readonly bigint[]; shortUuid: number }): string {
  const isShort = high === undefined || low === undefined;
  return withDashes(isShort ? hex(shortUuid, 8) + BASE_UUID_END : hex(high, 16) + hex(low, 16));
}

export function uuidHalves(uuid: string): bigint[] {
  const digits = uuid.replaceAll("-", "");
  return [BigInt(`0x${digits.slice(0, 16)}`), BigInt(`0x${digits.slice(16)}`)];
}

function uuidsIn(value: Buffer, bytesEach: number): string[] {
  return Array.from({ length: Math.floor(value.length / bytesEach) }, (_, index) => {
    const lowestFirst = Buffer.from(value.subarray(index * bytesEach, (index + 1) * bytesEach));
    return withDashes(lowestFirst.reverse().toString("hex"));
  });
}

/** Reads a list of (length, type, value). An entry that runs past the end is left out. */
export function parseAdvertisingData(data: Uint8Array): { name: string | null; serviceUuids: string[] } {
  let name: string | null = null;
  const serviceUuids: string[] = [];
  for (let rest = Buffer.from(data); rest.length > 0; rest = rest.subarray(1 + rest.readUInt8())) {
    const [length = 0, type] = rest;
    if (length >= rest.length) break;
    // Zeros may pad the advertisement, before the scan response that follows it.
    if (length === 0) continue;
    const value = rest.subarray(2, 1 + length);
    if (type === AD_TYPE.name || (type === AD_TYPE.shortName && name === null)) {
      name = value.toString().replaceAll("\0", "");
    }
    if (type === AD_TYPE.uuids16 || type === AD_TYPE.someUuids16) serviceUuids.push(...uuidsIn(value, 2));
    if (type === AD_TYPE.uuids128 || type === AD_TYPE.someUuids128) serviceUuids.push(...uuidsIn(value, 16));
  }
  return { name, serviceUuids };
}
