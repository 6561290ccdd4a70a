export type { GreeRequest } from "../protocol/decode-request.js";
export type { GreeFaults, GreeSimulatorOptions, SimulatedColumns } from "./options.js";
export { GREE_QUIRKS, type GreeQuirk, type GreeQuirks } from "./quirks.js";
export { GreeSimulator, type GreeSimulatorEvents } from "./simulator.js";
export type { SimulatedCommand } from "./unit.js";
