import { z } from "zod";
import type { Context } from "./context.js";
import type { DeviceTopics } from "./device-topics.js";
import { discoveryFilter } from "./home-assistant/index.js";
import { isMirror } from "./mirror/describe.js";
import { LEAVES } from "./mirror/messages.js";
import { RETAINED_LEAVES } from "./topics.js";

const configSchema = z.object({
  availability: z.array(z.object({ topic: z.string() })),
  components: z.record(z.string(), z.object({ platform: z.string() })),
});

export function parseConfig(payload: string): z.output<typeof configSchema> | undefined {
  try {
    return configSchema.parse(JSON.parse(payload));
  } catch {
    return undefined;
  }
}

/** What earlier connections left retained: a hub that was down could not clear the topics of a removed device. */
export class Leftovers {
  readonly filters: string[];
  readonly #context: Context;
  readonly #devices: ReadonlyMap<string, DeviceTopics>;
  /** Retained topics that may be left over, each with a check of whether a device owns it by the time of the sweep. */
  readonly #orphans = new Map<string, () => boolean>();

  constructor(context: Context, devices: ReadonlyMap<string, DeviceTopics>) {
    const { root, hubName } = context.topics;
    const prefix = context.settings.discoveryPrefix;
    this.filters = [
      ...[...RETAINED_LEAVES, "automation"].map((leaf) => `${root}/+/${leaf}`),
      discoveryFilter({ hubName, prefix }),
    ];
    this.#context = context;
    this.#devices = devices;
  }

  note(topic: string, payload: string): void {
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
    // Only a message that points at this hub's topics is ours.
    const config = topic.endsWith("/config") ? parseConfig(payload) : undefined;
    const deviceTopic = config?.availability.map((entry) => topics.parse(entry.topic)).find(Boolean)?.deviceTopic;
    if (!config || deviceTopic === undefined) return;
    const adopt = (): boolean => {
      const announcer = this.#devices.get(deviceTopic)?.announcer;
      announcer?.adopt(topic, config.components);
      return announcer !== undefined;
    };
    // A device that was given a new id keeps its discovery topic, and may have announced itself there by now.
    const isTakenOver = (): boolean => [...this.#devices.values()].some(({ announcer }) => announcer?.uses(topic));
    if (!adopt()) this.#orphans.set(topic, () => adopt() || isTakenOver());
  }

  sweep(): void {
    const { link } = this.#context;
    for (const [topic, isOwned] of this.#orphans) {
      link.schedule(() => {
        if (!isOwned()) link.publish(topic, "");
      });
    }
  }

  #isDescribed(deviceTopic: string): boolean {
    const device = this.#devices.get(deviceTopic)?.device;
    return device !== undefined && !isMirror(device);
  }
}
