import type { Timer } from "@hvac/core";
import type { Announcements } from "./announcements.js";
import { VANISH_MS } from "./announcer.js";
import type { Context } from "./context.js";
import type { DeviceTopics } from "./device-topics.js";
import { isMirror } from "./mirror/describe.js";
import { LEAVES } from "./mirror/messages.js";
import { RETAINED_LEAVES } from "./topics.js";

/** What earlier connections left retained: a hub that was down could not clear the topics of a removed device. */
export class Leftovers {
  readonly filters: string[];
  readonly #context: Context;
  readonly #devices: ReadonlyMap<string, DeviceTopics>;
  /** Retained topics that may be left over, each with a check of whether a device owns it by the time of the sweep. */
  readonly #orphans = new Map<string, () => boolean>();
  readonly #announcements: Announcements;
  /** The discovery topics that pointed at this hub's devices. */
  readonly #announced = new Set<string>();
  #waiting: Timer | undefined;

  constructor(context: Context, devices: ReadonlyMap<string, DeviceTopics>, announcements: Announcements) {
    this.filters = [...RETAINED_LEAVES, "automation"].map((leaf) => `${context.topics.root}/+/${leaf}`);
    this.#announcements = announcements;
    this.#context = context;
    this.#devices = devices;
  }

  note(topic: string): void {
    const { topics } = this.#context;
    const own = topics.parse(topic);
    if (own) {
      if (own.rest.join("/") === LEAVES.description) this.#orphans.set(topic, () => this.#isDescribed(own.deviceTopic));
      else if (RETAINED_LEAVES.includes(own.rest.join("/")))
        this.#orphans.set(topic, () => this.#devices.has(own.deviceTopic));
      else if (own.rest.join("/") === "automation")
        this.#orphans.set(topic, () => this.#devices.get(own.deviceTopic)?.isAutomated ?? false);
      return;
    }
    if (!this.#settle(topic)) this.#announced.add(topic);
  }

  sweep(): void {
    const { link, clock } = this.#context;
    for (const [topic, isOwned] of this.#orphans) {
      link.schedule(() => {
        if (!isOwned()) link.publish(topic, "");
      });
    }
    link.schedule(() => {
      for (const topic of this.#announced) if (this.#settle(topic)) this.#announced.delete(topic);
      // A device that has not answered yet may be one of these under a new id. Clearing would delete its entities.
      const isOpen = [...this.#devices.values()].some(({ announcer }) => announcer?.isUnidentified);
      if (isOpen && this.#announced.size > 0) this.#waiting = clock.after(VANISH_MS, () => this.#withdraw());
      else this.#withdraw();
    });
  }

  stop(): void {
    this.#waiting?.cancel();
  }

  /** Hands an announcement to the device that it points at. False if it is this hub's, and there is no such device. */
  #settle(topic: string): boolean {
    const announcement = this.#announcements.at(topic);
    if (announcement?.deviceTopic === undefined || !this.#announcements.isOwn(announcement)) return true;
    const announcer = this.#devices.get(announcement.deviceTopic)?.announcer;
    announcer?.adopt(topic, announcement.components);
    return announcer !== undefined;
  }

  #withdraw(): void {
    for (const topic of this.#announced) if (!this.#settle(topic)) this.#announcements.publish(topic, "");
  }

  #isDescribed(deviceTopic: string): boolean {
    const device = this.#devices.get(deviceTopic)?.device;
    return device !== undefined && !isMirror(device);
  }
}
