import { fromHex, HvacError, InputError, quote, toHex } from "@hvac/core";
import type { ErdAccess, SetResult } from "@hvac/hub";
import type { Context } from "../context.js";
import type { DeviceTopics } from "../device-topics.js";
import { erdLevel, GE_ROOT } from "./names.js";

/** GE's words for our codes. */
const WRITE_RESULTS: Readonly<Record<string, string>> = {
  NO_REPLY: "retries exhausted",
  EXPIRED: "retries exhausted",
  OFFLINE: "retries exhausted",
  INVALID_INPUT: "not supported",
  NOT_SUPPORTED: "not supported",
  INCORRECT_SIZE: "incorrect size",
};

/** One appliance under one id on GE's topics, for the length of one connection. */
export class ApplianceTopics {
  readonly id: string;
  readonly owner: DeviceTopics;
  /** An id that was set by hand stays when the appliance is replaced, so the serial number tells the two apart. */
  readonly serial: string | null;
  readonly #erds: ErdAccess;
  readonly #context: Context;
  readonly #dueErds = new Set<number>();
  readonly #retained = new Set<string>();
  readonly #stopListening: () => void;
  /** The manifests as last published. While this is unset, the next flush publishes them and every value. */
  #sentManifests: string | undefined;
  #sentUptimeS: number | undefined;
  #stopped = false;

  constructor(id: string, owner: DeviceTopics, erds: ErdAccess, context: Context) {
    this.id = id;
    this.owner = owner;
    this.serial = owner.device.info.serial;
    this.#erds = erds;
    this.#context = context;
    this.#stopListening = erds.onValue((erd) => this.#markDue(erd));
  }

  /** Publishes the uptime, and manifests that have changed. */
  refresh(): void {
    this.#context.link.schedule(this.#flush);
  }

  resend(): void {
    this.#sentManifests = undefined;
    this.refresh();
  }

  async onWrite(level: string, payload: string): Promise<void> {
    const erd = /^0x[\da-f]{4}$/i.test(level) ? Number(level) : NaN;
    const isKnown = this.#erds.values.has(erd);
    const isHex = /^([\da-f]{2}){1,255}$/i.test(payload.trim());
    const result = await this.owner.carryOut(() => {
      if (!isKnown) throw new InputError(`The appliance has shown no ERD ${quote(level)}, so nothing was sent.`);
      if (!isHex) throw new InputError(`ERD ${level} takes pairs of hex digits, not ${quote(payload)}.`);
      return this.#write(erd, fromHex(payload));
    });
    if (!isKnown || this.#stopped) return;
    // GE's integration shows whatever it wrote as the new value, so the true value is published again.
    this.#markDue(erd);
    const outcome = result.ok ? "success" : (WRITE_RESULTS[result.code] ?? "unknown error");
    if (isHex) this.#context.link.schedule(() => this.#publish(`erd/${erdLevel(erd)}/write_result`, outcome));
  }

  /** Clears what this connection published. */
  clear(): void {
    for (const leaf of this.#retained) this.#context.link.publish(`${GE_ROOT}/${this.id}/${leaf}`, "");
  }

  stop(): void {
    this.#stopped = true;
    this.#stopListening();
  }

  #write(erd: number, data: Uint8Array): Promise<SetResult> {
    const name = erdLevel(erd);
    const size = this.#erds.values.get(erd)?.length ?? data.length;
    if (size !== data.length)
      throw new HvacError("INCORRECT_SIZE", `ERD ${name} takes ${2 * size} hex digits, so nothing was sent.`);
    return this.#erds.write(erd, data).then((bytes) => {
      const readBack = toHex(bytes);
      const warnings = readBack === toHex(data) ? [] : [`ERD ${name} reads back as ${readBack}.`];
      return { state: { [name]: readBack }, warnings };
    });
  }

  #markDue(erd: number): void {
    this.#dueErds.add(erd);
    this.refresh();
  }

  #publish(leaf: string, payload: string): void {
    if (this.#stopped) return;
    this.#retained.add(leaf);
    this.#context.link.publish(`${GE_ROOT}/${this.id}/${leaf}`, payload);
  }

  readonly #flush = (): void => {
    // While it reconnects, the values may be those of a unit that has replaced it. All go out when it is back.
    if (!this.owner.device.available) {
      this.#sentManifests = undefined;
      return;
    }
    const { manifests, values } = this.#erds;
    const publishValue = (erd: number, data: Uint8Array): void =>
      this.#publish(`erd/${erdLevel(erd)}/value`, toHex(data));
    const sorted = [...manifests].sort(([a], [b]) => a - b);
    const signature = sorted.map(([erd, data]) => `${erd}=${toHex(data)}`).join();
    // GE's integration drops a value that precedes its manifest, and blanks its entities at every manifest.
    const isAllDue = signature !== this.#sentManifests;
    if (isAllDue) {
      for (const [erd, data] of sorted) publishValue(erd, data);
      this.#sentManifests = signature;
    }
    for (const erd of isAllDue ? values.keys() : this.#dueErds) {
      const data = values.get(erd);
      if (data && !manifests.has(erd)) publishValue(erd, data);
    }
    this.#dueErds.clear();
    const uptimeS = Math.floor((this.#context.clock.nowMs() - this.#context.startedAtMs) / 1000);
    if (uptimeS !== this.#sentUptimeS) this.#publish("uptime", String(uptimeS));
    this.#sentUptimeS = uptimeS;
  };
}
