import { quote, type Timer } from "@hvac/core";
import type { Device } from "@hvac/hub";
import { SURVEY_MS, type Context } from "../context.js";
import type { DeviceTopics } from "../device-topics.js";
import { ADAPTER_KIND } from "../drivers/gea-adapter/declaration.js";
import { ORIGIN } from "../results.js";
import { ApplianceTopics } from "./appliance-topics.js";
import { CLAIM, CLAIMS_FILTER, GE_ROOT } from "./names.js";

const UPTIME_MS = 1000;

const isId = (text: string): boolean => /^[^+#/\p{Cc}]+$/u.test(text);

const isBehindAdapter = ({ kind }: { kind: string }): boolean => kind === ADAPTER_KIND;

/**
 * Decides which device serves which id on GE's topics, and clears an id that is given up. An adapter's id is the
 * adapter's own: nothing is served or cleared there.
 */
export class GeTopics {
  readonly filters = [CLAIMS_FILTER];
  readonly #context: Context;
  readonly #byId = new Map<string, ApplianceTopics>();
  readonly #byOwner = new Map<DeviceTopics, ApplianceTopics>();
  /** Ids by claim topic, of every hub. */
  readonly #claims = new Map<string, string>();
  /** Ids whose retained topics are being collected to be cleared. `isServed` is set if someone still publishes there. */
  readonly #purges = new Map<string, { topics: Set<string>; isServed: boolean; timer: Timer }>();
  /** The ids of adapters, including those that have been removed from the hub since it connected. */
  readonly #adapterIds = new Set<string>();
  readonly #warned = new Set<string>();
  #ticker: Timer | undefined;

  constructor(context: Context) {
    this.#context = context;
    if (context.settings.geTopics) this.filters.push(`${GE_ROOT}/+/erd/+/write`);
  }

  /** Call when a device is added or has changed. */
  update(owner: DeviceTopics): void {
    const { device } = owner;
    const id = device.extensions.erds?.deviceId;
    if (id && isBehindAdapter(device)) return this.#leaveToAdapter(id, owner);
    if (!this.#context.settings.geTopics || !id || !device.available) return;
    const served = this.#byOwner.get(owner);
    if (served?.id === id && served.serial === device.info.serial) return;
    const { erds } = device.extensionsFor({ origin: ORIGIN });
    if (!erds) return;
    this.#retire(owner);
    const holder = this.#byId.get(id)?.owner.device ?? this.#adapterWith(id);
    if (holder) {
      this.#warnOnce(`${owner.device.name} is left off GE's topics, as ${holder.name} has the id ${id}. Set deviceId.`);
      return;
    }
    const appliance = new ApplianceTopics(id, owner, erds, this.#context);
    this.#adapterIds.delete(id);
    this.#byId.set(id, appliance);
    this.#byOwner.set(owner, appliance);
    const claim = `${owner.topic}/${CLAIM}`;
    const before = this.#claims.get(claim);
    this.#claims.set(claim, id);
    this.#context.link.publish(claim, id);
    if (before !== undefined && before !== id) this.#purge(before);
    for (const [topic, other] of this.#claims) if (other === id) this.#checkRival(topic, id);
    appliance.refresh();
    this.#ticker ??= this.#context.clock.after(UPTIME_MS, this.#tick);
  }

  remove(owner: DeviceTopics): void {
    // An appliance that is offline may have been given an adapter, which publishes under the same id by now.
    // The purge finds that out before it clears anything.
    this.#retire(owner, { clears: owner.device.available });
    this.#giveUp(`${owner.topic}/${CLAIM}`);
  }

  resend(): void {
    for (const appliance of this.#byId.values()) appliance.resend();
  }

  onMessage(topic: string, payload: string, retained: boolean): void {
    const [root, id = "", ...rest] = topic.split("/");
    if (root === "hvac" && rest.length === 2 && rest[1] === CLAIM) this.#onClaim(topic, payload, retained);
    if (root !== GE_ROOT || payload === "") return;
    const purge = this.#purges.get(id);
    if (retained) purge?.topics.add(topic);
    else if (rest[2] === "write") void this.#byId.get(id)?.onWrite(rest[1] ?? "", payload);
    else if (purge) purge.isServed = true;
  }

  /** Gives up the ids of devices that are gone. */
  sweep(devices: ReadonlyMap<string, DeviceTopics>): void {
    const { topics, settings } = this.#context;
    for (const claim of this.#claims.keys()) {
      const own = topics.parse(claim);
      const device = own && devices.get(own.deviceTopic)?.device;
      const mayServe = settings.geTopics && device?.extensions.erds && !isBehindAdapter(device);
      if (own && !mayServe) this.#giveUp(claim);
    }
  }

  stop(): void {
    this.#ticker?.cancel();
    for (const appliance of this.#byId.values()) appliance.stop();
    for (const { timer } of this.#purges.values()) timer.cancel();
  }

  readonly #tick = (): void => {
    for (const appliance of this.#byId.values()) appliance.refresh();
    this.#ticker = this.#byId.size > 0 ? this.#context.clock.after(UPTIME_MS, this.#tick) : undefined;
  };

  #adapterWith(id: string): Device | undefined {
    return this.#context.hub.devices.find((other) => isBehindAdapter(other) && other.extensions.erds?.deviceId === id);
  }

  #leaveToAdapter(id: string, owner: DeviceTopics): void {
    this.#adapterIds.add(id);
    const rival = this.#byId.get(id)?.owner;
    if (rival) {
      this.#retire(rival, { clears: false });
      this.#giveUp(`${rival.topic}/${CLAIM}`);
      this.update(rival);
    }
    // The claim is from when this device was wired.
    this.#giveUp(`${owner.topic}/${CLAIM}`);
  }

  #onClaim(topic: string, id: string, retained: boolean): void {
    const isOwn = this.#context.topics.parse(topic) !== undefined;
    if (isOwn && !retained) return;
    if (!isId(id)) this.#claims.delete(topic);
    else if (isOwn && this.#claims.has(topic)) this.#purge(id);
    else this.#claims.set(topic, id);
    this.#checkRival(topic, id);
  }

  #checkRival(claim: string, id: string): void {
    if (!this.#byId.has(id) || this.#context.topics.parse(claim)) return;
    const hubName = quote(claim.split("/")[1]);
    this.#warnOnce(`The hub ${hubName} also has ${GE_ROOT}/${id}, so a write there may reach both. Set deviceId.`);
  }

  #warnOnce(message: string): void {
    if (!this.#warned.has(message)) this.#context.logger.warn(message);
    this.#warned.add(message);
  }

  /** Whether someone publishes under this id, be it an adapter or a device with another claim than `except`. */
  #isClaimed(id: string, except?: string): boolean {
    if (this.#adapterIds.has(id)) return true;
    return [...this.#claims].some(([claim, other]) => other === id && claim !== except);
  }

  #retire(owner: DeviceTopics, { clears = true } = {}): void {
    const appliance = this.#byOwner.get(owner);
    if (!appliance) return;
    appliance.stop();
    if (clears && !this.#isClaimed(appliance.id, `${owner.topic}/${CLAIM}`)) appliance.clear();
    this.#byOwner.delete(owner);
    this.#byId.delete(appliance.id);
  }

  #giveUp(claim: string): void {
    const id = this.#claims.get(claim);
    if (id === undefined) return;
    this.#claims.delete(claim);
    this.#context.link.publish(claim, "");
    this.#purge(id);
  }

  /** Clears what earlier connections retained under an id, unless another hub or bridge has taken it over. */
  #purge(id: string): void {
    if (this.#purges.has(id) || this.#isClaimed(id)) return;
    const { link, clock } = this.#context;
    const filters = ["uptime", "erd/+/value", "erd/+/write_result"].map((leaf) => `${GE_ROOT}/${id}/${leaf}`);
    const timer = clock.after(SURVEY_MS, () => {
      link.unsubscribe(filters);
      this.#purges.delete(id);
      if (!purge.isServed && !this.#isClaimed(id)) for (const topic of purge.topics) link.publish(topic, "");
    });
    const purge = { topics: new Set<string>(), isServed: false, timer };
    this.#purges.set(id, purge);
    void link.subscribe(filters);
  }
}
