import { asHvacError, describeFault, type HvacError } from "@hvac/core";
import type { CommandReport, Device, DeviceChange, SetResult } from "@hvac/hub";
import type { Announcements } from "./announcements.js";
import { Announcer } from "./announcer.js";
import { DEVICE_COMMANDS, runDeviceCommand } from "./automation/commands.js";
import { involvementIn, statusPayload, type Involvement } from "./automation/device-status.js";
import { refuseIfLate, sendCommand } from "./commands.js";
import type { Context } from "./context.js";
import { describe, isMirror } from "./mirror/describe.js";
import { LEAVES } from "./mirror/messages.js";
import { failure, takeBack, type Result } from "./results.js";
import { RETAINED_LEAVES } from "./topics.js";

/** One device's own topics, for the length of one connection. */
export class DeviceTopics {
  readonly device: Device;
  readonly topic: string;
  readonly announcer: Announcer | undefined;
  readonly #context: Context;
  #due = { description: true, state: true };
  #sentAvailable: boolean | undefined;
  #sentFailure: string | undefined;
  #involvement: Involvement = "none";
  #isAutomationDue = true;
  #sentAutomation = "";
  #stopped = false;

  constructor(device: Device, context: Context, announcements: Announcements) {
    this.device = device;
    this.topic = context.topics.device(device.id);
    const isAnnounced = context.settings.homeAssistant && !context.hub.drivers.declarationFor(device.url).relayed;
    this.announcer = isAnnounced ? new Announcer(device, context, announcements) : undefined;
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
    // The status is worded from the device's state, as in "18 °C when switched on".
    this.#isAutomationDue ||= this.isAutomated;
    this.#due.state ||= description || Object.keys(state).length > 0;
    this.#context.link.schedule(this.#flush);
  }

  /** Whether it has a status on its topic `automation`. */
  get isAutomated(): boolean {
    return this.#sentAutomation !== "";
  }

  onAnnouncements(): void {
    this.#context.link.schedule(this.#flush);
  }

  onAutomation(): void {
    this.#isAutomationDue = true;
    this.#context.link.schedule(this.#flush);
  }

  onCommand(levels: readonly string[], payload: string): void {
    const { automation } = this.#context;
    const [verb = ""] = levels;
    void this.carryOut(() =>
      automation && DEVICE_COMMANDS.includes(verb)
        ? Promise.resolve(runDeviceCommand(automation, this.device.id, verb, payload))
        : sendCommand(this.device, levels, payload),
    );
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
    if (this.isAutomated) this.#context.link.publish(`${this.topic}/automation`, "");
  }

  stop(): void {
    this.#stopped = true;
    this.announcer?.stop();
  }

  #start(start: () => Promise<SetResult>): Promise<SetResult> {
    const { link, lastFailures, clock } = this.#context;
    try {
      refuseIfLate(this.#context);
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

  #publishDescription(): void {
    const { link, topics } = this.#context;
    if (isMirror(this.device)) return;
    link.publish(`${this.topic}/${LEAVES.description}`, JSON.stringify(describe(this.device, topics.hubName)));
  }

  #publishFailure(): void {
    const last = this.#context.lastFailures.of(this.device);
    const payload = last && JSON.stringify(last);
    if (payload && payload !== this.#sentFailure) this.#context.link.publish(`${this.topic}/lastFailure`, payload);
    this.#sentFailure = payload;
  }

  #publishAutomation(): void {
    const { automation, link } = this.#context;
    if (!automation || !this.#isAutomationDue) return;
    this.#isAutomationDue = false;
    const involvement = involvementIn(automation.plan, this.device.id);
    this.#due.description ||= involvement !== this.#involvement;
    this.#involvement = involvement;
    const payload = statusPayload(automation, this.device.id);
    if (payload !== this.#sentAutomation) link.publish(`${this.topic}/automation`, payload);
    this.#sentAutomation = payload;
  }

  readonly #flush = (): void => {
    if (this.#stopped) return;
    const { link } = this.#context;
    const { available, state } = this.device;
    this.#publishAutomation();
    // Until the device has answered, its retained state and discovery message are left as they are at the broker.
    if (available || Object.values(state).some((value) => value !== null)) {
      const due = this.#due;
      this.#due = { description: false, state: false };
      if (due.description || this.announcer?.isOutdated) this.announcer?.publish();
      if (due.description) this.#publishDescription();
      if (due.state) link.publish(`${this.topic}/state`, JSON.stringify(state));
    } else if (this.device.health.canSwitchOff) this.#publishDescription();
    this.#publishFailure();
    if (available !== this.#sentAvailable) link.publish(`${this.topic}/availability`, available ? "online" : "offline");
    this.#sentAvailable = available;
  };
}
