import type { CommandReport, DeviceSnapshot, Value } from "@hvac/hub";
import { signal, type ReadonlySignal } from "@preact/signals";
import { api, devicePath, messageOf, Refusal } from "./api.js";
import { devices, lastCommand, updateDevice } from "./house.js";

/** Where the viewer's last change of a property stands. */
export type Outcome =
  | { readonly phase: "idle" }
  | { readonly phase: "pending"; readonly value: Value; readonly unit: string }
  | { readonly phase: "confirmed" | "failed"; readonly message: string };

/** Long enough to gather a run of taps into one command. */
export const GATHER_MS = 700;
const SHOW_MS = { plain: 2500, withMessage: 20_000 };
/** A browser opens six connections to a host and queues further requests, so "off" must always find one free. */
const MAX_OPEN_REQUESTS = 3;
/** Longer than the hub takes to send a change and read it back. */
const OUTCOME_MS = 45_000;

/** The one control whose run of taps has not been sent yet. */
let gathering: Command | undefined;
/** The commands that hold a connection, with the means to give it up. */
const openRequests = new Map<Command, AbortController>();

/** Sends changes of one property. It never waits for an earlier one: merging and pacing are the hub's job. */
export class Command {
  readonly #outcome = signal<Outcome>({ phase: "idle" });
  readonly #id: string;
  readonly #name: string;
  #timer: number | undefined;
  /** The value whose outcome must come by a `command` event, because its request was given up to free a connection. */
  #awaited: Value | undefined;

  constructor(id: string, name: string) {
    this.#id = id;
    this.#name = name;
  }

  get outcome(): ReadonlySignal<Outcome> {
    return this.#outcome;
  }

  /** A number goes with the `unit` in which the viewer saw it, so that it reads back the same. */
  request(value: Value, { unit = "", delayMs = 0 } = {}): void {
    // Taps on another control came first, so they go first.
    if (gathering !== this) gathering?.send();
    this.#awaited = undefined;
    this.#outcome.value = { phase: "pending", value, unit };
    if (delayMs === 0) {
      this.send();
      return;
    }
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    gathering = this;
    this.#after(delayMs, () => this.send());
  }

  /** Sends the requested value now. */
  send(): void {
    gathering = undefined;
    clearTimeout(this.#timer);
    // Give up this control's earlier request. The hub still carries that change through, and its answer is outdated.
    this.#hangUp();
    if (openRequests.size >= MAX_OPEN_REQUESTS) for (const other of openRequests.keys()) other.#hangUpIfWaiting();
    void this.#patch();
  }

  onReport({ changes, outcome, error }: CommandReport): void {
    if (this.#awaited !== changes[this.#name]) return;
    if (outcome === "superseded") this.#end({ phase: "idle" });
    else this.#end(error ? { phase: "failed", message: error.message } : { phase: "confirmed", message: "" });
  }

  async #patch(): Promise<void> {
    const wanted = this.#outcome.peek();
    if (wanted.phase !== "pending") return;
    const value = wanted.unit === "" ? wanted.value : `${String(wanted.value)} ${wanted.unit}`;
    const request = new AbortController();
    openRequests.set(this, request);
    let result: Outcome;
    try {
      const path = `${devicePath(this.#id)}/state`;
      const body = { [this.#name]: value };
      const { state, warnings } = await api<DeviceSnapshot & { warnings: string[] }>(
        "PATCH",
        path,
        body,
        request.signal,
      );
      // Show the new value now. The state event may be a moment behind, and the old value must not flash up meanwhile.
      updateDevice({ id: this.#id, state: { [this.#name]: state[this.#name] ?? null } });
      result = { phase: "confirmed", message: warnings.join(" ") };
    } catch (thrown) {
      const isReplaced = thrown instanceof Refusal && thrown.code === "SUPERSEDED";
      result = isReplaced ? { phase: "idle" } : { phase: "failed", message: messageOf(thrown) };
    }
    if (request.signal.aborted) return;
    openRequests.delete(this);
    if (this.#outcome.peek() === wanted) this.#end(result);
  }

  #hangUp(): void {
    openRequests.get(this)?.abort();
    openRequests.delete(this);
  }

  /** Frees this command's connection if the hub lists its change as waiting. An event then brings the outcome. */
  #hangUpIfWaiting(): void {
    const waiting = devices.peek()?.get(this.#id)?.peek().health.waiting;
    if (!waiting || !(this.#name in waiting.changes)) return;
    this.#hangUp();
    this.#awaited = waiting.changes[this.#name];
    // A page in the background misses events. The control then goes back to what the device reports.
    this.#after(OUTCOME_MS, () => this.#end({ phase: "idle" }));
  }

  #end(result: Outcome): void {
    this.#awaited = undefined;
    this.#outcome.value = result;
    const showMs = "message" in result && result.message !== "" ? SHOW_MS.withMessage : SHOW_MS.plain;
    this.#after(showMs, () => (this.#outcome.value = { phase: "idle" }));
  }

  #after(delayMs: number, action: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(action, delayMs);
  }
}

// Commands live outside the components, so that a change goes on and shows its outcome after a move to another page.
const commands = new Map<string, Command>();

export function commandFor(id: string, name: string): Command {
  const key = JSON.stringify([id, name]);
  const command = commands.get(key) ?? new Command(id, name);
  commands.set(key, command);
  return command;
}

lastCommand.subscribe((event) => {
  if (!event) return;
  for (const name of Object.keys(event.command.changes)) commandFor(event.device, name).onReport(event.command);
});

// Send gathered taps when the page is hidden. A phone freezes it then, and they would go out when it is next opened.
document.addEventListener("visibilitychange", () => gathering?.send());
