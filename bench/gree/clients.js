// The process of one side, "ours" or "theirs". It loads that side's library alone, and keeps its default settings.
import { createRequire } from "node:module";
import { serve } from "./child.js";

const host = "127.0.0.1";
// All at once would overload the simulators. This many take about one polling interval, which spreads the polls.
const CONNECTING_AT_ONCE = 32;
let peerErrors = 0;

// Each side gives a function that connects, and resolves at the first state.
const SIDES = {
  async ours() {
    const { GreeClient } = await import("../../packages/gree/dist/index.js");
    return async (port, session) => {
      const client = new GreeClient({ host, port, session });
      await client.connect();
      return client;
    };
  },
  theirs() {
    const { Client } = createRequire(new URL("../../packages/gree/", import.meta.url))("gree-hvac-client");
    return (port) =>
      new Promise((resolve, reject) => {
        // By default it sends to a LAN broadcast address as soon as it is made.
        const client = new Client({ host, port, autoConnect: false });
        client.on("error", () => peerErrors++);
        client.once("update", () => resolve(client));
        client.connect().catch(reject);
      });
  },
};

const isOurs = process.argv[2] === "ours";
const connect = await SIDES[process.argv[2]]();
const clients = [];

serve({
  async firstState(port, stored) {
    const startMs = performance.now();
    const client = await connect(port, stored);
    const ms = performance.now() - startMs;
    if (isOurs) await client.extrasRead();
    const session = isOurs ? client.exportSession() : null;
    await (isOurs ? client.close() : client.disconnect());
    return { ms, session };
  },

  async connectAll(ports) {
    const connectRest = async () => {
      while (ports.length > 0) clients.push(await connect(ports.pop()));
    };
    await Promise.all(Array.from({ length: CONNECTING_AT_ONCE }, connectRest));
  },

  /** One call for each unit, which nobody repeats. Whether it was applied is for the simulator to say. */
  async setAll(temperature) {
    const set = (client) => (isOurs ? client.set({ temperature }) : client.setProperty("temperature", temperature));
    await Promise.allSettled(clients.map(set));
  },

  usage() {
    if (peerErrors > 0) throw new Error("The peer had errors on a clean link, so the machine is too busy to compare");
    const { user, system } = process.cpuUsage();
    return { cpuUs: user + system, rssBytes: process.memoryUsage.rss() };
  },
});
