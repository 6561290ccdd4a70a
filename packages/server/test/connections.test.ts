import { once } from "node:events";
import { connect } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { LIMITS } from "../src/limits.js";
import { open, served } from "./served.js";

const STALLED_BODY =
  "POST /api/devices HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: 99\r\n\r\n{";

async function hold({ port }, text, localAddress) {
  const socket = connect({ host: "127.0.0.1", port, localAddress }).on("error", () => undefined);
  onTestFinished(() => socket.destroy());
  await once(socket, "connect");
  socket.write(text);
  return socket.resume();
}

test.each([
  ["say nothing", ""],
  ["stall in their headers", "GET /healthz HTTP/1.1\r\nHo"],
  ["stall in their body", STALLED_BODY],
  ["rest after a request", "GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n"],
])("520 connections that %s lock nobody out, even at the same address", async (_, text) => {
  const { server, get, hub } = await served();
  const stream = (await open(`${server.url}/api/events`)).setEncoding("utf8");
  let events = "";
  stream.on("data", (more) => (events += more));
  const neighbour = await hold(server, "", "127.0.0.2");
  const held = [];
  for (let n = 0; n < 520; n++) held.push(await hold(server, text));

  expect((await get("/api/devices")).status).toBe(200);
  await vi.waitFor(() => expect(held.filter(({ destroyed }) => !destroyed).length).toBeLessThanOrEqual(510), 20_000);
  expect(neighbour.destroyed).toBe(false);
  await hub.add("den", { url: "gree://127.0.0.51" });
  await vi.waitFor(() => expect(events).toContain('"id":"den"'), 20_000);
});

test.each([
  ["body", STALLED_BODY],
  ["header", "GET /healthz HTTP/1.1\r\nHo"],
])("a stalled %s is cut when its time is up", async (_, text) => {
  // Node times requests by the real clock, so the limit is shortened instead.
  const { requestMs } = LIMITS;
  onTestFinished(() => (LIMITS.requestMs = requestMs));
  LIMITS.requestMs = 300;
  const { server } = await served();
  const socket = await hold(server, text);
  const [answer] = await once(socket, "data", { signal: AbortSignal.timeout(5000) });
  expect(String(answer)).toMatch(/^HTTP\/1.1 408/);
  await vi.waitFor(() => expect(socket.destroyed).toBe(true), 20_000);
});
