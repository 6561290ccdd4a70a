import { Automation, reviewPlan, type AutomationOptions, type PlanReview } from "@hvac/automation";
import type { Plan, PlanSections } from "@hvac/automation";
import { isDeepStrictEqual } from "node:util";
import type { Clock, Timer } from "@hvac/core";
import type { Device, Hub, Property } from "@hvac/hub";
import { membersOf, type AutomationConfig } from "../config/plan.js";
import type { Config } from "../config/schema.js";
import type { ServiceLog } from "../logger.js";
import { secretsInAlerts } from "./secrets-in-config.js";

type Parts = Required<Omit<AutomationOptions, "plan" | "logger">>;

/** The names of what a plan has, such as `schedules.bedroom`. */
function partsOf({ devices, scenes, schedules, rules, ...single }: Plan): string[] {
  const named = { devices: devices.keys(), scenes: scenes.keys(), schedules: schedules.keys() };
  return [
    ...Object.entries(named).flatMap(([section, names]) => [...names].map((name) => `${section}.${name}`)),
    ...rules.map(({ name }) => `rules.${name}`),
    ...Object.keys(single),
  ];
}

/** Reviewing a plan takes a while, so devices that answer within this time of a review wait, and share the next. */
const REVIEW_GAP_MS = 1000;

/** The sections without the schedules and rules of other devices. `undefined` if the plan names none of `ids`. */
function sectionsAbout(ids: ReadonlySet<string>, { plan, sections }: AutomationConfig): PlanSections | undefined {
  const isMeant = (id: string | undefined): boolean => id !== undefined && ids.has(id);
  const schedules = [...ids].filter((id) => plan.schedules.has(id));
  const rules = plan.rules.filter(({ device, set = {} }) => [device, ...Object.keys(set)].some(isMeant));
  const isNamed =
    schedules.length + rules.length > 0 ||
    [...plan.devices].some(([id, { roomSensor, window }]) => [id, roomSensor, window].some(isMeant)) ||
    [...plan.scenes.values()].some((scene) => Object.keys(scene).some(isMeant));
  if (!isNamed) return undefined;
  const only = (section: unknown, names: readonly string[]): unknown => {
    const members = membersOf(section);
    return Object.fromEntries(names.map((name) => [name, members[name]]));
  };
  const ruleNames = rules.map(({ name }) => name);
  return { ...sections, schedules: only(sections.schedules, schedules), rules: only(sections.rules, ruleNames) };
}

/** Keeps the automation running with the file's plan, and checks a new one against the devices as they are now. */
export class ConfiguredPlan {
  readonly automation: Automation;
  readonly #hub: Hub;
  readonly #log: ServiceLog;
  readonly #clock: Clock;
  readonly #stopListening: () => void;
  #current: AutomationConfig;
  /** What has been logged about devices that do not fit the plan. */
  readonly #warned = new Set<string>();
  readonly #propertiesSeen = new WeakMap<Device, readonly Property[]>();
  readonly #unreviewedIds = new Set<string>();
  #pause: Timer | undefined;

  private constructor(automation: Automation, { hub, clock }: Parts, log: ServiceLog, config: Config) {
    this.automation = automation;
    this.#hub = hub;
    this.#log = log;
    this.#current = config.automation;
    this.#clock = clock;
    this.#stopListening = hub.on("change", (device) => this.#lookAt(device));
    for (const device of hub.devices) this.#lookAt(device);
  }

  static async start(config: Config, log: ServiceLog, options: Parts): Promise<ConfiguredPlan> {
    const automation = await Automation.start({ ...options, logger: log.logger, plan: config.automation.plan });
    return new ConfiguredPlan(automation, options, log, config);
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

  close(): Promise<void> {
    this.#stopListening();
    this.#pause?.cancel();
    return this.automation.close();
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
    this.#unreviewedIds.add(device.id);
    if (!this.#pause) this.#warnOfMisfits();
  }

  #warnOfMisfits(): void {
    const sections = sectionsAbout(this.#unreviewedIds, this.#current);
    if (this.#unreviewedIds.size > 0) this.#pause = this.#clock.after(REVIEW_GAP_MS, () => this.#warnOfMisfits());
    else this.#pause = undefined;
    this.#unreviewedIds.clear();
    for (const { message } of sections ? this.review(this.#current, sections).misfits : []) {
      if (!this.#warned.has(message)) this.#log.logger.warn(`The configuration does not fit a device: ${message}`);
      this.#warned.add(message);
    }
  }
}
