import { once } from "node:events";
import { createServer, get } from "node:http";
import { onTestFinished } from "vitest";
import { INGRESS_SOURCE } from "./ingress.js";

export const WATCHDOG_SOURCE = "127.0.0.3";

/**
 * A mock of Home Assistant's Supervisor on loopback, until the test ends. It offers the broker that is put in `mqtt`,
 * and counts in `asked` the requests that had the right token. `flags` and `env` point the app at it.
 */
export async function startSupervisor() {
  const token = "supervisor-token";
  const supervisor = { mqtt: undefined, asked: 0, env: { SUPERVISOR_TOKEN: token } };
  const server = createServer(({ url, headers }, response) => {
    const answer = (status, body) =>
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
    if (headers.authorization !== `Bearer ${token}`) return void response.writeHead(401).end("401: Unauthorized");
    if (url !== "/services/mqtt") return void response.writeHead(404).end();
    supervisor.asked++;
    if (supervisor.mqtt) answer(200, { result: "ok", data: supervisor.mqtt });
    else answer(400, { result: "error", message: "Service not enabled" });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const flags = {
    "--supervisor": `http://127.0.0.1:${server.address().port}`,
    "--ingress-source": INGRESS_SOURCE,
    "--watchdog-source": WATCHDOG_SOURCE,
    "--host": "127.0.0.1",
    "--port": "0",
  };
  return Object.assign(supervisor, { flags });
}

/** The status that a request from the loopback address `source` gets. */
export async function statusFrom(source, url, headers) {
  const [response] = await once(get(url, { localAddress: source, headers, agent: false }), "response");
  return response.resume().statusCode;
}
