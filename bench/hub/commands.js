// Times commands as a client sees them, from sending one to hearing that the unit has confirmed it.
import { once } from "node:events";
import { Agent, request } from "node:http";
import { json } from "node:stream/consumers";

const LIMIT_MS = 10_000;
/** A prime, so that it comes to every unit, and not in the order in which they are polled. */
const STRIDE = 397;

/** Gives a function that sends `count` commands each way, in turns, and gives the ms that each added. */
export async function commander(hub, mqtt) {
  const agent = new Agent({ keepAlive: true });
  await mqtt.subscribeAsync(`${hub.topic}/+/result`);
  const ways = {
    async http(id, body, signal) {
      const options = { method: "PATCH", headers: { "content-type": "application/json" }, agent, signal };
      const [response] = await once(request(`${hub.url}/api/devices/${id}/state`, options).end(body), "response");
      return json(response);
    },
    async mqtt(id, body, signal) {
      // A JSON command goes out at once. One for a single property would first wait for the rest of its scene.
      mqtt.publish(`${hub.topic}/${id}/set`, body);
      const [, payload] = await once(mqtt, "message", { signal });
      return JSON.parse(payload);
    },
  };
  let sent = 0;
  return async (count) => {
    const commands = [];
    for (let turn = 0; turn < count; turn++) {
      for (const [way, send] of Object.entries(ways)) {
        const id = hub.ids[(sent * STRIDE) % hub.count];
        // Units start at 24, so each command is a real change.
        const temperature = 17 + (Math.floor(sent++ / hub.count) % 7);
        const signal = AbortSignal.timeout(LIMIT_MS);
        const startMs = performance.now();
        const answer = await send(id, JSON.stringify({ temperature }), signal);
        commands.push({ way, totalMs: performance.now() - startMs });
        if (answer.state?.temperature !== temperature) throw new Error(`A command failed: ${JSON.stringify(answer)}`);
      }
    }
    const unitMs = await hub.unitTimesMs();
    if (unitMs.length !== commands.length)
      throw new Error(`The units got ${unitMs.length} of ${commands.length} commands`);
    const addedMs = { http: [], mqtt: [] };
    commands.forEach(({ way, totalMs }, index) => addedMs[way].push(totalMs - unitMs[index]));
    return addedMs;
  };
}
