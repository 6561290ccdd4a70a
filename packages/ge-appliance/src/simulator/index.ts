export { GeAdapterSimulator, type GeAdapterSimulatorOptions } from "./adapter.js";
export type { SimulatedAppliance } from "./board.js";
export { GE_FIRMWARES, type GeFirmware } from "./dialects.js";
export { GE_MODELS, type GeModel } from "./models.js";
export type { GeFaults, GeSimulatorOptions, SimulatedApplianceOptions, SimulatedErds } from "./options.js";
export { GE_QUIRKS, type GeQuirk, type GeQuirks } from "./quirks.js";
export { GeSimulator, type GeSimulatorEvents } from "./simulator.js";
export type { SimulatedRequest, SimulatedWrite } from "./surroundings.js";
