export { MemoryNetwork, type SentDatagram } from "./network.js";
export { MemoryCable, type MemoryCableOptions } from "./cable.js";
export { MemoryRadio } from "./radio.js";
