import { expect, test } from "vitest";
import { SerialQueue, sleep } from "../src/index.js";
import { FakeClock } from "../src/testing.js";

test("each job starts when the one before it has ended, and its caller gets its result", async () => {
  const [clock, queue] = [new FakeClock(), new SerialQueue()];
  const endTimes = [300, 100, 200].map((ms) => queue.run(() => sleep(clock, ms).then(() => clock.nowMs())));
  expect(await clock.run(Promise.all(endTimes))).toEqual([300, 400, 600]);
});

test("a job that throws or rejects fails only its own caller", async () => {
  const queue = new SerialQueue();
  const results = await Promise.allSettled([
    queue.run(() => JSON.parse("{")),
    queue.run(() => Promise.reject(new Error("no"))),
    queue.run(() => "fine"),
  ]);
  expect(results.map(({ status }) => status)).toEqual(["rejected", "rejected", "fulfilled"]);
  expect(queue.size).toBe(0);
});

test("size counts the running job too, and idle() waits only for the jobs given so far", async () => {
  const [clock, queue] = [new FakeClock(), new SerialQueue()];
  void queue.run(() => sleep(clock, 100));
  const idle = queue.idle();
  void queue.run(() => sleep(clock, 100));
  await clock.advance(50);
  expect(queue.size).toBe(2);
  await clock.run(idle);
  expect([clock.nowMs(), queue.size]).toEqual([100, 1]);
});
