import { expect, onTestFinished, test } from "vitest";
import { HvacError, NoReplyError, RefusedError, RequestQueue } from "../src/index.js";
import { FakeClock } from "../src/testing.js";

/** A line on which the reply "a" answers the request "a", and "not a" refuses it. A call gives its result or its code. */
function line(limit = 8) {
  const clock = new FakeClock();
  const link: { fault?: HvacError } = {};
  const queue = new RequestQueue<string>({
    name: "the line",
    clock,
    timeoutMs: 100,
    limit,
    obstacle: () => link.fault,
  });
  const wire: string[] = [];
  const sender = (name: string) => (attempt) => {
    wire.push(name);
    attempt.sent();
    return undefined;
  };
  const ask = (name: string, options = {}, signal?: AbortSignal) => {
    const match = (reply) => {
      if (reply === name) return { result: name };
      return reply === `not ${name}` ? { refusal: new RefusedError("no") } : undefined;
    };
    const request = { peer: 1, retries: 0, send: sender(name), match, exhausted: () => new NoReplyError("silent") };
    return queue.request({ ...request, ...options }, signal).catch(({ code }) => code);
  };
  const gather = (collect) => queue.gather({ windowMs: 2000, signal: undefined, send: sender("who"), collect });
  const answerAll = () => {
    while (queue.offer(wire.at(-1)));
  };
  onTestFinished(() => expect(clock.timerCount).toBe(0));
  return { clock, link, queue, wire, ask, gather, answerAll };
}

test("one request is in flight at a time, and only its own reply ends it", async () => {
  const { queue, wire, ask } = line();
  const calls = [ask("a"), ask("b")];
  expect([queue.offer("b"), wire]).toEqual([false, ["a"]]);
  expect([queue.offer("a"), queue.offer("not b")]).toEqual([true, true]);
  expect(await Promise.all(calls)).toEqual(["a", "DEVICE_REFUSED"]);
  expect(queue.statsFor(1)).toMatchObject({ requests: 2, failures: 0 });
  expect(queue.statsFor(2).requests).toBe(0);
});

test("writes go before the reads that are waiting, and keep their own order", () => {
  const { wire, ask, answerAll } = line();
  for (const name of ["read 1", "read 2", "write 1", "read 3", "write 2"]) void ask(name, { urgent: name[0] === "w" });
  answerAll();
  expect(wire).toEqual(["read 1", "write 1", "write 2", "read 2", "read 3"]);
});

test("reads with one key share an exchange, but never across a write", async () => {
  const { wire, ask, answerAll } = line();
  const read = () => ask("read", { key: "k" });
  const calls = [read(), read(), ask("write", { urgent: true }), read(), read()];
  answerAll();
  expect(await Promise.all(calls)).toEqual(["read", "read", "write", "read", "read"]);
  expect(wire).toEqual(["read", "write", "read"]);
});

test("a queue that is full of reads refuses another read, and still takes a write", async () => {
  const { ask, answerAll } = line(1);
  const calls = [ask("a"), ask("b"), ask("c"), ask("write", { urgent: true })];
  answerAll();
  expect(await Promise.all(calls)).toEqual(["a", "b", "QUEUE_FULL", "write"]);
});

test("silence uses up the retries, counts as one failure, and is reported before the next request", async () => {
  const { clock, queue, wire, ask, answerAll } = line();
  const call = ask("a", { retries: 2, onUnanswered: () => wire.push("unanswered") });
  void ask("b", { onUnanswered: () => wire.push("wrongly unanswered") });
  expect([await clock.run(call), clock.nowMs()]).toEqual(["NO_REPLY", 300]);
  answerAll();
  expect(wire).toEqual(["a", "a", "a", "unanswered", "b"]);
  expect(queue.meter.stats).toMatchObject({ requests: 2, failures: 1, resends: 2 });
});

test("nothing is sent after sendByMs, and only a request that was never sent is EXPIRED", async () => {
  const { clock, queue, wire, ask } = line();
  const calls = [ask("a", { retries: 5, sendByMs: 150 }), ask("b", { sendByMs: 150 })];
  expect(await clock.run(Promise.all(calls))).toEqual(["NO_REPLY", "EXPIRED"]);
  expect([wire, queue.meter.stats.requests]).toEqual([["a", "a"], 1]);
});

test("an aborted request is not sent again, but one in flight holds the line until its timeout", async () => {
  const { clock, wire, ask, answerAll } = line();
  const controller = new AbortController();
  const calls = [ask("a", { retries: 3 }, controller.signal), ask("b", {}, controller.signal)];
  void ask("c");
  controller.abort();
  expect(await Promise.all(calls)).toEqual(["ABORTED", "ABORTED"]);
  await clock.advance(99);
  expect(wire).toEqual(["a"]);
  await clock.advance(1);
  answerAll();
  expect(wire).toEqual(["a", "c"]);
});

test("one caller's abort leaves a shared exchange to the other", async () => {
  const { ask, answerAll } = line();
  const controller = new AbortController();
  const calls = [ask("a"), ask("b", { key: "k" }, controller.signal), ask("b", { key: "k" })];
  controller.abort();
  answerAll();
  expect(await Promise.all(calls)).toEqual(["a", "ABORTED", "b"]);
});

test("when the line goes down, every request fails and none is sent once it is back", async () => {
  const { clock, link, wire, ask } = line();
  const calls = [ask("a", { retries: 3 }), ask("b", { urgent: true })];
  link.fault = new HvacError("OFFLINE", "down");
  expect(await clock.run(Promise.all([...calls, ask("c")]))).toEqual(["OFFLINE", "OFFLINE", "OFFLINE"]);
  link.fault = undefined;
  await clock.advance(1000);
  expect(wire).toEqual(["a"]);
});

test("gather repeats its question for the whole window, and lets other requests through", async () => {
  const { clock, queue, wire, ask, gather } = line();
  const heard = [];
  const gathering = gather((reply) => void heard.push(reply));
  void ask("a");
  clock.after(1500, () => queue.offer("me"));
  await clock.run(gathering);
  expect([wire, heard, clock.nowMs()]).toEqual([["who", "a", "who", "who"], ["me"], 2000]);
});

test("gather ends early when it has what it wanted, or with the line's failure", async () => {
  const { clock, queue, gather } = line();
  clock.after(50, () => queue.offer("me"));
  await clock.run(gather(() => true));
  expect(clock.nowMs()).toBe(50);
  clock.after(300, () => queue.failAll(new HvacError("OFFLINE", "down")));
  await expect(clock.run(gather(() => false))).rejects.toMatchObject({ code: "OFFLINE" });
});
