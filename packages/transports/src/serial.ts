import { HvacError, toError } from "@hvac/core";
import { ByteStream, type Line, type LineHandlers, type StreamEnvironment } from "./byte-stream.js";
import { loadPeer } from "./optional-peer.js";
import { readDirectly, writeDirectly } from "./serial-direct.js";

export interface SerialOptions extends StreamEnvironment {
  /** Such as `/dev/ttyUSB0` or `COM3`. */
  path: string;
  /** The format is always 8N1. */
  baudRate: number;
}

// An FTDI adapter holds bytes back for up to 16 ms.
const USB_LATENCY_MS = 20;

// serialport's errors have no codes, so the cause is told from the system's message.
function openError(path: string, cause: Error): HvacError {
  const error = (code: string, message: string): HvacError => new HvacError(code, message, { cause });
  if (/no such (file|device)|file not found|cannot find/i.test(cause.message)) {
    return error(
      "PORT_NOT_FOUND",
      `There is no serial port ${path}. Plug the adapter in; on Linux, see /dev/serial/by-id for its name`,
    );
  }
  if (/permission denied|not permitted/i.test(cause.message)) {
    return error(
      "PERMISSION_DENIED",
      `This user may not open ${path}. Add it to the port's group (sudo usermod -aG dialout $USER) and log in again`,
    );
  }
  // "Access denied" is how Windows says busy.
  if (/cannot lock|busy|temporarily unavailable|access denied/i.test(cause.message)) {
    return error(
      "PORT_BUSY",
      `${path} is in use by another program, perhaps a running hub. A serial port has one owner at a time`,
    );
  }
  return error("PORT_FAILED", `${path} cannot be opened as a serial port: ${cause.message}`);
}

async function dial({ path, baudRate }: SerialOptions, { onData, onLost }: LineHandlers): Promise<Line> {
  const { SerialPort } = await loadPeer("serialport", "A serial port", () => import("serialport"));
  const port = new SerialPort({ path, baudRate, autoOpen: false });
  await new Promise<void>((resolve, reject) =>
    port.open((error) => (error ? reject(openError(path, error)) : resolve())),
  );
  const lost = (cause: unknown): void =>
    onLost(new HvacError("DISCONNECTED", `${path} went away; was the adapter unplugged?`, { cause: toError(cause) }));
  port.on("error", lost).on("close", lost);
  // If the port goes away during a read, serialport reads 0 bytes for ever and never closes; only its poller knows.
  if (port.port && "poller" in port.port) port.port.poller.once("disconnect", lost);
  const file = process.platform === "linux" && port.port && "poller" in port.port ? port.port : undefined;
  if (file) readDirectly(file, onData, lost);
  else port.on("data", onData);
  // Cuts an FTDI adapter's delay to 1 ms. Other ports refuse it, which does no harm.
  if (process.platform === "linux") port.set({ lowLatency: true } as object, () => undefined);
  let flushed = Promise.resolve();
  return {
    write(data) {
      // Nothing may overtake the bytes that serialport still holds.
      const count = file && port.writableLength === 0 ? writeDirectly(file, data) : 0;
      if (count < data.length) port.write(Buffer.from(data.subarray(count)));
    },
    discardUnsent: () => void (flushed = new Promise((resolve) => port.flush(() => resolve()))),
    // Wait for a flush that is under way: closing first would send the very bytes that the flush is meant to drop.
    close: () => flushed.then(() => new Promise((resolve) => port.close(() => resolve()))),
  };
}

/**
 * A local serial port, through the optional peer `serialport`. Opening fails with the code `PORT_NOT_FOUND`,
 * `PORT_BUSY`, `PERMISSION_DENIED`, `PORT_FAILED` or `MODULE_MISSING`; a loss has the code `DISCONNECTED`.
 */
export function serialStream(options: SerialOptions): ByteStream {
  return new ByteStream({
    ...options,
    name: options.path,
    latencyMs: USB_LATENCY_MS,
    dial: (handlers) => dial(options, handlers),
  });
}
