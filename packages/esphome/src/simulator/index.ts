export type { ProxyFaults, ProxyQuirks, ProxySimulatorOptions } from "./options.js";
export { ProxySimulator, type ProxySimulatorEvents } from "./simulator.js";
