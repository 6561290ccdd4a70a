import { fromHex, toHex } from "@hvac/core";
import { describeAppliance, planChanges } from "../src/erds/index.js";

/** ERD values from text such as "0008=00 4024=04e2". A later value replaces an earlier one; "4024=-" removes it. */
export function erds(...texts: string[]) {
  const values = new Map<number, Uint8Array>();
  for (const [erd, hex] of texts
    .join(" ")
    .trim()
    .split(/\s+/)
    .map((pair) => pair.split("="))) {
    if (hex === "-") values.delete(parseInt(erd, 16));
    else values.set(parseInt(erd, 16), fromHex(hex));
  }
  return values;
}

export const HEATER = `0008=00 4020=00 4040=1b 4024=04b0 4047=03e80578 4025=01f4 4048=01f40258 4060=049c 4068=0012
  4028=0000 4049=12a8 404a=0048 4220=00 4221=00 4222=01 4223=01 4023=00`;
export const WINDOW = "0008=0a 0007=00 7a0f=01 7a01=00 7b00=06 7a00=01 7b0b=0b 7003=0048 7b06=4056 7a02=4b";
export const ZONELINE = `0008=14 7700=01 7701=ff 7702=03 7703=ff 7704=0e000000 7705=0505 7706=02a8 7707=7fff 7708=0258030c
  7709=02e4 770a=7fff 770b=028a0352 7718=00 7719=ff 771a=01000000 771e=01 771f=ff 7720=03000000 7104=02d5 7100=02da 7102=ffce`;
export const OLD_ZONELINE = "0008=14 7001=01 7000=01 7002=0044 7003=004a 7009=00 700a=01 700b=02 7114=0046 7010=0800";
export const DEHUMIDIFIER =
  "0008=1d 7a0f=01 7a00=10 7b0b=1a 7b01=012d 7b02=32 7b03=2350 7832=010000000000 7833=00 7834=00";
export const FRIDGE =
  "0008=03 1004=25fe 1005=2500 100b=222afa05 1016=000100ff 1007=0a 100a=01ff 1009=000128003c00000000 100e=00 100f=ff";

export function look(...texts: string[]) {
  const description = describeAppliance(erds(...texts), { protocol: "gea2" });
  return { ...description, property: Object.fromEntries(description.properties.map((each) => [each.name, each])) };
}

/** The writes that a set of changes makes, in order, as "4024=04e2". */
export function writes(changes: Record<string, unknown>, ...texts: string[]) {
  const values = erds(...texts);
  return planChanges(changes, values, { protocol: "gea2" }).map((change) => {
    values.set(change.erd, change.apply(change.partial ? values.get(change.erd) : undefined));
    return `${change.erd.toString(16).padStart(4, "0")}=${toHex(values.get(change.erd)!)}`;
  });
}
