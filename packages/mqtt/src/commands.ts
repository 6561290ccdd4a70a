import { InputError, quote } from "@hvac/core";
import { parseChanges, type Device, type DeviceSnapshot, type SetResult, type State } from "@hvac/hub";
import { z } from "zod";
import { translateCommand } from "./home-assistant/index.js";
import { ORIGIN } from "./results.js";

const MAX_PAYLOAD_LENGTH = 16_384;

const changesSchema = z.record(z.string(), z.unknown());

function parseJson(payload: string): Record<string, unknown> {
  try {
    return changesSchema.parse(JSON.parse(payload));
  } catch {
    throw new InputError(`set takes a JSON object such as {"power":true}, not ${quote(payload)}.`);
  }
}

/** The values as the device would report them. Bad input gives none: the hub refuses it, and says why. */
function valuesOf({ properties }: Device, changes: Record<string, unknown>): State {
  try {
    return Object.fromEntries(parseChanges(properties, changes).map(({ property, value }) => [property.name, value]));
  } catch {
    return {};
  }
}

/** Turns one device's messages into commands. Each goes to the hub at once, which alone orders and merges them. */
export class CommandTopics {
  readonly #device: Device;
  /** What the commands without an outcome ask for, oldest first. */
  readonly #unanswered = new Set<State>();

  constructor(device: Device) {
    this.#device = device;
  }

  /** `levels` follow the device's topic. A message that cannot be read throws, and one that the hub fails rejects. */
  set([verb, ...rest]: readonly string[], payload: string): Promise<SetResult> {
    // Clearing a retained command looks like this, and must change nothing.
    if (payload === "") throw new InputError("The command is empty.");
    if (payload.length > MAX_PAYLOAD_LENGTH)
      throw new InputError(`A command is at most ${MAX_PAYLOAD_LENGTH} characters.`);
    const key = rest.join("/");
    if (verb === "ha") return this.#send(translateCommand(this.#expected(), key, payload), true);
    return rest.length === 0 ? this.#send(parseJson(payload.trim()), false) : this.#send({ [key]: payload }, true);
  }

  async #send(changes: Record<string, unknown>, gather: boolean): Promise<SetResult> {
    const values = valuesOf(this.#device, changes);
    this.#unanswered.add(values);
    try {
      return await this.#device.set(changes, { origin: ORIGIN, gather });
    } finally {
      this.#unanswered.delete(values);
    }
  }

  /**
   * The device with the mode and speed that earlier commands are about to give it. Some translations repeat these,
   * as the preset "none" does the mode, and repeating the reported value would undo those commands.
   */
  #expected(): DeviceSnapshot {
    const snapshot = this.#device.toJSON();
    const coming = [...this.#unanswered, snapshot.health.waiting?.changes ?? {}].flatMap((state) =>
      Object.entries(state).filter(([, value]) => typeof value === "string"),
    );
    return { ...snapshot, state: { ...snapshot.state, ...Object.fromEntries(coming) } };
  }
}
