import type { DeviceSnapshot, Value } from "@hvac/hub";
import { signal, type ReadonlySignal } from "@preact/signals";
import { api, devicePath, messageOf } from "./api.js";
import { updateDevice } from "./house.js";

/** Where the viewer's last change of a property stands. */
export type Outcome =
  | { readonly phase: "idle" }
  | { readonly phase: "pending"; readonly value: Value; readonly unit: string }
  | { readonly phase: "confirmed" | "failed"; readonly message: string };

/** Long enough to gather a run of taps into one command. */
export const GATHER_MS = 700;
const SHOW_MS = { plain: 2500, withMessage: 20_000 };

/** Sends changes of one property: one at a time, and only the newest. */
export class Command {
  readonly #outcome = signal<Outcome>({ phase: "idle" });
  readonly #id: string;
  readonly #name: string;
  #timer: number | undefined;
  #isSending = false;

  constructor(id: string, name: string) {
    this.#id = id;
    this.#name = name;
  }

  get outcome(): ReadonlySignal<Outcome> {
    return this.#outcome;
  }

  /** A number goes with the `unit` in which the viewer saw it, so that it reads back the same. */
  request(value: Value, { unit = "", delayMs = 0 } = {}): void {
    this.#outcome.value = { phase: "pending", value, unit };
    this.#after(delayMs, () => void this.#send());
  }

  #after(delayMs: number, action: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(action, delayMs);
  }

  async #send(): Promise<void> {
    const wanted = this.#outcome.peek();
    if (this.#isSending || wanted.phase !== "pending") return;
    this.#isSending = true;
    const value = wanted.unit === "" ? wanted.value : `${String(wanted.value)} ${wanted.unit}`;
    let result: Outcome;
    try {
      const path = `${devicePath(this.#id)}/state`;
      const { state, warnings } = await api<DeviceSnapshot & { warnings: string[] }>("PATCH", path, {
        [this.#name]: value,
      });
      // The event with the same news may be a moment behind, and the old value must not flash up meanwhile.
      updateDevice({ id: this.#id, state: { [this.#name]: state[this.#name] ?? null } });
      result = { phase: "confirmed", message: warnings.join(" ") };
    } catch (thrown) {
      result = { phase: "failed", message: messageOf(thrown) };
    }
    this.#isSending = false;
    if (this.#outcome.peek() !== wanted) {
      this.#after(GATHER_MS, () => void this.#send());
      return;
    }
    this.#outcome.value = result;
    this.#after(
      result.message === "" ? SHOW_MS.plain : SHOW_MS.withMessage,
      () => (this.#outcome.value = { phase: "idle" }),
    );
  }
}

// Outside the components, so that a change goes on, and shows its outcome, when the viewer turns the page.
const commands = new Map<string, Command>();

export function commandFor(id: string, name: string): Command {
  const key = JSON.stringify([id, name]);
  const command = commands.get(key) ?? new Command(id, name);
  commands.set(key, command);
  return command;
}
