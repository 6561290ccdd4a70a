// Times commands as a client sees them, from sending one to hearing that the unit has confirmed it.
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { json } from "node:stream/consumers";
import { REPLY_MS } from "./rig.js";

/** A confirmed change is two round trips: the command, and reading it back. */
const DEVICE_MS = 2 * REPLY_MS;
const LIMIT_MS = 10_000;
/** A prime, so that it comes to every unit, and not in the order in which they are polled. */
const STRIDE = 397;

/** Two round trips with no hub between. What this adds is the simulator's and the machine's own lateness. */
async function directMs(unitUrl) {
  const { hostname, port } = new URL(unitUrl);
  const socket = createSocket("udp4");
  try {
    await once(socket.bind(0, hostname), "listening");
    const startMs = performance.now();
    for (let trip = 0; trip < 2; trip++) {
      socket.send('{"t":"scan"}', Number(port), hostname);
      await once(socket, "message", { signal: AbortSignal.timeout(LIMIT_MS) });
    }
    return performance.now() - startMs;
  } finally {
    socket.close();
  }
}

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
      mqtt.publish(`${hub.topic}/${id}/set`, body);
      const [, payload] = await once(mqtt, "message", { signal });
      return JSON.parse(payload);
    },
  };
  let sent = 0;
  return async (count) => {
    const addedMs = { http: [], mqtt: [], direct: [] };
    for (let turn = 0; turn < count; turn++) {
      for (const [way, send] of Object.entries(ways)) {
        const id = hub.ids[(sent * STRIDE) % hub.count];
        // Units start at 24, so each command is a real change.
        const temperature = 17 + (Math.floor(sent++ / hub.count) % 7);
        const signal = AbortSignal.timeout(LIMIT_MS);
        const startMs = performance.now();
        const answer = await send(id, JSON.stringify({ temperature }), signal);
        addedMs[way].push(performance.now() - startMs - DEVICE_MS);
        if (answer.state?.temperature !== temperature) throw new Error(`A command failed: ${JSON.stringify(answer)}`);
      }
      addedMs.direct.push((await directMs(hub.unitUrls[(sent * STRIDE) % hub.count])) - DEVICE_MS);
    }
    return addedMs;
  };
}
