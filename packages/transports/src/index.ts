export type { DatagramNetwork, DatagramSocket, DatagramSocketOptions, Endpoint } from "./datagram.js";
