import { once } from "node:events";
import { expect, test } from "vitest";
import { asHvacError, describeFault, Emitter, NoReplyError, silentLogger } from "../src/index.js";

class Bell extends Emitter<{ ring: [number] }> {
  ring(times) {
    this.emit("ring", times);
  }
}

test("a listener that throws is logged, and the next one still hears the event", () => {
  const errors = [];
  const heard = [];
  const bell = new Bell({ ...silentLogger, error: (message) => errors.push(message) });
  bell.on("ring", () => {
    throw new Error("boom");
  });
  bell.on("ring", (times) => heard.push(times));
  bell.ring(2);
  expect(heard).toEqual([2]);
  expect(errors).toEqual([expect.stringMatching(/^A listener for "ring" threw: Error: boom\n +at .*emitter\.test/)]);
});

test("once hears one event, and a removed listener no more", () => {
  const heard = [];
  const bell = new Bell(silentLogger);
  bell.once("ring", (times) => heard.push(`once ${times}`));
  const remove = bell.on("ring", (times) => heard.push(`on ${times}`));
  bell.ring(1);
  bell.ring(2);
  remove();
  bell.ring(3);
  expect(heard).toEqual(["once 1", "on 1", "on 2"]);
  expect(bell.listenerCount("ring")).toBe(0);
});

test("off removes a listener that was added with once", () => {
  const heard = [];
  const bell = new Bell(silentLogger);
  const listener = (times) => heard.push(times);
  bell.once("ring", listener);
  bell.off("ring", listener);
  bell.ring(1);
  expect([heard, bell.listenerCount("ring")]).toEqual([[], 0]);
});

test("once hears one event even if an earlier listener emits again", () => {
  const heard = [];
  const bell = new Bell(silentLogger);
  bell.on("ring", (times) => times === 1 && bell.ring(2));
  bell.once("ring", (times) => heard.push(times));
  bell.ring(1);
  expect(heard).toEqual([2]);
});

test("a listener that rejects is logged with its stack", async () => {
  const logged = new Promise((error) => {
    const bell = new Bell({ ...silentLogger, error });
    bell.once("ring", () => Promise.reject(new Error("late")));
    bell.ring(1);
  });
  expect(await logged).toMatch(/threw: Error: late\n +at /);
}, 1000);

test("with no logger, a listener that throws is a process warning", async () => {
  const warned = once(process, "warning");
  const bell = new Bell(silentLogger);
  bell.on("ring", () => JSON.parse("{"));
  bell.ring(1);
  expect(await warned).toMatchObject([{ code: "HVAC_LISTENER_FAILED", message: expect.stringMatching(/\n +at /) }]);
}, 1000);

test("describeFault gives the message of an expected error, and the stack of any other", () => {
  const bug = new TypeError("x is not a function");
  expect(describeFault(new NoReplyError("No answer", { cause: bug }))).toBe("No answer");
  for (const thrown of [bug, asHvacError(bug), asHvacError(bug, "DRIVER_FAILED")]) {
    expect(describeFault(thrown)).toBe(bug.stack);
  }
  expect([describeFault("text"), describeFault(Object.create(null))]).toEqual(["text", "[object Object]"]);
});
