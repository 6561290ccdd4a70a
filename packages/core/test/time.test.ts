import { expect, test } from "vitest";
import { AbortedError, Backoff, LinkMeter, NoReplyError, sleep, systemClock, withTimeout } from "../src/index.js";
import { FakeClock, seededRandom } from "../src/testing.js";

test("the fake clock fires in order of time, then of creation, and skips cancelled timers", async () => {
  const clock = new FakeClock();
  const fired = [];
  for (const [name, ms] of [
    ["c", 2],
    ["a", 0.5],
    ["b", 0.5],
    ["late", 9],
  ]) {
    clock.after(ms, () => fired.push([name, clock.nowMs()]));
  }
  clock.after(1, () => fired.push("cancelled")).cancel();
  await clock.advance(5);
  expect(fired).toEqual([
    ["a", 0.5],
    ["b", 0.5],
    ["c", 2],
  ]);
  expect([clock.nowMs(), clock.timerCount]).toEqual([5, 1]);
});

test("a jump of the wall clock leaves durations alone", () => {
  const clock = new FakeClock(1000);
  clock.jumpWall(-400);
  expect([clock.wallMs(), clock.nowMs()]).toEqual([600, 0]);
});

test("run fails rather than hangs when nothing can settle the promise", async () => {
  await expect(new FakeClock().run(new Promise(() => {}))).rejects.toMatchObject({ code: "STALLED" });
});

test("an aborted sleep rejects and frees its timer", async () => {
  const clock = new FakeClock();
  const controller = new AbortController();
  const sleeping = sleep(clock, 1000, controller.signal);
  controller.abort();
  await expect(sleeping).rejects.toBeInstanceOf(AbortedError);
  expect(clock.timerCount).toBe(0);
});

test("withTimeout gives the result in time, and the error after it", async () => {
  const clock = new FakeClock();
  const late = () => new NoReplyError("late");
  expect(await withTimeout(clock, Promise.resolve(7), 100, late)).toBe(7);
  expect(clock.timerCount).toBe(0);
  await expect(clock.run(withTimeout(clock, new Promise(() => {}), 100, late))).rejects.toMatchObject({
    code: "NO_REPLY",
  });
  expect(clock.nowMs()).toBe(100);
});

test("a delay too long for setTimeout does not fire at once", async () => {
  let fired = false;
  const timer = systemClock.after(2 ** 40, () => (fired = true));
  await sleep(systemClock, 5);
  timer.cancel();
  expect(fired).toBe(false);
});

test("a system timer that has fired can be restarted, and then cancelled", async () => {
  let count = 0;
  const timer = systemClock.after(1, () => count++);
  await sleep(systemClock, 1);
  expect([count, timer.restart()]).toEqual([1, true]);
  await sleep(systemClock, 1);
  expect(count).toBe(2);
  timer.restart();
  const { cancel } = timer;
  cancel();
  await sleep(systemClock, 1);
  expect(count).toBe(2);
});

test("backoff doubles up to its limit, and starts again after a reset", () => {
  const backoff = new Backoff({ initialMs: 100, maxMs: 500, random: () => 0 });
  expect(Array.from({ length: 5 }, () => backoff.nextDelayMs())).toEqual([100, 200, 400, 500, 500]);
  backoff.reset();
  expect(backoff.nextDelayMs()).toBe(100);
});

test("a seed repeats its numbers, which are spread evenly", () => {
  const numbers = Array.from({ length: 10_000 }, seededRandom(7));
  expect(Array.from({ length: 10_000 }, seededRandom(7))).toEqual(numbers);
  expect(numbers.filter((number) => number < 0.2).length / 10_000).toBeCloseTo(0.2, 1);
});

test("link statistics count everything, and rate the last 100 requests", () => {
  const meter = new LinkMeter();
  for (let count = 0; count < 50; count++) meter.failed();
  for (let ms = 1; ms <= 80; ms++) meter.answered(ms);
  expect(meter.stats).toMatchObject({
    requests: 130,
    failures: 50,
    successRate: 0.8,
    responseMs: { median: 40, p95: 76, max: 80 },
  });
});
