import type { Automation, SceneResult } from "@hvac/automation";
import { asHvacError, describeFault, quote } from "@hvac/core";
import { parseConfig, type Announcements } from "../announcements.js";
import { refuseIfLate } from "../commands.js";
import type { Context } from "../context.js";
import { houseComponents, houseMessage } from "../home-assistant/automation.js";
import { failure } from "../results.js";
import { HOUSE_COMMANDS, runHouseCommand, type HouseCommand } from "./commands.js";

/** Alerts, scenes and away, for the length of one connection. */
export class HouseTopics {
  readonly filters: readonly string[];
  readonly #automation: Automation;
  readonly #context: Context;
  readonly #announcements: Announcements;
  readonly #commands: ReadonlyMap<string, HouseCommand>;
  readonly #configTopic: string;
  readonly #stops: (() => void)[];
  /** By topic: what the broker is known to retain. */
  readonly #retained = new Map<string, string>();
  /** The platform of each component that Home Assistant may know. */
  readonly #announced = new Map<string, string>();

  constructor(automation: Automation, context: Context, announcements: Announcements) {
    const { link, topics } = context;
    this.#automation = automation;
    this.#context = context;
    this.#announcements = announcements;
    this.#commands = new Map(HOUSE_COMMANDS.map((command) => [`${topics.root}/${command}`, command]));
    this.#configTopic = this.#message({}).topic;
    this.filters = [...this.#commands.keys(), topics.house];
    this.#stops = [
      automation.on("house", () => link.schedule(this.#flush)),
      automation.alerts.on("change", () => link.schedule(this.#flush)),
      automation.alerts.on("alert", (alert) => this.#tell("alert", alert)),
    ];
  }

  /** Publishes everything, even what the broker has already. */
  resend(): void {
    for (const [topic, payload] of this.#retained) if (payload !== "") this.#retained.set(topic, "outdated");
    this.#context.link.schedule(this.#flush);
  }

  onMessage(topic: string, payload: string, retained: boolean): void {
    const { link, topics, logger } = this.#context;
    const command = this.#commands.get(topic);
    if (command && retained) logger.warn(`Ignored the retained command on ${quote(topic)}`);
    else if (command) void this.#carryOut(command, payload);
    else if (retained && (topic === topics.house || topic === this.#configTopic)) {
      // An earlier connection left this, perhaps for scenes that have gone since.
      const components = Object.entries(parseConfig(payload)?.components ?? {});
      for (const [key, { platform }] of components) this.#announced.set(key, platform);
      this.#retained.set(topic, payload);
      link.schedule(this.#flush);
    }
  }

  stop(): void {
    for (const stop of this.#stops) stop();
  }

  async #carryOut(command: HouseCommand, payload: string): Promise<void> {
    const { logger } = this.#context;
    let results: SceneResult[];
    try {
      refuseIfLate(this.#context);
      results = await runHouseCommand(this.#automation, command, payload);
    } catch (thrown) {
      const error = asHvacError(thrown);
      logger[error.code === "INTERNAL" ? "error" : "warn"](
        `The MQTT command ${command} failed: ${describeFault(error)}`,
      );
      this.#tell("result", { command, ...failure(error) });
      return;
    }
    const error = results.find(({ ok }) => !ok)?.error;
    this.#tell("result", { command, ok: !error, ...error, results });
  }

  #tell(level: string, event: object): void {
    const { link, topics } = this.#context;
    link.schedule(() => link.publish(`${topics.root}/${level}`, JSON.stringify(event), { retain: false }));
  }

  #keep(topic: string, payload: string): void {
    const outlet = topic === this.#configTopic ? this.#announcements : this.#context.link;
    if (payload !== (this.#retained.get(topic) ?? "")) outlet.publish(topic, payload);
    this.#retained.set(topic, payload);
  }

  #message(components: Parameters<typeof houseMessage>[0]): ReturnType<typeof houseMessage> {
    const { topics, settings, version } = this.#context;
    return houseMessage(components, topics, settings, version);
  }

  #announce(isWanted: boolean): void {
    const components = isWanted ? houseComponents(this.#automation.house.scenes, this.#context.topics) : {};
    const keep = (all: typeof components): void =>
      this.#keep(this.#configTopic, isWanted ? JSON.stringify(this.#message(all).payload) : "");
    // Home Assistant removes a component when it is sent with nothing but its platform.
    const gone = [...this.#announced].filter(([key]) => !Object.hasOwn(components, key));
    keep({ ...components, ...Object.fromEntries(gone.map(([key, platform]) => [key, { platform }])) });
    keep(components);
    this.#announced.clear();
    for (const [key, { platform }] of Object.entries(components)) this.#announced.set(key, platform);
  }

  readonly #flush = (): void => {
    const { topics, settings } = this.#context;
    const { plan, alerts, house } = this.#automation;
    const { timeZone, clockBehind, away, scenes } = house;
    const isPlanned = scenes.length > 0 || plan.schedules.size > 0;
    this.#keep(`${topics.root}/alerts`, JSON.stringify(alerts.open));
    this.#announce(isPlanned && settings.homeAssistant);
    this.#keep(topics.house, isPlanned || away ? JSON.stringify({ timeZone, clockBehind, away, scenes }) : "");
  };
}
