import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { above, HOUR, MINUTE, rule, ruledHome } from "./rules-rig.js";

/** Answers with `status`, or not at all while that is `null`. */
async function mock() {
  const server = createServer(async (request, response) => {
    const body = JSON.parse(Buffer.concat(await request.toArray()).toString());
    state.posts.push({ path: request.url, authorization: request.headers.authorization, body });
    // The answer is never ended, so the connection closes only once the hub has read it.
    if (state.status !== null) {
      response.writeHead(state.status, state.headers).flushHeaders();
      response.write(`${request.url} ${body.topic}`);
    }
    await new Promise((resolve) => request.socket.on("close", resolve));
    state.ended += 1;
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const state = {
    host: `127.0.0.1:${server.address().port}`,
    status: 200,
    headers: {},
    posts: [],
    ended: 0,
    close: () => server.close(),
    /** Waits until the hub has taken in this many answers. */
    answered: (count) => vi.waitFor(() => expect(state.ended).toBe(count), { interval: 2, timeout: 10_000 }),
  };
  return state;
}

async function webhookHome(options) {
  const server = await mock();
  const alerts = { webhook: `http://${server.host}/s3cret` };
  const rig = await ruledHome({ alerts, probes: { floor: { leak: false } }, ...options });
  const report = (kind) => rig.automation.alerts.report({ kind, device: null }, kind);
  return { rig, server, report };
}

test("ntfy gets JSON at its root, and the webhook exactly the documented fields", async () => {
  const [ntfy, hook] = [await mock(), await mock()];
  hook.status = 204;
  const alerts = {
    ntfy: `http://${ntfy.host}/push/my-topic/`,
    ntfyToken: "tk_1",
    webhook: `http://${hook.host}/in?k=1`,
  };
  const rules = [rule("hot", "loft.currentTemperature", above(30), { alert: "Over 30 °C", priority: 4 })];
  const rig = await ruledHome({ alerts, rules, probes: { loft: { currentTemperature: 20 } } });
  for (const [index, currentTemperature] of [31, 20].entries()) {
    await rig.report("loft", { currentTemperature }, 0);
    await Promise.all([ntfy.answered(index + 1), hook.answered(index + 1)]);
  }
  const body = { topic: "my-topic", title: "loft", message: "Over 30 °C", priority: 4, tags: ["warning"] };
  expect(ntfy.posts[0]).toEqual({ path: "/push/", authorization: "Bearer tk_1", body });
  expect(ntfy.posts[1].body).toMatchObject({ message: "Over now: Over 30 °C", priority: 2 });
  const { id, at } = rig.heard[0];
  const about = { id, rule: "hot", device: "loft", property: "currentTemperature", unit: "°C" };
  expect(hook.posts[0]).toEqual({
    path: "/in?k=1",
    body: { ...about, state: "firing", value: 31, message: "Over 30 °C", at },
  });
  expect(hook.posts[1].body).toMatchObject({ ...about, state: "resolved", value: 20 });
});

test("a user and password go as Basic, and a long message is cut between characters", async () => {
  const ntfy = await mock();
  const rig = await ruledHome({ alerts: { ntfy: `http://me:p%40ss@${ntfy.host}/topic` } });
  rig.automation.alerts.report({ kind: "long", device: null }, `a${"°".repeat(3000)}`);
  await ntfy.answered(1);
  expect(ntfy.posts[0]).toMatchObject({ path: "/", authorization: `Basic ${btoa("me:p@ss")}` });
  expect(ntfy.posts[0].body.message).toBe(`a${"°".repeat(2047)}`);
});

test.each([429, 503])(
  "after a %i it backs off, and the queue outlives a kill and sends nothing twice",
  async (status) => {
    const { rig, server, report } = await webhookHome();
    Object.assign(server, { status, headers: { "retry-after": "60" } });
    report("first");
    await server.answered(1);
    report("second");
    await rig.clock.advance(59_000);
    expect(server.posts).toHaveLength(1);
    await rig.clock.advance(1000);
    await server.answered(2);
    await rig.kill();
    server.status = 200;
    // Fake time must stand still while a real request is under way.
    const stillClock = vi.spyOn(rig.clock, "advance").mockResolvedValue(undefined);
    await rig.start();
    await server.answered(4);
    await rig.restart();
    stillClock.mockRestore();
    report("third");
    await server.answered(5);
    expect(server.posts.map(({ body }) => body.message)).toEqual(["first", "first", "first", "second", "third"]);
  },
);

test("a server that hangs delays no command, and is tried again after the 10 s timeout", async () => {
  const rules = [rule("wet", "floor.humidity", above(70), { alert: "Wet", set: { bedroom: { temperature: 25 } } })];
  const { rig, server } = await webhookHome({ rules, probes: { floor: { humidity: 50 } } });
  server.status = null;
  await rig.report("floor", { humidity: 90 }, 2000);
  expect([rig.unit.columns.SetTem, rig.open().length]).toEqual([25, 1]);
  await vi.waitFor(() => expect(server.posts).toHaveLength(1), 20_000);
  await rig.clock.advance(7900);
  expect(rig.logger.lines.join()).not.toContain("not sent");
  await rig.clock.advance(200);
  expect(rig.logger.lines).toContain("An alert was not sent by webhook. The server did not answer within 10 s.");
  server.status = 200;
  await rig.clock.advance(7000);
  await server.answered(2);
});

test.each([302, 401, 403])("a %i is final, and shows as an alert until a message gets through", async (status) => {
  const { rig, server, report } = await webhookHome();
  Object.assign(server, { status, headers: { location: `http://${server.host}/elsewhere` } });
  report("first");
  await server.answered(1);
  await rig.clock.advance(5 * MINUTE);
  expect(rig.open()).toMatchObject([
    { rule: "delivery", message: expect.stringContaining(`${status}`) },
    { rule: "first" },
  ]);
  server.status = 200;
  expect(await rig.automation.alerts.sendTest()).toEqual([{ channel: "webhook", ok: true, error: null }]);
  expect(rig.open()).toHaveLength(1);
  expect(server.posts.map(({ path, body }) => `${path} ${body.rule}`)).toEqual(["/s3cret first", "/s3cret test"]);
});

test("the queue holds 100 messages, and a leak goes first and is not the one dropped", async () => {
  const { rig, server, report } = await webhookHome();
  server.status = 500;
  rig.probes.floor.report({ leak: true });
  await server.answered(1);
  for (let index = 0; index < 120; index++) report(`m${index}`);
  server.status = 200;
  await rig.clock.advance(7000);
  await server.answered(101);
  const newest = Array.from({ length: 99 }, (_, index) => `m${index + 21}`);
  expect(server.posts.slice(1).map(({ body }) => body.rule)).toEqual(["leak", ...newest]);
});

test("a leak is sent again every 30 min until it is acknowledged", async () => {
  const { rig, server, report } = await webhookHome();
  await rig.clock.advance(30_000);
  rig.probes.floor.report({ leak: true });
  for (const count of [1, 2]) {
    await server.answered(count);
    await rig.clock.advance(29 * MINUTE);
    expect(server.posts).toHaveLength(count);
    await rig.clock.advance(MINUTE);
  }
  await server.answered(3);
  rig.automation.alerts.acknowledge(rig.open()[0].id);
  await rig.clock.advance(HOUR);
  report("last");
  await server.answered(4);
  expect(server.posts.map(({ body }) => body.rule)).toEqual(["leak", "leak", "leak", "last"]);
});

test("a filter is sent again each week, until it is reset", async () => {
  const server = await mock();
  let vmi;
  const setUp = (home) => ({ air: { url: `vmi://${(vmi = home.vmi({ state: { filterDays: 13 } })).address}` } });
  const rig = await ruledHome({ setUp });
  rig.plan = { ...rig.plan, alerts: { webhook: `http://${server.host}/` } };
  await rig.restart(7 * 24 * HOUR - 5 * MINUTE);
  expect(server.posts).toEqual([]);
  await rig.clock.advance(4.5 * MINUTE);
  await rig.clock.advance(0);
  await server.answered(1);
  expect(server.posts[0].body).toMatchObject({ id: rig.heard[0].id, rule: "filter", state: "firing" });
  await rig.replan({ ...rig.plan, alerts: undefined });
  vmi.setState({ filterDays: 330 });
  await rig.clock.advance(5 * MINUTE);
  expect(rig.story()).toEqual(["filter firing", "filter resolved"]);
});

test("the test button says what failed, and no secret reaches a result, an alert, the log or the store", async () => {
  const [ntfy, hook] = [await mock(), await mock()];
  const alerts = { ntfy: `http://${ntfy.host}/s3cret`, ntfyToken: "tk_s3cret", webhook: `http://${hook.host}/s3cret` };
  const rig = await ruledHome();
  expect(await rig.automation.alerts.sendTest()).toEqual([]);
  await rig.replan({ ...rig.plan, alerts });
  ntfy.status = 403;
  hook.close();
  const results = await rig.automation.alerts.sendTest();
  expect(results).toEqual([
    { channel: "ntfy", ok: false, error: "The server answered 403. Check the token or password." },
    {
      channel: "webhook",
      ok: false,
      error: "The server could not be reached: nothing is listening at that address and port (ECONNREFUSED).",
    },
  ]);
  rig.automation.alerts.report({ kind: "real", device: null }, "Real");
  await vi.waitFor(() => expect(rig.logger.lines.filter((line) => line.includes("not sent"))).toHaveLength(2), 20_000);
  await rig.automation.apply({ ...rig.plan, alerts: { ...alerts, ntfyToken: "s3cret\n", webhook: "s3cret" } });
  results.push(...(await rig.automation.alerts.sendTest()));
  expect(results.filter(({ ok }) => !ok)).toHaveLength(4);
  const folder = dirname(rig.store.path);
  const files = readdirSync(folder).map((name) => readFileSync(join(folder, name), "latin1"));
  expect(files.join()).toContain("Real");
  expect(JSON.stringify([results, rig.open(), rig.logger.lines, files])).not.toContain("s3cret");
});
