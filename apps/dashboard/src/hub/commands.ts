import type { CommandReport, DeviceSnapshot, Value } from "@hvac/hub";
import { signal, type ReadonlySignal } from "@preact/signals";
import { withRole } from "../capabilities.js";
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

/** The value that a property is about to have, by this page's change or another's, or else the one that it has. */
export function intendedValue({ id, health, state }: DeviceSnapshot, name: string): Value | undefined {
  const own = commandFor(id, name).outcome.value;
  return own.phase === "pending" ? own.value : (health.waiting?.changes[name] ?? state[name]);
}

/** The name of the device's power switch, if `name` is its mode and it is off or about to be. */
function powerLeftOff(device: DeviceSnapshot | undefined, name: string): string | undefined {
  if (device?.capabilities?.roles.mode !== name) return undefined;
  const power = withRole(device, "power");
  return power && intendedValue(device, power.name) === false ? power.name : undefined;
}

/** Whoever chooses "Heat" on a unit that is off wants heat. What heats water is started only by its own switch. */
function switchingOn(device: DeviceSnapshot | undefined, name: string): Record<string, true> {
  const power = powerLeftOff(device, name);
  if (!device || power === undefined || !withRole(device, "power")?.writable) return {};
  const heatsWater = device.capabilities?.class === "waterHeater" || device.capabilities?.class === "heatPump";
  return heatsWater ? {} : { [power]: true };
}

const STILL_OFF = "It is still switched off. It will use this mode once you switch it on.";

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

  /** Sends the requested value now. With `outlivesPage`, the browser carries on with it after the page has closed. */
  send({ outlivesPage = false } = {}): void {
    gathering = undefined;
    clearTimeout(this.#timer);
    // Give up this control's earlier request. The hub still carries that change through, and its answer is outdated.
    this.#hangUp();
    if (openRequests.size >= MAX_OPEN_REQUESTS) for (const other of openRequests.keys()) other.#hangUpIfWaiting();
    void this.#patch(outlivesPage);
  }

  onReport({ changes, outcome, error }: CommandReport): void {
    if (this.#awaited !== changes[this.#name]) return;
    if (outcome === "superseded") this.#end({ phase: "idle" });
    else this.#end(error ? { phase: "failed", message: error.message } : this.#confirmed(this.#device(), []));
  }

  async #patch(outlivesPage: boolean): Promise<void> {
    const wanted = this.#outcome.peek();
    if (wanted.phase !== "pending") return;
    const value = wanted.unit === "" ? wanted.value : `${String(wanted.value)} ${wanted.unit}`;
    const request = new AbortController();
    openRequests.set(this, request);
    let result: Outcome;
    try {
      const path = `${devicePath(this.#id)}/state`;
      const body = { ...switchingOn(this.#device(), this.#name), [this.#name]: value };
      const answer = await api<DeviceSnapshot & { warnings: string[] }>(
        "PATCH",
        path,
        body,
        request.signal,
        outlivesPage,
      );
      // Show the new value now. The state event may be a moment behind, and the old value must not flash up meanwhile.
      const state = Object.fromEntries(Object.keys(body).map((name) => [name, answer.state[name] ?? null]));
      updateDevice({ id: this.#id, state });
      result = this.#confirmed(answer, answer.warnings);
    } catch (thrown) {
      const isReplaced = thrown instanceof Refusal && thrown.code === "SUPERSEDED";
      result = isReplaced ? { phase: "idle" } : { phase: "failed", message: messageOf(thrown) };
    }
    if (request.signal.aborted) return;
    openRequests.delete(this);
    if (this.#outcome.peek() === wanted) this.#end(result);
  }

  #device(): DeviceSnapshot | undefined {
    return devices.peek()?.get(this.#id)?.peek();
  }

  #confirmed(device: DeviceSnapshot | undefined, warnings: readonly string[]): Outcome {
    const notes = powerLeftOff(device, this.#name) === undefined ? warnings : [STILL_OFF, ...warnings];
    return { phase: "confirmed", message: notes.join(" ") };
  }

  #hangUp(): void {
    openRequests.get(this)?.abort();
    openRequests.delete(this);
  }

  /** Frees this command's connection if the hub lists its change as waiting. An event then brings the outcome. */
  #hangUpIfWaiting(): void {
    const waiting = this.#device()?.health.waiting;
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

// Send gathered taps when the page is hidden or closed. Otherwise they would be lost, or go out when a phone next wakes
// the page. Only these requests outlive the page, since a browser may not let go of such a request's connection.
const sendBeforeLeaving = (): void => gathering?.send({ outlivesPage: true });
document.addEventListener("visibilitychange", sendBeforeLeaving);
addEventListener("pagehide", sendBeforeLeaving);
