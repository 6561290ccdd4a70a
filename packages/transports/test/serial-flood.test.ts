import { randomBytes } from "node:crypto";
import { expect, onTestFinished, test } from "vitest";
import { ptyPair, socat } from "../../../test/support/pty.js";
import { serialStream } from "../src/serial.js";

test.skipIf(!socat)("more bytes than a serial port can hold arrive whole and in order, both ways at once", async () => {
  const { near, far } = await ptyPair();
  const ends = [near, far].map((path) => {
    const end = { stream: serialStream({ path, baudRate: 19200 }), sent: randomBytes(100_000), received: [] };
    end.stream.on("data", (bytes) => end.received.push(bytes));
    onTestFinished(() => end.stream.close());
    return end;
  });
  for (const { stream } of ends) await stream.open();
  for (const { stream, sent } of ends) {
    for (let at = 0; at < sent.length; at += 10_000) stream.write(sent.subarray(at, at + 10_000));
  }
  const hasAll = (index) => Buffer.concat(ends[index].received).equals(ends[1 - index].sent);
  await expect.poll(() => [hasAll(0), hasAll(1)], { timeout: 15_000, interval: 10 }).toEqual([true, true]);
});
