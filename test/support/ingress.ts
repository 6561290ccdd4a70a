import { once } from "node:events";
import { createServer, request } from "node:http";
import { pipeline } from "node:stream";
import { onTestFinished } from "vitest";

export const INGRESS_PATH = "/api/hassio_ingress/stand-in";

/** Only Linux has all of 127.0.0.0/8 on its loopback interface. */
export const INGRESS_SOURCE = "127.0.0.2";

const PANEL = `<!doctype html><html lang="en"><title>Home Assistant</title><link rel="icon" href="data:,">
<iframe title="hvac" src="${INGRESS_PATH}/" width="1000" height="700"></iframe></html>`;

/**
 * A stand-in for Home Assistant's Ingress before the hub at `target`, until the test ends. `/` is a page with the hub
 * in a frame. Requests under `INGRESS_PATH` go on from the address `source`, without that prefix and with the
 * browser's own Host and Origin. It signs nobody in. `url` is the hub's address through it, with no slash at the end.
 */
export async function startIngress(target, { source = INGRESS_SOURCE } = {}) {
  const { hostname, port: targetPort } = new URL(target);
  const server = createServer((incoming, outgoing) => {
    if (incoming.url === "/") return void outgoing.writeHead(200, { "content-type": "text/html" }).end(PANEL);
    if (!incoming.url.startsWith(`${INGRESS_PATH}/`)) return void outgoing.writeHead(404).end();
    const headers = {
      ...incoming.headers,
      "x-ingress-path": INGRESS_PATH,
      "x-forwarded-for": incoming.socket.remoteAddress,
      "x-forwarded-host": incoming.headers.host,
      "x-forwarded-proto": "http",
      "x-remote-user-name": "owner",
    };
    const path = incoming.url.slice(INGRESS_PATH.length);
    const { method } = incoming;
    const onward = request({ hostname, port: targetPort, path, method, headers, localAddress: source, agent: false });
    onward.on("response", (answer) => {
      outgoing.writeHead(answer.statusCode, answer.headers).flushHeaders();
      pipeline(answer, outgoing, () => undefined);
    });
    onward.on("error", () => (outgoing.headersSent ? outgoing.destroy() : outgoing.writeHead(502).end()));
    outgoing.on("close", () => onward.destroy());
    incoming.pipe(onward);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  const { port } = server.address();
  const origin = `http://127.0.0.1:${port}`;
  return { port, origin, url: origin + INGRESS_PATH };
}
