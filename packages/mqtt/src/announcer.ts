import type { Timer } from "@hvac/core";
import { capabilitiesOf, type Device } from "@hvac/hub";
import { objectIdIn, type Announcements, type Components } from "./announcements.js";
import { involvementIn } from "./automation/device-status.js";
import type { Context } from "./context.js";
import { automationEntities, isAutomationComponent } from "./home-assistant/automation.js";
import { discoveryMessage, type DiscoveryPayload } from "./home-assistant/index.js";
import { strayReadings } from "./home-assistant/limits.js";

/**
 * How long an entity must be missing before it is removed. Readings come in one by one after a start, and removing
 * an entity too early would lose what its user set up for it.
 */
export const VANISH_MS = 60_000;

/** Keeps one device's discovery message current, and removes what Home Assistant should no longer show. */
export class Announcer {
  readonly #device: Device;
  readonly #context: Context;
  readonly #announcements: Announcements;
  /** By discovery topic: the platform of each component that Home Assistant may know. */
  readonly #announced = new Map<string, Map<string, string>>();
  /** The topic under this hub's name, once the device has said what it is. */
  #ownTopic: string | undefined;
  /** What `#situation` gave when the device was last announced. */
  #lastSituation = "";
  #vanishing: Timer | undefined;

  constructor(device: Device, context: Context, announcements: Announcements) {
    this.#device = device;
    this.#context = context;
    this.#announcements = announcements;
  }

  /** Whether it is still open which announcement at the broker, if any, is this device's. */
  get isUnidentified(): boolean {
    return this.#ownTopic === undefined && this.#announced.size === 0;
  }

  /** Whether the message must go out again, although the device's description is the same. */
  get isOutdated(): boolean {
    return this.#ownTopic !== undefined && this.#situation(this.#ownTopic) !== this.#lastSituation;
  }

  /** Takes on a message that an earlier connection left at the broker. */
  adopt(topic: string, components: Components): void {
    this.#note(topic, components);
    if (this.#ownTopic !== undefined) this.#clearExcept(objectIdIn(this.#ownTopic));
    this.#awaitVanishing();
  }

  publish({ removeVanished = false } = {}): void {
    const { topics, settings, version, automation } = this.#context;
    const { id } = this.#device;
    const deviceTopic = topics.device(id);
    const message = discoveryMessage(this.#device.toJSON(), {
      hubName: topics.hubName,
      deviceTopic,
      statusTopic: topics.status,
      prefix: settings.discoveryPrefix,
      version,
      configurationUrl: settings.configurationUrl,
      extras: automationEntities(automation ? involvementIn(automation.plan, id) : "none", deviceTopic, topics.status),
    });
    if (!message) {
      // A product that is not known has no properties, so whatever was announced for it earlier was wrong.
      if (removeVanished && this.#device.properties.length === 0) this.clear();
      return;
    }
    const { topic: ownTopic, payload } = message;
    this.#ownTopic = ownTopic;
    this.#clearExcept(objectIdIn(ownTopic));
    const targets = this.#targets(ownTopic);
    // What another hub has taken over is that hub's to keep current, and to clear.
    for (const topic of this.#announced.keys()) if (!targets.includes(topic)) this.#announced.delete(topic);
    for (const topic of targets) this.#publishOn(topic, payload, removeVanished);
    this.#lastSituation = this.#situation(ownTopic);
  }

  /** Removes the device from Home Assistant. */
  clear(): void {
    this.#clearExcept(undefined);
  }

  stop(): void {
    this.#vanishing?.cancel();
  }

  /**
   * The topics to announce on. Home Assistant ties an entity to the topic that made it, ignores the same entity on
   * any other, and deletes it when that topic is cleared. So a topic that the device already has is used for good.
   * If it has several, all are kept current, as nothing says which one Home Assistant follows.
   */
  #targets(ownTopic: string): string[] {
    const announcements = this.#announcements;
    const existing = [...announcements.of(objectIdIn(ownTopic))];
    const isHardware = capabilitiesOf(this.#device).stableIdSource === "hardware";
    // A GE appliance's id may be one that its owner chose, such as "tank", so the serial number must agree too.
    const serial = this.#device.info.serial || undefined;
    const own = existing.filter(([, one]) => announcements.isOwn(one));
    const abandoned = existing.filter(
      ([, one]) => isHardware && one.serial === serial && announcements.isAbandoned(one),
    );
    // A hub that cannot reach the device has nothing better to offer, so it waits.
    const usable = this.#device.available ? [...own, ...abandoned] : own;
    if (usable.length > 0 || abandoned.length > 0) return usable.map(([topic]) => topic).sort();
    // If even this topic is in use, a hub took it over while this one was away, and is still online.
    const present = announcements.at(ownTopic);
    return present && !announcements.isAbandoned(present) ? [] : [ownTopic];
  }

  #situation(ownTopic: string): string {
    const targets = this.#targets(ownTopic);
    const others = targets.filter((topic) => this.#isAnotherHubs(topic));
    return JSON.stringify([targets, others, strayReadings(this.#device)]);
  }

  #isAnotherHubs(topic: string): boolean {
    const present = this.#announcements.at(topic);
    return present !== undefined && !this.#announcements.isOwn(present);
  }

  #publishOn(topic: string, payload: DiscoveryPayload, removeVanished: boolean): void {
    const announcements = this.#announcements;
    if (this.#isAnotherHubs(topic))
      this.#context.logger.info(`${this.#device.name} takes over its Home Assistant entities from an offline hub.`);
    // Home Assistant still has what was announced here under another id of the device, or by another hub.
    if (!this.#announced.has(topic) || this.#isAnotherHubs(topic))
      this.#note(topic, announcements.at(topic)?.components ?? {});
    const known = this.#note(topic, payload.components);
    const vanished = [...known].filter(([key]) => !Object.hasOwn(payload.components, key));
    // Automation's entities follow the configuration and not the readings, so there is nothing to wait for.
    const gone = vanished.filter(([key]) => removeVanished || isAutomationComponent(key));
    if (gone.length > 0) {
      const stubs = Object.fromEntries(gone.map(([key, platform]) => [key, { platform }]));
      announcements.publish(topic, JSON.stringify({ ...payload, components: { ...payload.components, ...stubs } }));
      for (const [key] of gone) known.delete(key);
    }
    if (vanished.length > gone.length) this.#awaitVanishing();
    announcements.publish(topic, JSON.stringify(payload));
  }

  #note(topic: string, components: Components): Map<string, string> {
    const known = this.#announced.get(topic) ?? new Map<string, string>();
    for (const [key, { platform }] of Object.entries(components)) known.set(key, platform);
    this.#announced.set(topic, known);
    return known;
  }

  /** Clears this device's topics with any other object id. That is the hardware's, so they belong to replaced units. */
  #clearExcept(objectId: string | undefined): void {
    const deviceTopic = this.#context.topics.device(this.#device.id);
    for (const topic of this.#announced.keys()) {
      if (objectIdIn(topic) === objectId) continue;
      // It may have passed to another hub, or to the same hardware under a new id.
      if (this.#announcements.at(topic)?.deviceTopic === deviceTopic) this.#announcements.publish(topic, "");
      this.#announced.delete(topic);
    }
  }

  /** Removes the missing entities once the device has been online for `VANISH_MS` and is no longer being explored. */
  #awaitVanishing(): void {
    this.stop();
    const { since } = this.#device.health;
    this.#vanishing = this.#context.clock.after(VANISH_MS, () => {
      const { available, health } = this.#device;
      if (available && health.since === since && !health.discovery) this.publish({ removeVanished: true });
      else this.#awaitVanishing();
    });
  }
}
