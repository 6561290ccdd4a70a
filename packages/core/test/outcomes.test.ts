import { expect, test } from "vitest";
import {
  AbortedError,
  afterApplying,
  ExpiredError,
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
