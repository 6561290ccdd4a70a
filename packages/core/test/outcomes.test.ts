import { expect, test } from "vitest";
import {
  AbortedError,
  afterApplying,
  ExpiredError,
  hasCode,
  HvacError,
  InputError,
  mayHaveApplied,
  NoReplyError,
  NotAppliedError,
  RefusedError,
  throwIfExpired,
  UnconfirmedError,
} from "../src/index.js";
import { FakeClock } from "../src/testing.js";

const offline = () => new HvacError("OFFLINE", "Nothing was sent.");

test.each([
  [new InputError("no"), false],
  [offline(), false],
  [new ExpiredError(), false],
  [new RefusedError("no", { code: "WRITE_REFUSED" }), false],
  [new NotAppliedError("no", {}), false],
  [new HvacError("INCORRECT_SIZE", "wrong size"), false],
  [new HvacError("NOT_APPLIED", "as rebuilt from an HTTP answer"), false],
  [new HvacError("UNAUTHORIZED", "no token"), false],
  [new HvacError("SUPERSEDED", "replaced"), true],
  [new HvacError("DISCONNECTED", "lost"), true],
  [new HvacError("HUB_UNREACHABLE", "hung up"), true],
  [new HvacError("ACME_FAULT", "a driver's own code"), true],
  [Object.assign(new Error("not ours"), { code: "OFFLINE" }), true],
  [new NoReplyError("silent"), true],
  [new UnconfirmedError("unknown"), true],
  [new AbortedError(), true],
  [new TypeError("a bug"), true],
])("mayHaveApplied(%s) is %s", (error, expected) => {
  expect(mayHaveApplied(error)).toBe(expected);
});

test.each([offline(), new ExpiredError(), new InputError("Too warm")])(
  "after part of a change, %s no longer promises that nothing was sent",
  (cause) => {
    const error = afterApplying(["mode"], cause);
    expect(error.code).not.toBe(cause.code);
    expect(error.message).not.toMatch(/nothing was sent/i);
    expect(error.applied).toEqual(["mode"]);
  },
);

test("a change that a full queue cut short does not blame the device", () => {
  const { message } = afterApplying(["mode"], new HvacError("QUEUE_FULL", "Full"));
  expect(message).toBe("The change was cut short, as too many requests were waiting. Already applied: mode.");
});

test("hasCode matches any of its codes, and only on our errors", () => {
  expect(hasCode(offline(), "EXPIRED", "OFFLINE")).toBe(true);
  expect(hasCode(offline(), "EXPIRED")).toBe(false);
  expect(hasCode({ code: "OFFLINE" }, "OFFLINE")).toBe(false);
  expect(hasCode(undefined, "OFFLINE")).toBe(false);
});

test("each caller gets its own list of what was applied, on an error of the same class", () => {
  const shared = afterApplying(["mode", "power"], new NotAppliedError("It shows 25", { temperature: 25 }));
  const own = afterApplying(["power"], shared);
  expect(own).toBeInstanceOf(NotAppliedError);
  expect(own).toMatchObject({ actual: { temperature: 25 }, message: "It shows 25. Already applied: power." });
  expect(shared.applied).toEqual(["mode", "power"]);
});

test("a deadline that passed during a freeze is seen before any timer has fired", async () => {
  const clock = new FakeClock();
  const fired = [];
  clock.after(500, () => fired.push(clock.nowMs()));
  throwIfExpired(clock, 1000);
  clock.freeze(75_000);
  expect(() => throwIfExpired(clock, 1000)).toThrow(ExpiredError);
  await clock.advance(0);
  expect(fired).toEqual([75_000]);
});
