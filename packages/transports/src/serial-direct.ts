// serialport reads and writes on Node's thread pool, and each read ends with a second one that fails for want of
// bytes. A GEA2 bus hands over a few bytes at a time all day, so that took most of a hub's CPU. On Linux the port is a
// file that never blocks, and these functions use it directly.
import type { EventEmitter } from "node:events";
import { readSync, writeSync } from "node:fs";

/** What is used of serialport's binding for Linux. */
export interface PortFile {
  /** `null` once it is closed. */
  readonly fd: number | null;
  /** After `poll`, it emits each of the events that were asked for once. */
  readonly poller: Pick<EventEmitter, "on" | "listenerCount"> & { poll(events: number): void };
}

const [READABLE, WRITABLE] = [1, 2];
const READ_BYTES = 4096;

/** Hands over the bytes as they come, until the port is closed or lost. */
export function readDirectly(
  file: PortFile,
  onData: (bytes: Uint8Array) => void,
  onLost: (cause: unknown) => void,
): void {
  const { poller } = file;
  const buffer = Buffer.alloc(READ_BYTES);
  // Each poll replaces the last, so while a write waits for room, ask for both events.
  poller.on("newListener", (event) => event === "writable" && poller.poll(READABLE | WRITABLE));
  const poll = (): void => poller.poll(poller.listenerCount("writable") > 0 ? READABLE | WRITABLE : READABLE);
  poller.on("readable", (error: Error | null) => {
    if (error || file.fd === null) return onLost(error);
    let count: number;
    try {
      count = readSync(file.fd, buffer, 0, READ_BYTES, null);
    } catch (thrown) {
      const { code } = thrown as NodeJS.ErrnoException;
      return code === "EAGAIN" || code === "EINTR" ? poll() : onLost(thrown);
    }
    if (count === 0) return onLost(new Error("The port has hung up"));
    poll();
    onData(Buffer.from(buffer.subarray(0, count)));
  });
  poll();
}

/** Gives how many bytes the system took. Write the rest through serialport, which waits for room and reports faults. */
export function writeDirectly({ fd }: PortFile, data: Uint8Array): number {
  try {
    return fd === null ? 0 : writeSync(fd, data);
  } catch {
    return 0;
  }
}
