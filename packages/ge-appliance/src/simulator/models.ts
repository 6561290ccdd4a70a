import * as behaviour from "./behaviour.js";
import { i16, i8, u8, type Behaviour } from "./behaviour.js";
import type { Field } from "./registers.js";

/** The appliances that can be simulated. */
export const GE_MODELS = ["waterHeater", "windowAirConditioner", "zoneline", "dehumidifier", "refrigerator"] as const;

/** One of `GE_MODELS`. */
export type GeModel = (typeof GE_MODELS)[number];

/** A setpoint that the board keeps between two values of its own. */
export interface Limit {
  readonly value: Field;
  readonly min: Field;
  readonly max: Field;
}

export interface Model {
  readonly modelNumber: string;
  /** The feature type that its manifest gives on GEA3. Without one it has no manifests. */
  readonly featureType?: number;
  /** `erd=data` pairs in hex; `erd:data` if it is writable. */
  readonly erds: string;
  /** Request ERDs and the status ERD that each moves. A request ERD resets to its value in `erds`. */
  readonly requests?: Readonly<Record<number, number>>;
  readonly limits: readonly Limit[];
  readonly behaviour: Behaviour;
}

const limit = (value: Field, min: Field): Limit => ({
  value,
  min,
  max: { ...min, offset: (min.offset ?? 0) + min.size },
});

const COMMON = "0007:00 0035=00000001 0039=01000002 003a=0102000b 0099=05 d005=0000000000000000000000";

export const MODELS: Record<GeModel, Model> = {
  // 44 ERDs with the model and serial, as many as one real unit has.
  waterHeater: {
    modelNumber: "GEH50DFEJSRA",
    erds: `${COMMON} 0004:02 0006:00 0008=00 0009:00 0032:00 0036:00 d001:00 d006:00 d007=0012d687 d008=07 d030=0012d687
      4020:00 4023:00 4024:04b0 4025:01f4 4026=04b0 4028:0000 4040=1f 4041=32 4047=03e80578 4048=01f40258 4049=12a8
      404a=0168 405f=0474 4060=04a1 4061=0276 4064=02a8 4065=0000 4066=00f0 4068=0000 4081=00 4083=00
      4220=00 4221:ff 4225=01 4226:ff`,
    requests: { 0x4221: 0x4220, 0x4226: 0x4225 },
    limits: [limit(i16(0x4024), i16(0x4047)), limit(i16(0x4025), i16(0x4048))],
    behaviour: behaviour.waterHeater,
  },
  windowAirConditioner: {
    modelNumber: "AHY08LZW1",
    featureType: 10,
    erds: `${COMMON} 0008=0a d030=0003a980 7003:0048 7261=00 7a00:01 7a01:00 7a02=4c 7a04:00 7a0f:01 7a10=00
      7b00=06 7b06=4056 7b0b=0f 7b0e:ff 7b0f=00`,
    requests: { 0x7b0e: 0x7b0f },
    limits: [limit(i16(0x7003), u8(0x7b06))],
    behaviour: behaviour.windowAirConditioner,
  },
  zoneline: {
    modelNumber: "AZ65H12DABW5",
    featureType: 20,
    erds: `${COMMON} 0008=14 d030=000c3500 7052:ff 7054=00 7101=0226 7103=03b6 7104=02e9 7107=0352 710b=30 7261=00
      7263=00 7270=00 7450=0000000000 7451:ff 7452=0000000000 7453:ff 7700=01 7701:ff 7702=03 7703:ff 7704=0f000000
      7705=0a05 7706=02a8 7707:7fff 7708=02580352 7709=02d0 770a:7fff 770b=02580352
      7718=00 7719:ff 771a=03000000 771b=00 771c:ff 771d=03000000 771e=00 771f:ff 7720=03000000`,
    requests: {
      0x7052: 0x7054,
      0x7451: 0x7450,
      0x7453: 0x7452,
      0x7701: 0x7700,
      0x7703: 0x7702,
      0x7707: 0x7706,
      0x770a: 0x7709,
      0x7719: 0x7718,
      0x771c: 0x771b,
      0x771f: 0x771e,
    },
    limits: [limit(i16(0x7707), i16(0x7708)), limit(i16(0x770a), i16(0x770b))],
    behaviour: behaviour.zoneline,
  },
  dehumidifier: {
    modelNumber: "APER50LZW1",
    featureType: 29,
    erds: `${COMMON} 0008=1d d030=00015f90 7261=00 7830:ff 7831=00 7832=000000000000 7833:ff 7834=00 7a00:02 7a0f:01
      7b01=013a 7b02:32 7b03=2350 7b0b=0e`,
    requests: { 0x7830: 0x7831, 0x7833: 0x7834 },
    limits: [limit(u8(0x7b02), u8(0x7b03))],
    behaviour: behaviour.dehumidifier,
  },
  refrigerator: {
    modelNumber: "GYE21JYMCFFS",
    featureType: 3,
    erds: `${COMMON} 0008=03 0009:00 d007=001e8480 1004=2500 1005:2500 1007=02 1009=000050009000000000 100a:01ff
      100b=222afa05 100e:00 100f:00 1016=000000ff`,
    limits: [limit(i8(0x1005), i8(0x100b)), limit(i8(0x1005, 1), i8(0x100b, 2))],
    behaviour: behaviour.refrigerator,
  },
};
