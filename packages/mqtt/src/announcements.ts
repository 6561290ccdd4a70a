import { Emitter, type Timer } from "@hvac/core";
import { z } from "zod";
import type { Context } from "./context.js";
import { discoveryFilter } from "./home-assistant/index.js";

const configSchema = z.object({
  device: z.object({ serial_number: z.string().optional() }).optional(),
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

export type Components = Readonly<Record<string, { readonly platform: string }>>;

/** A discovery message that the broker retains. */
export interface Announcement {
  /** The status topic of the hub that it points at. The hub named in its own topic may be an earlier one. */
  readonly statusTopic: string;
  /** The hub's own device has none. */
  readonly deviceTopic: string | undefined;
  readonly serial: string | undefined;
  readonly components: Components;
}

const STATUS_TOPIC = /^hvac\/[^/]+\/status$/;
/** How long a hub that was seen to go offline is waited for, so that a restart does not cost it its devices. */
const GRACE_MS = 60_000;
/** How long the broker gets to pass an announcement back. */
const ECHO_MS = 5000;

/** The level before `config` in a discovery topic. */
export const objectIdIn = (topic: string): string => topic.split("/").at(-2) ?? "";

function announcementIn(payload: string): Announcement | undefined {
  const config = parseConfig(payload);
  const topics = config?.availability.map(({ topic }) => topic) ?? [];
  const [root] = /^hvac\/[^/]+(?=\/)/.exec(topics[0] ?? "") ?? [];
  if (!config || root === undefined) return undefined;
  const deviceTopic = topics.find((topic) => topic.endsWith("/availability"))?.replace(/\/availability$/, "");
  const { device, components } = config;
  return { statusTopic: `${root}/status`, deviceTopic, serial: device?.serial_number, components };
}

/**
 * What every hub has announced on the broker, and which hubs are offline, for the length of one connection. It emits
 * `change` when something of another hub's changes.
 */
export class Announcements extends Emitter<{ change: [] }> {
  readonly filters: readonly string[];
  readonly #context: Context;
  /** By object id, and then by topic. */
  readonly #known = new Map<string, Map<string, Announcement>>();
  /** By status topic. A hub whose status cannot be read is not here, as it may well be online. */
  readonly #offline = new Set<string>();
  readonly #graces = new Map<string, Timer>();
  /** By topic: what was published, and has not come back from the broker yet. */
  readonly #unconfirmed = new Map<string, string>();
  #echoCheck: Timer | undefined;
  #isChecking = true;

  constructor(context: Context) {
    super(context.logger);
    const prefix = context.settings.discoveryPrefix;
    // The hub's own filter is for a broker that refuses the wide one.
    const own = discoveryFilter({ hubName: context.topics.hubName, prefix });
    this.filters = ["hvac/+/status", `${prefix}/device/+/+/config`, own];
    this.#context = context;
  }

  /** The announcements of one device, by topic. */
  of(objectId: string): ReadonlyMap<string, Announcement> {
    return this.#known.get(objectId) ?? new Map<string, Announcement>();
  }

  at(topic: string): Announcement | undefined {
    return this.#known.get(objectIdIn(topic))?.get(topic);
  }

  isOwn({ statusTopic }: Announcement): boolean {
    return statusTopic === this.#context.topics.status;
  }

  isAbandoned({ statusTopic }: Announcement): boolean {
    return this.#offline.has(statusTopic);
  }

  /** An empty payload withdraws the announcement. */
  publish(topic: string, payload: string): void {
    this.#context.link.publish(topic, payload);
    this.#record(topic, announcementIn(payload));
    if (payload === "") this.#unconfirmed.delete(topic);
    else if (this.#isChecking) {
      this.#unconfirmed.set(topic, payload);
      this.#awaitEchoes();
    }
  }

  onMessage(topic: string, payload: string, retained: boolean): void {
    const { topics, settings } = this.#context;
    if (STATUS_TOPIC.test(topic)) {
      if (topic !== topics.status) this.#onStatus(topic, payload === "offline", retained);
      return;
    }
    if (!topic.startsWith(`${settings.discoveryPrefix}/device/`) || !topic.endsWith("/config")) return;
    if (this.#unconfirmed.get(topic) === payload) this.#unconfirmed.delete(topic);
    const [before, now] = [this.at(topic), announcementIn(payload)];
    this.#record(topic, now);
    // A hub announces its devices before it says "online".
    if (now && !retained && !this.isOwn(now)) this.#onStatus(now.statusTopic, false, false);
    if ([before, now].some((one) => one && !this.isOwn(one))) this.emit("change");
  }

  stop(): void {
    this.#isChecking = false;
    this.#echoCheck?.cancel();
    for (const grace of this.#graces.values()) grace.cancel();
  }

  #record(topic: string, announcement: Announcement | undefined): void {
    const objectId = objectIdIn(topic);
    const byTopic = this.#known.get(objectId) ?? new Map<string, Announcement>();
    if (announcement) byTopic.set(topic, announcement);
    else byTopic.delete(topic);
    if (byTopic.size > 0) this.#known.set(objectId, byTopic);
    else this.#known.delete(objectId);
  }

  #onStatus(topic: string, isOffline: boolean, retained: boolean): void {
    const giveUp = (): void => {
      this.#graces.delete(topic);
      this.#offline.add(topic);
      this.emit("change");
    };
    if (!isOffline) {
      this.#graces.get(topic)?.cancel();
      this.#graces.delete(topic);
      this.#offline.delete(topic);
    } else if (this.#graces.has(topic)) return;
    else if (retained) giveUp();
    else this.#graces.set(topic, this.#context.clock.after(GRACE_MS, giveUp));
  }

  /** MQTT 3.1.1 lets a broker drop a message without a word, so a missing echo is the only sign. */
  #awaitEchoes(): void {
    const { link, clock } = this.#context;
    this.#echoCheck ??= clock.after(ECHO_MS, () => {
      const due = [...this.#unconfirmed];
      // The round trip keeps a slow broker from being blamed.
      link.afterRoundTrip(() => this.#checkEchoes(due));
    });
  }

  #checkEchoes(due: readonly [topic: string, payload: string][]): void {
    const { settings, logger } = this.#context;
    if (!this.#isChecking) return;
    const lost = due.filter(([topic, payload]) => this.#unconfirmed.get(topic) === payload);
    if (lost.length === 0) {
      this.#echoCheck = undefined;
      if (this.#unconfirmed.size > 0) this.#awaitEchoes();
      return;
    }
    this.#isChecking = false;
    this.#unconfirmed.clear();
    const bytes = Math.max(...lost.map(([, payload]) => Buffer.byteLength(payload)));
    logger.warn(
      `The MQTT broker did not pass on the announcement on ${lost[0]?.[0] ?? ""}, so devices may be missing in Home Assistant. ` +
        `Check that its ACL lets this user read and write ${settings.discoveryPrefix}/#, ` +
        `and that it takes messages of ${bytes} bytes (message_size_limit in Mosquitto).`,
    );
  }
}
