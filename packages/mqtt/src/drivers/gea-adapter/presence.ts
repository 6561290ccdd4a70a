import { NoReplyError, quote, type Clock, type HvacError, type Timer } from "@hvac/core";
import type { AdapterSettings } from "./options.js";

const SILENCE_MS = 60_000;

export const MAY_BE_OLD =
  "The adapter gives no sign of life, so its values may be old. If it runs ESPHome, set the option statusTopic.";

/** Whether an adapter is there. Its values cannot tell, as the broker keeps them when it is gone. */
export class Presence {
  readonly #settings: AdapterSettings;
  readonly #clock: Clock;
  readonly #onSilent: () => void;
  #status: "online" | "offline" | undefined;
  #heard: "never" | "lately" | "longAgo" = "never";
  #silence: Timer | undefined;
  /** Set once the adapter has shown that it publishes its uptime. */
  hasUptime = false;

  constructor(settings: AdapterSettings, clock: Clock, onSilent: () => void) {
    this.#settings = settings;
    this.#clock = clock;
    this.#onSilent = onSilent;
  }

  /** Whether there is anything to go by. If not, the adapter counts as present. */
  get isKnowable(): boolean {
    return this.#settings.statusTopic !== undefined || this.hasUptime;
  }

  get isPresent(): boolean {
    if (this.#settings.statusTopic !== undefined) return this.#status === "online";
    return !this.hasUptime || this.#heard === "lately";
  }

  /** Whether it is known to be gone, rather than not heard from yet. */
  get isGone(): boolean {
    return !this.isPresent && (this.#settings.statusTopic ? this.#status === "offline" : this.#heard === "longAgo");
  }

  whyAbsent(): HvacError {
    const { id, statusTopic } = this.#settings;
    const adapter = `The adapter ${quote(id)}`;
    if (statusTopic !== undefined && !this.#status)
      return new NoReplyError(`${adapter} has said nothing on ${quote(statusTopic)}. Check the option statusTopic.`);
    const state = statusTopic === undefined ? "is silent" : "is offline";
    return new NoReplyError(`${adapter} ${state}. Check the appliance's power, the cable and the adapter's Wi-Fi.`);
  }

  /** Returns false for a payload that is not a status. */
  takeStatus(payload: string): boolean {
    if (payload !== "online" && payload !== "offline" && payload !== "") return false;
    this.#status = payload || undefined;
    return true;
  }

  /** Call for each message that the adapter has just sent, as opposed to a retained one. */
  noteMessage(): void {
    this.#heard = "lately";
    this.#silence?.cancel();
    this.#silence = this.#clock.after(SILENCE_MS, () => {
      this.#heard = "longAgo";
      this.#onSilent();
    });
  }

  /** Forgets what was heard, as when the broker is lost. */
  reset(): void {
    this.#silence?.cancel();
    this.#status = undefined;
    this.#heard = "never";
  }
}
