import { HvacError, InputError, quote, toError, type Clock } from "@hvac/core";
import type { Device, SetResult } from "@hvac/hub";
import { z } from "zod";
import { translateCommand } from "./home-assistant/index.js";

/** What goes out on `result`. */
export type Result = ({ ok: true } & SetResult) | { ok: false; code: string; message: string };

const MAX_PAYLOAD_LENGTH = 16_384;
const MAX_WAITING = 32;
const MAX_WAIT_MS = 10_000;

const changesSchema = z.record(z.string(), z.unknown());

function parseJson(payload: string): Record<string, unknown> {
  try {
    return changesSchema.parse(JSON.parse(payload));
  } catch {
    throw new InputError(`set takes a JSON object such as {"power":true}, not ${quote(payload)}.`);
  }
}

/** The changes that a message asks for. `levels` follow the device's topic. */
export function changesOf(device: Device, levels: readonly string[], payload: string): Record<string, unknown> {
  // Clearing a retained command looks like this, and must change nothing.
  if (payload === "") throw new InputError("The command is empty.");
  if (payload.length > MAX_PAYLOAD_LENGTH)
    throw new InputError(`A command is at most ${MAX_PAYLOAD_LENGTH} characters.`);
  const [verb, ...rest] = levels;
  const key = rest.join("/");
  if (verb === "ha") return translateCommand(device.toJSON(), key, payload);
  return rest.length === 0 ? parseJson(payload.trim()) : { [key]: payload };
}

export function failure(thrown: unknown): Result {
  return { ok: false, code: thrown instanceof HvacError ? thrown.code : "INTERNAL", message: toError(thrown).message };
}

/** One device's commands, in order: Home Assistant sends a mode and then a setpoint that only this mode allows. */
export class CommandLine {
  readonly #clock: Clock;
  #last: Promise<unknown> = Promise.resolve();
  #waiting = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  async run<T>(command: () => Promise<T>): Promise<T> {
    const busy = (): Error => new HvacError("BUSY", "The device is busy with earlier commands, so nothing was sent.");
    if (this.#waiting >= MAX_WAITING) throw busy();
    const staleAtMs = this.#clock.nowMs() + MAX_WAIT_MS;
    this.#waiting++;
    const outcome = this.#last.then(() => {
      this.#waiting--;
      if (this.#clock.nowMs() > staleAtMs) throw busy();
      return command();
    });
    this.#last = outcome.catch(() => undefined);
    return outcome;
  }
}
