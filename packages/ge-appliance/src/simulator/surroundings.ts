import { encodeFrame, type Packet } from "@hvac/gea2-framing";
import type { GeFaults } from "./options.js";
import type { GeQuirks } from "./quirks.js";
import type { Timeline } from "./timeline.js";

/** A request that reached an appliance. One for several ERDs is reported once for each. */
export interface SimulatedRequest {
  readonly type: "read" | "write" | "subscribe" | "retain";
  /** The appliance's address. */
  readonly address: number;
  readonly src: number;
  /** Differs from `address` in a broadcast. */
  readonly dst: number;
  readonly erd?: number;
}

/** A write that reached an appliance. */
export interface SimulatedWrite {
  readonly address: number;
  readonly erd: number;
  readonly data: Uint8Array;
  /** Whether it was answered with success, which does not say that it was applied. */
  readonly accepted: boolean;
}

/** What every part of one simulator shares. The switches are read afresh at each use. */
export interface Surroundings {
  readonly timeline: Timeline;
  readonly random: () => number;
  readonly responseDelayMs: number;
  readonly onRequest: (request: SimulatedRequest) => void;
  readonly onWrite: (write: SimulatedWrite) => void;
  readonly onExchange: (tookMs: number) => void;
  faults: GeFaults;
  quirks: GeQuirks;
  online: boolean;
}

export function happens({ random }: Surroundings, chance: number | undefined): boolean {
  return chance !== undefined && chance > 0 && random() < chance;
}

/** A board's frame as it arrives, after the `loss` and `noise` faults. */
export function frameWithFaults(surroundings: Surroundings, packet: Packet): Uint8Array {
  const { faults, random } = surroundings;
  const below = (limit: number): number => Math.floor(random() * limit);
  const frame = encodeFrame(packet);
  if (happens(surroundings, faults.loss)) {
    const at = 1 + below(frame.length - 2);
    frame[at] = (frame[at] ?? 0) ^ (1 << below(8));
  }
  if (!happens(surroundings, faults.noise)) return frame;
  return Uint8Array.of(...Array.from({ length: 1 + below(4) }, () => below(256)), ...frame);
}

/** Takes from the front of `values` as many records as fit in `roomBytes`. */
export function takeRecords<Value extends { data: Uint8Array }>(values: Value[], roomBytes: number): Value[] {
  let usedBytes = 0;
  const firstOver = values.findIndex(({ data }) => (usedBytes += 3 + data.length) > roomBytes);
  return values.splice(0, firstOver < 0 ? values.length : Math.max(1, firstOver));
}
