import type { Timer } from "@hvac/core";
import type { Device } from "@hvac/hub";
import { involvementIn } from "./automation/device-status.js";
import type { Context } from "./context.js";
import { automationEntities, isAutomationComponent } from "./home-assistant/automation.js";
import { discoveryMessage } from "./home-assistant/index.js";

type Components = Readonly<Record<string, { readonly platform: string }>>;

/**
 * How long an entity must be missing before it is removed. Readings come in one by one after a start, and removing
 * an entity too early would lose what its user set up for it.
 */
const VANISH_MS = 60_000;

/** Keeps one device's discovery message current, and removes what Home Assistant should no longer show. */
export class Announcer {
  readonly #device: Device;
  readonly #context: Context;
  /** By discovery topic: the platform of each component that Home Assistant may know. */
  readonly #announced = new Map<string, Map<string, string>>();
  #topic: string | undefined;
  #vanishing: Timer | undefined;

  constructor(device: Device, context: Context) {
    this.#device = device;
    this.#context = context;
  }

  /** Takes on a message that an earlier connection left at the broker. */
  adopt(topic: string, components: Components): void {
    this.#note(topic, components);
    if (this.#topic !== undefined) this.#clearExcept(this.#topic);
    this.#awaitVanishing();
  }

  uses(topic: string): boolean {
    return this.#announced.has(topic);
  }

  publish({ removeVanished = false } = {}): void {
    const { link, topics, settings, version, automation } = this.#context;
    const { id } = this.#device;
    const deviceTopic = topics.device(id);
    const message = discoveryMessage(this.#device.toJSON(), {
      hubName: topics.hubName,
      deviceTopic,
      statusTopic: topics.status,
      prefix: settings.discoveryPrefix,
      version,
      extras: automationEntities(automation ? involvementIn(automation.plan, id) : "none", deviceTopic, topics.status),
    });
    if (!message) {
      // A product that is not known has no properties, so whatever was announced for it earlier was wrong.
      if (removeVanished && this.#device.properties.length === 0) this.clear();
      return;
    }
    const { topic, payload } = message;
    this.#topic = topic;
    this.#clearExcept(topic);
    const known = this.#note(topic, payload.components);
    const vanished = [...known].filter(([key]) => !Object.hasOwn(payload.components, key));
    // Automation's entities follow the configuration and not the readings, so there is nothing to wait for.
    const gone = vanished.filter(([key]) => removeVanished || isAutomationComponent(key));
    if (gone.length > 0) {
      const stubs = Object.fromEntries(gone.map(([key, platform]) => [key, { platform }]));
      link.publish(topic, JSON.stringify({ ...payload, components: { ...payload.components, ...stubs } }));
      for (const [key] of gone) known.delete(key);
    }
    if (vanished.length > gone.length) this.#awaitVanishing();
    link.publish(topic, JSON.stringify(payload));
  }

  /** Removes the device from Home Assistant. */
  clear(): void {
    this.#clearExcept(undefined);
  }

  stop(): void {
    this.#vanishing?.cancel();
  }

  #note(topic: string, components: Components): Map<string, string> {
    const known = this.#announced.get(topic) ?? new Map<string, string>();
    for (const [key, { platform }] of Object.entries(components)) known.set(key, platform);
    this.#announced.set(topic, known);
    return known;
  }

  /** Clears this device's other discovery topics. A topic holds the hardware id, so they belong to replaced units. */
  #clearExcept(current: string | undefined): void {
    for (const topic of this.#announced.keys()) {
      if (topic === current) continue;
      this.#context.link.publish(topic, "");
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
