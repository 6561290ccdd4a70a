export type { SimulatedModel, SimulatedSettings, SimulatedState, VmiFaults, VmiSimulatorOptions } from "./options.js";
export { VMI_QUIRKS, type VmiQuirk, type VmiQuirks } from "./quirks.js";
export { VmiSimulator, type VmiSimulatorEvents } from "./simulator.js";
