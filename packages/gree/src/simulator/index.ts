export type { GreeRequest } from "../protocol/decode-request.js";
export type { GreeKind } from "../protocol/products.js";
export type { SimulatedWlan } from "./hotspot.js";
export { SIMULATED_KINDS, type GreeFaults, type GreeSimulatorOptions, type SimulatedColumns } from "./options.js";
export { GREE_QUIRKS, type GreeQuirk, type GreeQuirks } from "./quirks.js";
export { GreeSimulator, type GreeSimulatorEvents } from "./simulator.js";
export type { SimulatedCommand } from "./unit.js";
