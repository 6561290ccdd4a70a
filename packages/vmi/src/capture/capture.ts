import { CaptureReader, type CaptureLog, type CaptureSource } from "@hvac/btsnoop";
import { PacketPicker, type CapturedPacket } from "./packets.js";

const FULL_LOG_ADVICE =
  'To get a full log on Android, set "Bluetooth HCI snoop log" in Developer options to Enabled (not filtered), ' +
  "switch Bluetooth off and on, use the app, then run `adb bugreport`.";

/**
 * The VMI packets in a Bluetooth capture: a path, bytes or a stream, in any format that `@hvac/btsnoop` reads.
 * Iterate it, once, for batches of packets in order. It fails as `CaptureReader` does, after giving what came before.
 */
export class VmiCapture implements AsyncIterable<CapturedPacket[]> {
  readonly #reader: CaptureReader;
  readonly #picker = new PacketPicker();

  constructor(source: CaptureSource) {
    this.#reader = new CaptureReader(source);
  }

  /** The logs met so far, with their record counts. */
  get logs(): readonly CaptureLog[] {
    return this.#reader.logs;
  }

  /** Why packets may be missing, and what to do about it. Complete once the loop has ended. */
  get warnings(): string[] {
    const warnings = [...this.#reader.warnings];
    const total = (key: "records" | "cutRecords"): number => this.logs.reduce((sum, log) => sum + log[key], 0);
    if (total("cutRecords") > 0)
      warnings.push(
        `${total("cutRecords")} of ${total("records")} records were cut short when they were logged, so any VMI frames in them are lost. ${FULL_LOG_ADVICE}`,
      );
    const { unreported } = this.#picker;
    if (unreported > 0)
      warnings.push(`Damaged values from long before a connection's first valid frame were left out: ${unreported}.`);
    return warnings;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<CapturedPacket[]> {
    const unlessEmpty = (packets: CapturedPacket[]): CapturedPacket[][] => (packets.length > 0 ? [packets] : []);
    try {
      for await (const events of this.#reader) yield* unlessEmpty(this.#picker.push(events));
    } catch (thrown) {
      yield* unlessEmpty(this.#picker.end());
      throw thrown;
    }
    yield* unlessEmpty(this.#picker.end());
  }
}
