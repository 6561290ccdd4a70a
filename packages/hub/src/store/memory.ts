/** Where the hub keeps which hardware an id stands for. A `Store` keeps a second copy of it. */
export const PIN_KEY = "pin";

/** What the hub learns about each device, such as its key. Values are JSON. No method throws. */
export interface Memory {
  get(deviceId: string, key: string): unknown;
  set(deviceId: string, key: string, value: unknown): void;
  forget(deviceId: string): void;
}

export class VolatileMemory implements Memory {
  readonly #devices = new Map<string, Map<string, unknown>>();

  get(deviceId: string, key: string): unknown {
    return this.#devices.get(deviceId)?.get(key);
  }

  set(deviceId: string, key: string, value: unknown): void {
    this.#devices.set(deviceId, (this.#devices.get(deviceId) ?? new Map<string, unknown>()).set(key, value));
  }

  forget(deviceId: string): void {
    this.#devices.delete(deviceId);
  }
}
