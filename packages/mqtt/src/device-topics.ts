import type { Device, DeviceChange, SetResult } from "@hvac/hub";
import { Announcer } from "./announcer.js";
import { changesOf, CommandLine, failure, type Result } from "./commands.js";
import type { Context } from "./context.js";

/** One device's own topics, for the length of one connection. */
export class DeviceTopics {
  readonly device: Device;
  readonly topic: string;
  readonly announcer: Announcer | undefined;
  readonly #context: Context;
  readonly #commands: CommandLine;
  #due = { description: true, state: true };
  #sentAvailable: boolean | undefined;
  #stopped = false;

  constructor(device: Device, context: Context) {
    this.device = device;
    this.topic = context.topics.device(device.id);
    this.announcer = context.settings.homeAssistant ? new Announcer(device, context) : undefined;
    this.#context = context;
    this.#commands = new CommandLine(context.clock);
    this.resend();
  }

  resend(): void {
    this.#due = { description: true, state: true };
    this.#sentAvailable = undefined;
    this.#context.link.schedule(this.#flush);
  }

  onChange({ description, state }: DeviceChange): void {
    this.#due.description ||= description;
    this.#due.state ||= description || Object.keys(state).length > 0;
    this.#context.link.schedule(this.#flush);
  }

  onCommand(levels: readonly string[], payload: string): void {
    void this.carryOut(() => this.device.set(changesOf(this.device, levels, payload)));
  }

  /** Runs a command in its turn, and publishes the result after the state that it led to. */
  async carryOut(command: () => Promise<SetResult>): Promise<Result> {
    const { link, logger } = this.#context;
    const result = await this.#commands.run(command).then((done): Result => ({ ok: true, ...done }), failure);
    // Home Assistant reads no results, so the log is where its users look.
    if (!result.ok) logger.warn(`An MQTT command for ${this.device.name} failed: ${result.message}`);
    link.schedule(() => link.publish(`${this.topic}/result`, JSON.stringify(result), { retain: false }));
    return result;
  }

  /** Clears all that is retained for a device that has been removed. */
  clear(): void {
    this.announcer?.clear();
    for (const leaf of ["availability", "state"]) this.#context.link.publish(`${this.topic}/${leaf}`, "");
  }

  stop(): void {
    this.#stopped = true;
    this.announcer?.stop();
  }

  readonly #flush = (): void => {
    if (this.#stopped) return;
    const { link } = this.#context;
    const { available, state } = this.device;
    // Until the device has answered, what an earlier run left is the best that is known.
    if (available || Object.values(state).some((value) => value !== null)) {
      const due = this.#due;
      this.#due = { description: false, state: false };
      if (due.description) this.announcer?.publish();
      if (due.state) link.publish(`${this.topic}/state`, JSON.stringify(state));
    }
    if (available !== this.#sentAvailable) link.publish(`${this.topic}/availability`, available ? "online" : "offline");
    this.#sentAvailable = available;
  };
}
