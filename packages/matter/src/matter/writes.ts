import type { State } from "@hvac/hub";
import type { BridgedDevice, Part, Translation, Write } from "../mapping/types.js";
import { translate } from "../mapping/writes.js";

/** Writes that follow each other within this time are one gesture, as they are for the hub's `gather`. */
const GESTURE_GAP_MS = 250;

export interface WritesHost {
  nowMs(): number;
  /** Resolves with whether the device took the changes. */
  set(device: BridgedDevice, changes: State, gather: boolean): Promise<boolean>;
  /** The device has no write left without an outcome, so its real state can be shown again. */
  onSettled(deviceId: string): void;
}

interface Unsettled {
  count: number;
  asked: State;
  gesture: { readonly partName: string; readonly writes: readonly Write[]; readonly lastMs: number };
}

/** Passes each write to the hub at once, which does the merging, and remembers those that have no outcome yet. */
export class Writes {
  readonly #host: WritesHost;
  readonly #unsettled = new Map<string, Unsettled>();

  constructor(host: WritesHost) {
    this.#host = host;
  }

  /** While this is true, showing the device's state would make a control jump back under the user's finger. */
  isUnsettled(deviceId: string): boolean {
    return this.#unsettled.has(deviceId);
  }

  /** A write is judged by the mode that has just been asked for, not by the one that the device is leaving. */
  translate(device: BridgedDevice, part: Part, write: Write): Translation {
    const state = { ...device.state, ...this.#unsettled.get(device.id)?.asked };
    return translate({ ...device, state }, part, write, this.#gestureOf(device, part));
  }

  /** Resolves with whether the device took it. */
  async send(device: BridgedDevice, part: Part, write: Write): Promise<boolean> {
    const translation = this.translate(device, part, write);
    const changes = "changes" in translation ? translation.changes : undefined;
    const writes = [...this.#gestureOf(device, part), write];
    const gesture = { partName: part.name, writes, lastMs: this.#host.nowMs() };
    const unsettled = this.#unsettled.get(device.id) ?? { count: 0, asked: {}, gesture };
    Object.assign(unsettled, { count: unsettled.count + 1, asked: { ...unsettled.asked, ...changes }, gesture });
    this.#unsettled.set(device.id, unsettled);
    try {
      // An app waits for a command's answer before it sends more, so only attribute writes are worth gathering.
      return changes !== undefined && (await this.#host.set(device, changes, write.attribute !== "onOff"));
    } finally {
      if (--unsettled.count === 0) {
        this.#unsettled.delete(device.id);
        this.#host.onSettled(device.id);
      }
    }
  }

  #gestureOf(device: BridgedDevice, part: Part): readonly Write[] {
    const gesture = this.#unsettled.get(device.id)?.gesture;
    const goesOn = gesture?.partName === part.name && this.#host.nowMs() - gesture.lastMs < GESTURE_GAP_MS;
    return goesOn ? gesture.writes : [];
  }
}
