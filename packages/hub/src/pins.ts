import { HvacError, quote, WrongDeviceError } from "@hvac/core";
import type { DriverDeclaration, Reading, Target } from "./driver.js";
import { PIN_KEY, type Memory } from "./store/memory.js";

/** Names one piece of hardware, in the form of a device option. */
export interface Pin {
  /** Such as `mac` or `serial`. */
  readonly option: string;
  readonly value: string;
}

interface StoredPin extends Pin {
  readonly hardwareId: string | null;
}

/** By hand, since a command that only talks to a running hub should not have to load zod. */
function readStoredPin(stored: unknown): StoredPin | undefined {
  const { option, value, hardwareId } = (stored ?? {}) as Record<string, unknown>;
  if (typeof option !== "string" || typeof value !== "string") return undefined;
  return { option, value, hardwareId: typeof hardwareId === "string" ? hardwareId : null };
}

export interface PinSetup {
  readonly id: string;
  readonly driver: DriverDeclaration;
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
    const { id, driver, target, memory, pinsAtFirstContact } = setup;
    this.#setup = setup;
    const stored = pinsAtFirstContact ? readStoredPin(memory.get(id, PIN_KEY)) : undefined;
    const isOverruled = target.pin !== undefined && target.pin !== stored?.value;
    if (stored?.option === driver.pinOption && !isOverruled) this.#stored = stored;
  }

  static remember(memory: Memory, id: string, pin: Pin, hardwareId: string | null): StoredPin {
    const stored = { option: pin.option, value: pin.value, hardwareId };
    memory.set(id, PIN_KEY, stored);
    return stored;
  }

  get pin(): Pin | undefined {
    const { pinOption: option } = this.#setup.driver;
    const value = this.#setup.target.pin ?? this.#stored?.value;
    return option !== undefined && value !== undefined ? { option, value } : undefined;
  }

  get hardwareId(): string | null {
    return this.#stored?.hardwareId ?? null;
  }

  /** Pins the hardware that gave `reading` if this is the first contact. Gives the error if it is other hardware. */
  admit({ pin: found = null, info: { hardwareId } }: Reading): HvacError | undefined {
    const { id, driver, target, memory, pinsAtFirstContact, findTwin } = this.#setup;
    const expected = this.pin;
    if (expected && found !== expected.value) {
      const message = `Another device answers at ${target.url}: its ${expected.option} is ${found ?? "unknown"}`;
      return new WrongDeviceError(`${message}, not ${expected.value}.`, found);
    }
    const isKnown = this.#stored !== undefined && this.#stored.hardwareId === hardwareId;
    if (isKnown || !pinsAtFirstContact || driver.pinOption === undefined || found === null) return undefined;
    // A person who gave or accepted the pin has said whose hardware this is.
    const twin = hardwareId === null || this.#stored ? undefined : findTwin(hardwareId);
    if (twin !== undefined) {
      const advice = "Correct its address, or remove one of the two.";
      return new HvacError(
        "DUPLICATE_DEVICE",
        `The device at ${target.url} is in the hub as ${quote(twin)}. ${advice}`,
      );
    }
    this.#stored = Pinning.remember(memory, id, { option: driver.pinOption, value: found }, hardwareId);
    return undefined;
  }
}
