// Times commands as a client sees them, from sending one to hearing that the unit has confirmed it.
import { EventEmitter, once } from "node:events";
import { Agent, request } from "node:http";
import { json } from "node:stream/consumers";
import { machineNowMs } from "../figures.js";

/** @import { MqttClient } from "mqtt" */
/** @import { RunningHub, Units } from "./rig.js" */
/** @import { Command } from "./units.js" */
/** @typedef {{ state?: { temperature?: number } }} Answer */
/**
 * @typedef {object} Timing
 * @property {string} way
 * @property {number} addedMs All the time that was not the unit's own.
 */

const LIMIT_MS = 10_000;
/** The step from one commanded unit to the next. A prime reaches every unit, in another order than polling does. */
const STRIDE = 397;

/**
 * Gives a function that sends `count` commands each way, in turns, and gives the time that the hub added to each.
 * @param {RunningHub} hub
 * @param {Units} units
 * @param {MqttClient} mqtt
 * @returns {Promise<(count: number) => Promise<Timing[]>>}
 */
export async function commander(hub, units, mqtt) {
  const agent = new Agent({ keepAlive: true });
  await mqtt.subscribeAsync(`${hub.topic}/+/result`);
  const results = new EventEmitter();
  mqtt.on("message", (topic, payload) => results.emit("message", topic, payload));
  /** @type {Record<string, (id: string, body: string, signal: AbortSignal) => Promise<Answer>>} */
  const ways = {
    async http(id, body, signal) {
      const options = { method: "PATCH", headers: { "content-type": "application/json" }, agent, signal };
      const [response] = await once(request(`${hub.url}/api/devices/${id}/state`, options).end(body), "response");
      return /** @type {Answer} */ (await json(response));
    },
    async mqtt(id, body, signal) {
      // A JSON command goes out at once. One for a single property would first wait for the rest of its scene.
      mqtt.publish(`${hub.topic}/${id}/set`, body);
      const [, payload] = await once(results, "message", { signal });
      return JSON.parse(payload);
    },
  };
  let sent = 0;
  return async (count) => {
    const commands = [];
    for (let turn = 0; turn < count; turn++) {
      for (const [way, send] of Object.entries(ways)) {
        const id = units.ids[(sent * STRIDE) % units.ids.length];
        // Units start at 24, so each command is a real change.
        const temperature = 17 + (Math.floor(sent++ / units.ids.length) % 7);
        const signal = AbortSignal.timeout(LIMIT_MS);
        const startMs = machineNowMs();
        const answer = await send(id, JSON.stringify({ temperature }), signal);
        commands.push({ way, startMs, endMs: machineNowMs() });
        if (answer.state?.temperature !== temperature) throw new Error(`A command failed: ${JSON.stringify(answer)}`);
      }
    }
    /** @type {Command[]} */
    const received = await units.ask({ commands: true });
    if (received.length !== commands.length)
      throw new Error(`The units got ${received.length} of ${commands.length} commands`);
    return commands.map(({ way, startMs, endMs }, index) => {
      const [commandIn, commandOut, readIn, readOut] = received[index].timesMs;
      return { way, addedMs: endMs - startMs - (commandOut - commandIn) - (readOut - readIn) };
    });
  };
}
