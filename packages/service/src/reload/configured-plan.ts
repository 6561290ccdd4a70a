import { Automation, reviewPlan, type AutomationOptions, type PlanReview } from "@hvac/automation";
import type { Plan, PlanSections } from "@hvac/automation";
import { isDeepStrictEqual } from "node:util";
import type { Device, Hub, Property } from "@hvac/hub";
import type { AutomationConfig } from "../config/plan.js";
import type { Config } from "../config/schema.js";
import type { ServiceLog } from "../logger.js";
import { secretsInAlerts } from "./secrets-in-config.js";

/** The names of what a plan has, such as `schedules.bedroom`. */
function partsOf({ devices, scenes, schedules, rules, ...single }: Plan): string[] {
  const named = { devices: devices.keys(), scenes: scenes.keys(), schedules: schedules.keys() };
  return [
    ...Object.entries(named).flatMap(([section, names]) => [...names].map((name) => `${section}.${name}`)),
    ...rules.map(({ name }) => `rules.${name}`),
    ...Object.keys(single),
  ];
}

/** Reviewing a plan takes a while, so a large hub does it only for the devices that the plan names. */
function mentions({ devices, scenes, schedules, rules }: Plan, id: string): boolean {
  return (
    schedules.has(id) ||
    [...devices].some(([own, { roomSensor, window }]) => [own, roomSensor, window].includes(id)) ||
    [...scenes.values()].some((scene) => id in scene) ||
    rules.some(({ device, set = {} }) => device === id || id in set)
  );
}

/** Keeps the automation running with the file's plan, and checks a new one against the devices as they are now. */
export class ConfiguredPlan {
  readonly automation: Automation;
  readonly #hub: Hub;
  readonly #log: ServiceLog;
  #current: AutomationConfig;
  /** What has been logged about devices that do not fit the plan. */
  readonly #warned = new Set<string>();
  readonly #propertiesSeen = new WeakMap<Device, readonly Property[]>();

  private constructor(automation: Automation, hub: Hub, log: ServiceLog, config: Config) {
    this.automation = automation;
    this.#hub = hub;
    this.#log = log;
    this.#current = config.automation;
    hub.on("change", (device) => this.#lookAt(device));
    for (const device of hub.devices) this.#lookAt(device);
  }

  static async start(
    config: Config,
    log: ServiceLog,
    options: Omit<AutomationOptions, "plan" | "logger">,
  ): Promise<ConfiguredPlan> {
    const automation = await Automation.start({ ...options, logger: log.logger, plan: config.automation.plan });
    return new ConfiguredPlan(automation, options.hub, log, config);
  }

  get current(): AutomationConfig {
    return this.#current;
  }

  /** Reads `sections` with all that is known of the devices of `config`, from their drivers and from themselves. */
  review({ devices, ...config }: AutomationConfig, sections: PlanSections = config.sections): PlanReview {
    const known = [...devices].map(([id, { url, ...catalogs }]) => {
      const device = this.#hub.find(id);
      return [id, { ...catalogs, device: device?.url === url ? device : undefined }] as const;
    });
    return reviewPlan(sections, new Map(known));
  }

  /**
   * Throws a `PlanError` for the first value that does not fit a running device. One that is in effect already was
   * saved while its device was away, and must not block every other change.
   */
  check(config: AutomationConfig, sections?: PlanSections): Plan {
    const { plan, misfits } = this.review(config, sections);
    const old = misfits.length > 0 ? this.review(this.#current).misfits.map(({ message }) => message) : [];
    const misfit = misfits.find(({ message }) => !old.includes(message));
    if (misfit) throw misfit;
    return plan;
  }

  wouldLoseAny({ automation }: Config): boolean {
    const kept = new Set(partsOf(automation.plan));
    return partsOf(this.#current.plan).some((part) => !kept.has(part));
  }

  /** Gives a word for what was done, or `undefined` if nothing was. */
  async apply({ automation: next, warnings }: Config): Promise<string | undefined> {
    const isSame = isDeepStrictEqual(next.plan, this.#current.plan);
    this.#log.hide(secretsInAlerts(next.plan.alerts));
    this.#log.warnOfNew(warnings);
    if (!isSame) await this.automation.apply(next.plan);
    this.#current = next;
    return isSame ? undefined : "changed";
  }

  /**
   * A device with no catalog, or with several, can be checked in full only once it has answered. By then it is too
   * late to refuse the file.
   */
  #lookAt(device: Device): void {
    const { catalog, otherCatalogs } = this.#current.devices.get(device.id) ?? {};
    if ((catalog && !otherCatalogs) || this.#propertiesSeen.get(device) === device.properties) return;
    if (device.health.discovery || !device.isDescribed) return;
    this.#propertiesSeen.set(device, device.properties);
    if (!mentions(this.#current.plan, device.id)) return;
    for (const { message } of this.review(this.#current).misfits) {
      if (!this.#warned.has(message)) this.#log.logger.warn(`The configuration does not fit a device: ${message}`);
      this.#warned.add(message);
    }
  }
}
