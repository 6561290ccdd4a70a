export { MemoryNetwork, type SentDatagram } from "./network.js";
