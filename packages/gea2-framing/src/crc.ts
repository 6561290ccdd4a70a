const POLYNOMIAL = 0x1021;
// Not the usual 0xFFFF or 0, so no named CRC-16 variant fits.
const INITIAL = 0x1021;

/** GEA's CRC-16, most significant bit first. Over bytes followed by their own CRC it gives 0. */
export function crc16(bytes: Uint8Array): number {
  let crc = INITIAL;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = (crc & 0x8000 ? (crc << 1) ^ POLYNOMIAL : crc << 1) & 0xffff;
  }
  return crc;
}
