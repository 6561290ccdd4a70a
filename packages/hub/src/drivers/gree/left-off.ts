import type { Clock, Timer } from "@hvac/core";
import type { Property } from "../../model/property.js";

/** A change of mode that works is over within seconds. */
const LONGEST_STOP_MS = 60_000;

export const LEFT_OFF: Property = {
  name: "leftOff",
  label: "Left off by a failed change of mode",
  type: "boolean",
  writable: false,
  role: "problem",
};

/**
 * Tells a heat pump that has been left off from one that has stopped for a moment to change its mode. It is a property,
 * so that every outlet shows it and an alert follows from it.
 */
export class LeftOffWatch {
  isLeftOff: boolean;
  readonly #clock: Clock;
  readonly #onChange: () => void;
  #timer: Timer | undefined;

  /** `wasOwed` says that the hub stopped before it could switch the unit on again. */
  constructor(wasOwed: boolean, clock: Clock, onChange: () => void) {
    this.isLeftOff = wasOwed;
    this.#clock = clock;
    this.#onChange = onChange;
  }

  /** `isOwed` is whether the client has switched the unit off, and has yet to see it on again. */
  follow(isOwed: boolean): void {
    if (isOwed) {
      this.#timer ??= this.#clock.after(LONGEST_STOP_MS, () => this.giveUpWaiting());
      return;
    }
    this.close();
    this.#show(false);
  }

  /** The power is overdue, or the client says that it could not restore it. */
  giveUpWaiting(): void {
    if (this.#timer) this.#show(true);
  }

  close(): void {
    this.#timer?.cancel();
    this.#timer = undefined;
  }

  #show(isLeftOff: boolean): void {
    if (isLeftOff === this.isLeftOff) return;
    this.isLeftOff = isLeftOff;
    this.#onChange();
  }
}
