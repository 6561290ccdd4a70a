import type { Property } from "@hvac/hub";

export type Changes = Record<string, unknown>;
export type Command = (payload: string) => Changes;

/** The id of the entity that stands for the whole device. No property is named like this. */
export const MAIN = "main-entity";

/** One Home Assistant entity, built feature by feature. A command topic and its meaning are declared together. */
export class Entity {
  readonly platform: string;
  readonly id: string;
  readonly config: Record<string, unknown> = {};
  /** What each `ha/<key>` topic means. */
  readonly commands = new Map<string, Command>();
  /** The properties that need no entity of their own beside this one. */
  readonly covers = new Set<Property | undefined>();
  readonly #deviceTopic: string;

  constructor(platform: string, id: string, deviceTopic: string) {
    this.platform = platform;
    this.id = id;
    this.#deviceTopic = deviceTopic;
    // With no name of its own, the main entity shows under the device's name.
    if (id === MAIN) this.config.name = null;
  }

  /** Adds the keys that have a value. */
  add(keys: Record<string, unknown>): this {
    for (const [key, value] of Object.entries(keys)) if (value !== undefined) this.config[key] = value;
    return this;
  }

  reads(topicKey: string, templateKey: string, template: string): this {
    return this.add({ [topicKey]: `${this.#deviceTopic}/state`, [templateKey]: template });
  }

  /** For a command whose payload the hub takes as it is. A read-only property gets no topic. */
  sets(topicKey: string, { name, writable }: Property): this {
    return writable ? this.add({ [topicKey]: `${this.#deviceTopic}/set/${name}` }) : this;
  }

  /** For a command whose payload `command` must first turn into changes. It arrives on `ha/<key>`. */
  translates(topicKey: string, key: string, command: Command): this {
    this.commands.set(key, command);
    return this.add({ [topicKey]: `${this.#deviceTopic}/ha/${key}` });
  }
}
