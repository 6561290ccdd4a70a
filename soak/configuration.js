import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { HUB_NAME } from "./agreement.js";
import { ENTRIES } from "./witnesses/schedule.js";

/** @import { Resident } from "./devices.js" */

/** The hub's `hvac.yaml`. Changes take effect at the next `save()` and reload. */
export class Configuration {
  /** Whether the hub also serves GE's topics. */
  hasGeTopics = false;
  #path;
  #brokerUrl;
  /** @type {Map<Resident, { spec: object, isVaried: boolean }>} */
  #entries = new Map();

  /**
   * @param {string} dataDir
   * @param {string} brokerUrl
   */
  constructor(dataDir, brokerUrl) {
    this.#path = join(dataDir, "hvac.yaml");
    this.#brokerUrl = brokerUrl;
  }

  /**
   * @param {Resident} member
   * @param {object} [options]
   */
  add(member, options) {
    this.#entries.set(member, { spec: { ...member.spec, ...options }, isVaried: false });
  }

  /** @param {Resident} member */
  remove(member) {
    this.#entries.delete(member);
  }

  /**
   * Changes one of its options, or changes that back.
   * @param {Resident} member
   */
  vary(member) {
    const entry = this.#entries.get(member);
    if (entry) entry.isVaried = !entry.isVaried;
  }

  /** @param {(text: string) => string} [spoil] */
  save(spoil = (text) => text) {
    const devices = Object.fromEntries(
      [...this.#entries].map(([{ id, variation }, { spec, isVaried }]) => [
        id,
        { ...spec, ...(isVaried && variation) },
      ]),
    );
    const schedules = "scheduled" in devices ? { scheduled: ENTRIES } : {};
    const mqtt = { url: this.#brokerUrl, geTopics: this.hasGeTopics };
    const file = { name: HUB_NAME, timeZone: "UTC", mqtt, devices, schedules };
    writeFileSync(this.#path, spoil(JSON.stringify(file)));
  }
}
