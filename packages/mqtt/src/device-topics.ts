import { asHvacError, describeFault, ExpiredError, type HvacError } from "@hvac/core";
import type { CommandReport, Device, DeviceChange, SetResult } from "@hvac/hub";
import { Announcer } from "./announcer.js";
import { sendCommand } from "./commands.js";
import type { Context } from "./context.js";
import { failure, takeBack, type Result } from "./results.js";
import { RETAINED_LEAVES } from "./topics.js";

const STALE = "The hub was frozen for a while, and this command may be old, so nothing was sent. Try again.";

/** One device's own topics, for the length of one connection. */
export class DeviceTopics {
  readonly device: Device;
  readonly topic: string;
  readonly announcer: Announcer | undefined;
  readonly #context: Context;
  #due = { description: true, state: true };
  #sentAvailable: boolean | undefined;
  #sentFailure: string | undefined;
  #stopped = false;

  constructor(device: Device, context: Context) {
    this.device = device;
    this.topic = context.topics.device(device.id);
    this.announcer = context.settings.homeAssistant ? new Announcer(device, context) : undefined;
    this.#context = context;
    this.resend();
  }

  resend(): void {
    this.#due = { description: true, state: true };
    this.#sentAvailable = this.#sentFailure = undefined;
    this.#context.link.schedule(this.#flush);
  }

  onChange({ description, state }: DeviceChange): void {
    this.#due.description ||= description;
    this.#due.state ||= description || Object.keys(state).length > 0;
    this.#context.link.schedule(this.#flush);
  }

  onCommand(levels: readonly string[], payload: string): void {
    void this.carryOut(() => sendCommand(this.device, levels, payload));
  }

  onTakenBack(report: CommandReport): void {
    const result = takeBack(report);
    if (result) this.#answer(result);
  }

  /** Runs a command and publishes its result. `start` throws for a message that it does not hand to the hub. */
  async carryOut(start: () => Promise<SetResult>): Promise<Result> {
    const result = await this.#start(start).then(
      (done): Result => ({ ok: true, ...done }),
      (thrown: unknown) => {
        const error = asHvacError(thrown);
        this.#log(error);
        return failure(error);
      },
    );
    this.#answer(result);
    return result;
  }

  /** Clears all that is retained for a device that has been removed. */
  clear(): void {
    this.announcer?.clear();
    for (const leaf of RETAINED_LEAVES) this.#context.link.publish(`${this.topic}/${leaf}`, "");
  }

  stop(): void {
    this.#stopped = true;
    this.announcer?.stop();
  }

  #start(start: () => Promise<SetResult>): Promise<SetResult> {
    const { link, lastFailures, clock } = this.#context;
    try {
      if (link.isCatchingUp) throw new ExpiredError(STALE);
      return start();
    } catch (thrown) {
      const error = asHvacError(thrown);
      lastFailures.noteRefusal(this.device, error, clock.wallMs());
      link.schedule(this.#flush);
      return Promise.reject(error);
    }
  }

  #log(error: HvacError): void {
    const { logger } = this.#context;
    const what = `An MQTT command for ${this.device.name} failed`;
    if (error.code === "INTERNAL") logger.error(`${what}: ${describeFault(error)}`);
    else if (error.code !== "SUPERSEDED") logger.warn(`${what}: ${error.message}`);
  }

  /** The result is queued behind the state that the command led to, so that subscribers see that state first. */
  #answer(result: Result): void {
    const { link } = this.#context;
    link.schedule(() => link.publish(`${this.topic}/result`, JSON.stringify(result), { retain: false }));
  }

  #publishFailure(): void {
    const last = this.#context.lastFailures.of(this.device);
    const payload = last && JSON.stringify(last);
    if (payload && payload !== this.#sentFailure) this.#context.link.publish(`${this.topic}/lastFailure`, payload);
    this.#sentFailure = payload;
  }

  readonly #flush = (): void => {
    if (this.#stopped) return;
    const { link } = this.#context;
    const { available, state } = this.device;
    // Until the device has answered, its retained state and discovery message are left as they are at the broker.
    if (available || Object.values(state).some((value) => value !== null)) {
      const due = this.#due;
      this.#due = { description: false, state: false };
      if (due.description) this.announcer?.publish();
      if (due.state) link.publish(`${this.topic}/state`, JSON.stringify(state));
    }
    this.#publishFailure();
    if (available !== this.#sentAvailable) link.publish(`${this.topic}/availability`, available ? "online" : "offline");
    this.#sentAvailable = available;
  };
}
