import { InputError, quote, type Timer } from "@hvac/core";
import type { Device } from "@hvac/hub";
import { Announcements } from "./announcements.js";
import { DEVICE_COMMANDS } from "./automation/commands.js";
import { HouseTopics } from "./automation/house-topics.js";
import { SURVEY_MS, type Context } from "./context.js";
import { DeviceTopics } from "./device-topics.js";
import { GeTopics } from "./ge/ge-topics.js";
import { Leftovers } from "./leftovers.js";
import { MirrorHost } from "./mirror/host.js";
import { LEAVES } from "./mirror/messages.js";
import { failure } from "./results.js";

/** Home Assistant asks for a random wait, so that not every device in the house answers at once. */
const BIRTH_WAIT_MS = 500;

/** All that the bridge does on one connection. It starts by publishing the hub as it is, so an outage needs no queue. */
export class Session {
  readonly #context: Context;
  /** By device topic. */
  readonly #devices = new Map<string, DeviceTopics>();
  readonly #announcements: Announcements;
  readonly #ge: GeTopics;
  readonly #mirrors: MirrorHost;
  readonly #house: HouseTopics | undefined;
  /** The levels under a device's topic that take commands. */
  readonly #verbs: readonly string[];
  readonly #birthTopics: ReadonlySet<string>;
  readonly #stops: (() => void)[] = [];
  #leftovers: Leftovers | undefined;
  #survey: Timer | undefined;
  #resending: Timer | undefined;
  /** The instance id of another hub with this one's name, once one has shown itself. */
  #namesake: string | undefined;
  #stopped = false;

  constructor(context: Context) {
    const { hub, automation, link, topics, settings } = context;
    this.#context = context;
    const announcements = (this.#announcements = new Announcements(context));
    this.#ge = new GeTopics(context);
    this.#mirrors = new MirrorHost(context);
    this.#house = automation && new HouseTopics(automation, context, announcements);
    const automationVerbs = automation ? DEVICE_COMMANDS : [];
    this.#verbs = ["set", "ha", LEAVES.request, ...automationVerbs];
    // Home Assistant's birth topic does not move with its discovery prefix.
    this.#birthTopics = new Set(["homeassistant/status", `${settings.discoveryPrefix}/status`]);
    const leftovers = (this.#leftovers = new Leftovers(context, this.#devices, announcements));
    this.#stops.push(
      link.on("message", (...message) => this.#onMessage(...message)),
      hub.on("stall", () => link.catchUp()),
      announcements.on("change", () => link.schedule(this.#reviewAnnouncements)),
      () => announcements.stop(),
      () => leftovers.stop(),
    );
    const commands = [`${topics.root}/+/set/#`, `${topics.root}/+/ha/#`, `${topics.root}/+/${LEAVES.request}`];
    commands.push(...automationVerbs.map((verb) => `${topics.root}/+/${verb}`), ...(this.#house?.filters ?? []));
    const others = [topics.status, topics.instance, ...this.#birthTopics, ...this.#ge.filters, ...leftovers.filters];
    // The announcements come first, so that they are all known by the time a device picks its discovery topic.
    void link.subscribe(announcements.filters).then(async () => {
      if (!this.#stopped) await link.subscribe([...commands, ...others]);
      if (!this.#stopped) this.#begin(leftovers);
    });
  }

  stop(): void {
    this.#stopped = true;
    for (const stop of this.#stops) stop();
    for (const device of this.#devices.values()) device.stop();
    this.#ge.stop();
    this.#mirrors.stop();
    this.#house?.stop();
    this.#survey?.cancel();
    this.#resending?.cancel();
  }

  #begin(leftovers: Leftovers): void {
    const { hub, link, topics, clock } = this.#context;
    this.#introduce();
    for (const device of hub.devices) this.#add(device);
    this.#stops.push(
      hub.on("added", (device) => this.#add(device)),
      hub.on("removed", (device) => this.#remove(device)),
      hub.on("takenBack", (device, report) => {
        this.#devices.get(topics.device(device.id))?.onTakenBack(report);
        this.#mirrors.onTakenBack(device, report);
      }),
      hub.on("change", (device, change) => {
        const entry = this.#devices.get(topics.device(device.id));
        if (!entry) return;
        entry.onChange(change);
        this.#mirrors.onChange(device);
        this.#ge.update(entry);
      }),
    );
    this.#followAutomation();
    // The hub says "online" after its devices have published. Otherwise a device's retained "online" from an
    // earlier run would count for a moment.
    link.schedule(() => {
      this.#sayOnline();
      this.#survey = clock.after(SURVEY_MS, () => {
        link.unsubscribe(leftovers.filters);
        this.#leftovers = undefined;
        // If another hub has this name, the topics that look left over are its devices', so they stay.
        if (this.#namesake !== undefined) return;
        leftovers.sweep();
        this.#ge.sweep(this.#devices);
      });
    });
  }

  #followAutomation(): void {
    const { automation, topics } = this.#context;
    if (!automation) return;
    this.#house?.resend();
    this.#stops.push(
      automation.on("status", (id) => this.#devices.get(topics.device(id))?.onAutomation()),
      // A new plan is told of as a change of the house, and may concern any device.
      automation.on("house", () => this.#devices.forEach((device) => device.onAutomation())),
    );
  }

  #add(device: Device): void {
    const entry = new DeviceTopics(device, this.#context, this.#announcements);
    this.#devices.set(entry.topic, entry);
    this.#ge.update(entry);
  }

  #remove(device: Device): void {
    const entry = this.#devices.get(this.#context.topics.device(device.id));
    if (!entry) return;
    this.#devices.delete(entry.topic);
    entry.stop();
    entry.clear();
    this.#ge.remove(entry);
  }

  readonly #reviewAnnouncements = (): void => this.#devices.forEach((device) => device.onAnnouncements());

  readonly #sayOnline = (): void => this.#context.link.publish(this.#context.topics.status, "online");

  #introduce(suffix = ""): void {
    const { link, topics, instanceId } = this.#context;
    link.publish(topics.instance, instanceId + suffix, { retain: false });
  }

  #onMessage(topic: string, payload: string, retained: boolean): void {
    const { link, topics } = this.#context;
    this.#announcements.onMessage(topic, payload, retained);
    this.#ge.onMessage(topic, payload, retained);
    this.#house?.onMessage(topic, payload, retained);
    const own = topics.parse(topic);
    if (own && this.#verbs.includes(own.rest[0] ?? "")) {
      if (retained) this.#context.logger.warn(`Ignored the retained command on ${quote(topic)}`);
      else this.#onCommand(own.deviceTopic, own.rest, payload);
    } else if (retained) this.#leftovers?.note(topic);
    else if (topic === topics.instance) this.#onInstance(payload);
    // The broker may publish the last will of an earlier, dead connection long after this one began. Correct it.
    else if (topic === topics.status && payload === "offline") link.schedule(this.#sayOnline);
    else if (this.#birthTopics.has(topic) && payload === "online") this.#onBirth();
  }

  #onCommand(deviceTopic: string, levels: string[], payload: string): void {
    const entry = this.#devices.get(deviceTopic);
    if (levels[0] === LEAVES.request) {
      if (entry || this.#namesake === undefined) this.#mirrors.onRequest(deviceTopic, entry?.device, payload);
      return;
    }
    entry?.onCommand(levels, payload);
    if (entry || this.#namesake !== undefined) return;
    const error = new InputError(`There is no device at ${quote(deviceTopic)}.`, { code: "UNKNOWN_DEVICE" });
    this.#context.link.publish(`${deviceTopic}/result`, JSON.stringify(failure(error)), { retain: false });
  }

  #onInstance(id: string): void {
    const { instanceId, topics, logger } = this.#context;
    const [other = "", isReply] = id.split(" ");
    if (other === instanceId || other === "") return;
    if (!isReply) this.#introduce(" reply");
    if (other !== this.#namesake)
      logger.error(`Another hub on this MQTT broker is also named ${quote(topics.hubName)}. Give each its own name.`);
    this.#namesake = other;
  }

  #onBirth(): void {
    this.#resending ??= this.#context.clock.after(BIRTH_WAIT_MS * (1 + Math.random()), () => {
      this.#resending = undefined;
      for (const device of this.#devices.values()) device.resend();
      this.#ge.resend();
      this.#house?.resend();
      this.#context.link.schedule(this.#sayOnline);
    });
  }
}
