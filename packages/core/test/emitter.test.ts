import { expect, test } from "vitest";
import { Emitter, silentLogger } from "../src/index.js";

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
  expect(errors).toEqual(['A listener for "ring" threw: boom']);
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
