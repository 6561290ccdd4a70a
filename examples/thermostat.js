// The made-up thermostat that thermostat-driver.js talks to. `node examples/thermostat.js` serves one on loopback.
import { once } from "node:events";
import { realpathSync } from "node:fs";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

export async function startThermostat({ port = 0, serial = "T1-0001", password = "" } = {}) {
  const state = { power: false, mode: "heat", temperature: 19, currentTemperature: 18.5 };
  const thermostat = { serial, state, isLocked: false };

  /** @type {(method: string | undefined, given: string, body: string) => [number, string]} */
  function respond(method, given, body) {
    if (given !== password) return [401, "the password is wrong"];
    if (method === "PATCH") {
      const change = JSON.parse(body);
      if ((change.serial ?? thermostat.serial) !== thermostat.serial) return [409, "that is another thermostat"];
      if (thermostat.isLocked) return [423, "its child lock is on"];
      Object.assign(state, change.state);
    }
    return [200, JSON.stringify({ serial: thermostat.serial, state })];
  }

  const server = createServer(async (request, response) => {
    const [status, body] = await text(request)
      .then((sent) => respond(request.method, request.headers.authorization ?? "", sent))
      .catch(() => /** @type {const} */ ([400, "the request is malformed"]));
    response.writeHead(status).end(body);
  }).listen(port, "127.0.0.1");
  await once(server, "listening");
  const address = `127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}`;
  const close = () => server.close().closeAllConnections();
  return Object.assign(thermostat, { address, url: `acme://${address}`, close });
}

if (process.argv[1] && realpathSync(process.argv[1]) === import.meta.filename) {
  console.log((await startThermostat({ port: 8371 })).url);
}
