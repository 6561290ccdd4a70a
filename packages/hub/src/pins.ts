import { HvacError, quote, WrongDeviceError } from "@hvac/core";
import { z } from "zod";
import type { Reading, Target } from "./driver.js";
import { PIN_KEY, type Memory } from "./store/memory.js";

/** Names one piece of hardware, in the form of a device option. */
export interface Pin {
  /** Such as `mac` or `serial`. */
  readonly option: string;
  readonly value: string;
}

const storedPinSchema = z.object({ option: z.string(), value: z.string(), hardwareId: z.string().nullable() });

type StoredPin = z.infer<typeof storedPinSchema>;

export interface PinSetup {
  readonly id: string;
  readonly target: Target;
  readonly memory: Memory;
  /** Without this, only a pin in the device's options counts. */
  readonly pinsAtFirstContact: boolean;
  /** The id of another device that stands for this hardware already. */
  readonly findTwin: (hardwareId: string) => string | undefined;
}

/**
 * Keeps one id to one piece of hardware. Unlike what drivers remember, the pin is kept when the URL changes, so that
 * a mistyped address does not reach a neighbour.
 */
export class Pinning {
  readonly #setup: PinSetup;
  #stored: StoredPin | undefined;

  constructor(setup: PinSetup) {
    const { id, target, memory, pinsAtFirstContact } = setup;
    this.#setup = setup;
    const stored = pinsAtFirstContact ? storedPinSchema.safeParse(memory.get(id, PIN_KEY)).data : undefined;
    const given = target.pin;
    if (stored && stored.option === given?.option && stored.value === (given.value ?? stored.value)) {
      this.#stored = stored;
    }
  }

  static remember(memory: Memory, id: string, pin: Pin, hardwareId: string | null): StoredPin {
    const stored = { option: pin.option, value: pin.value, hardwareId };
    memory.set(id, PIN_KEY, stored);
    return stored;
  }

  get pin(): Pin | undefined {
    const given = this.#setup.target.pin;
    const value = given?.value ?? this.#stored?.value;
    return given && value !== undefined ? { option: given.option, value } : undefined;
  }

  get hardwareId(): string | null {
    return this.#stored?.hardwareId ?? null;
  }

  /** Pins the hardware that gave `reading` if this is the first contact. Gives the error if it is other hardware. */
  admit({ pin: found = null, info: { hardwareId } }: Reading): HvacError | undefined {
    const { id, target, memory, pinsAtFirstContact, findTwin } = this.#setup;
    const expected = this.pin;
    if (expected && found !== expected.value) {
      const message = `Another device answers at ${target.url}: its ${expected.option} is ${found ?? "unknown"}`;
      return new WrongDeviceError(`${message}, not ${expected.value}.`, found);
    }
    const isKnown = this.#stored !== undefined && this.#stored.hardwareId === hardwareId;
    if (isKnown || !pinsAtFirstContact || !target.pin || found === null) return undefined;
    // A person who gave or accepted the pin has said whose hardware this is.
    const twin = hardwareId === null || this.#stored ? undefined : findTwin(hardwareId);
    if (twin !== undefined) {
      const advice = "Correct its address, or remove one of the two.";
      return new HvacError(
        "DUPLICATE_DEVICE",
        `The device at ${target.url} is in the hub as ${quote(twin)}. ${advice}`,
      );
    }
    this.#stored = Pinning.remember(memory, id, { option: target.pin.option, value: found }, hardwareId);
    return undefined;
  }
}
