// The process of one side, "ours" or "theirs". It loads that side's library alone, and keeps its default settings.
import { createRequire } from "node:module";
import { serve } from "./child.js";

/**
 * @typedef {object} Client What the benchmark needs of either side's client.
 * @property {(temperature: number) => Promise<unknown>} setTemperature
 * @property {() => Promise<unknown>} finish Closes it, and gives its session if it has one.
 */

const host = "127.0.0.1";
// All at once would overload the simulators. This many take about one polling interval, which spreads the polls.
const CONNECTING_AT_ONCE = 32;
let peerErrors = 0;

/**
 * Each side gives a function that connects, and resolves at the first state.
 * @type {Record<string, () => Promise<(port: number, session?: unknown) => Promise<Client>>>}
 */
const SIDES = {
  async ours() {
    const { GreeClient } = await import("../../packages/gree/dist/index.js");
    return async (port, session) => {
      const client = new GreeClient({ host, port, session });
      await client.connect();
      return {
        setTemperature: (temperature) => client.set({ temperature }),
        async finish() {
          await client.extrasRead();
          const exported = client.exportSession();
          await client.close();
          return exported;
        },
      };
    };
  },
  async theirs() {
    const { Client } = createRequire(new URL("../../packages/gree/", import.meta.url))("gree-hvac-client");
    return (port) =>
      new Promise((resolve, reject) => {
        // By default it sends to a LAN broadcast address as soon as it is made.
        const client = new Client({ host, port, autoConnect: false });
        client.on("error", () => peerErrors++);
        client.once("update", () =>
          resolve({
            setTemperature: (temperature) => client.setProperty("temperature", temperature),
            finish: async () => void (await client.disconnect()),
          }),
        );
        client.connect().catch(reject);
      });
  },
};

const connect = await SIDES[process.argv[2]]();
/** @type {Client[]} */
const clients = [];

export const functions = {
  /**
   * @param {number} port
   * @param {unknown} [stored]
   */
  async firstState(port, stored) {
    const startMs = performance.now();
    const client = await connect(port, stored);
    const ms = performance.now() - startMs;
    return { ms, session: await client.finish() };
  },

  /** @param {number[]} ports */
  async connectAll(ports) {
    const connectRest = async () => {
      for (let port = ports.pop(); port; port = ports.pop()) clients.push(await connect(port));
    };
    await Promise.all(Array.from({ length: CONNECTING_AT_ONCE }, connectRest));
  },

  /**
   * One call for each unit, which nobody repeats. Whether it was applied is for the simulator to say.
   * @param {number} temperature
   */
  async setAll(temperature) {
    await Promise.allSettled(clients.map((client) => client.setTemperature(temperature)));
  },

  usage() {
    if (peerErrors > 0) throw new Error("The peer had errors on a clean link, so the machine is too busy to compare");
    const { user, system } = process.cpuUsage();
    return { cpuUs: user + system, rssBytes: process.memoryUsage.rss() };
  },
};

serve(functions);
