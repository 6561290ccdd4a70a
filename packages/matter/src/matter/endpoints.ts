import { Endpoint } from "@matter/main";
import { clustersOf } from "../mapping/clusters.js";
import { endpointIdOf, fixedInformationOf, labelOf } from "../mapping/identity.js";
import type { BridgedDevice, Part } from "../mapping/types.js";
import { endpointTypeOf } from "./device-types.js";
import { causeOf, tell } from "./lifetime.js";
import { listen } from "./listen.js";
import type { Writes } from "./writes.js";

interface Shown {
  readonly deviceId: string;
  readonly features: string;
  readonly endpoint: Endpoint;
}

/** Keeps the aggregator's endpoints in step with the devices. */
export class Endpoints {
  readonly #devices: ReadonlyMap<string, BridgedDevice>;
  readonly #writes: Writes;
  readonly #shown = new Map<string, Shown>();
  /** The last failure of each endpoint, so that it is logged once. */
  readonly #failures = new Map<string, string>();
  readonly #stale = new Set<string>();
  #aggregator: Endpoint | undefined;
  #work = Promise.resolve();

  constructor(devices: ReadonlyMap<string, BridgedDevice>, writes: Writes) {
    this.#devices = devices;
    this.#writes = writes;
  }

  /** Makes every endpoint afresh under this aggregator. Without one, it takes them all away. */
  attach(aggregator: Endpoint | undefined): Promise<void> {
    return (this.#work = this.#work.then(async () => {
      this.#aggregator = aggregator;
      for (const id of [...this.#shown.keys()]) await this.#close(id);
      for (const deviceId of [...this.#devices.keys()]) await this.#update(deviceId);
    }));
  }

  /** Shows a device's newest state, or takes its endpoints away if it is gone. Never rejects. */
  show(deviceId: string): Promise<void> {
    if (this.#stale.has(deviceId)) return this.#work;
    this.#stale.add(deviceId);
    return (this.#work = this.#work.then(() => {
      this.#stale.delete(deviceId);
      return this.#update(deviceId);
    }));
  }

  async #update(deviceId: string): Promise<void> {
    const device = this.#devices.get(deviceId);
    const wanted = new Map(device?.parts.map((part) => [endpointIdOf(device, part), part]));
    for (const [id, shown] of [...this.#shown]) {
      if (shown.deviceId === deviceId && wanted.get(id)?.features.join() !== shown.features) await this.#close(id);
    }
    if (!device) return;
    for (const [id, part] of wanted) {
      await this.#guarded(id, labelOf(device, part), async () => {
        if (this.#shown.get(id)?.deviceId !== deviceId) await this.#add(id, device, part);
        // Also right after adding, since what matter.js stored in the last run beats an endpoint's first values.
        if (!this.#writes.isUnsettled(deviceId)) await this.#shown.get(id)?.endpoint.set(clustersOf(device, part));
      });
    }
  }

  async #add(id: string, device: BridgedDevice, part: Part): Promise<void> {
    if (!this.#aggregator) return;
    await this.#close(id);
    const clusters = clustersOf(device, part);
    Object.assign(clusters.bridgedDeviceBasicInformation ?? {}, fixedInformationOf(device, part));
    const endpoint = new Endpoint(endpointTypeOf(part), { id, isEssential: false, ...clusters });
    try {
      await this.#aggregator.add(endpoint);
    } catch (thrown) {
      await endpoint.close().catch(() => undefined);
      throw thrown;
    }
    this.#shown.set(id, { deviceId: device.id, features: part.features.join(), endpoint });
    const now = (): BridgedDevice => {
      const latest = this.#devices.get(device.id);
      return latest?.identity === device.identity ? latest : { ...device, reachable: false, canSwitchOff: false };
    };
    listen(endpoint, {
      translate: (write) => this.#writes.translate(now(), part, write),
      send: (write) => this.#writes.send(now(), part, write),
    });
  }

  /** Unlike `delete`, `close` keeps the endpoint's number, so a device that comes back is the same one to an app. */
  async #close(id: string): Promise<void> {
    const shown = this.#shown.get(id);
    this.#shown.delete(id);
    if (shown) await this.#guarded(id, shown.deviceId, () => shown.endpoint.close());
  }

  /** One endpoint's failure must not take the others down. */
  async #guarded(id: string, label: string, work: () => Promise<void>): Promise<void> {
    try {
      await work();
      this.#failures.delete(id);
    } catch (thrown) {
      const text = `${label} cannot be shown: ${causeOf(thrown)}`;
      if (this.#failures.get(id) !== text) tell({ type: "log", level: "warn", text });
      this.#failures.set(id, text);
    }
  }
}
