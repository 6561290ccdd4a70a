import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { plainMessage, type Logger } from "@hvac/core";
import type { Hub } from "@hvac/hub";
import { z } from "zod";
import { describeDevice, type HubDevice } from "../mapping/describe.js";
import type { BridgedDevice } from "../mapping/types.js";

const savedSchema = z.array(
  z.looseObject({
    id: z.string(),
    stableId: z.string(),
    identity: z.string(),
    parts: z.array(
      z.looseObject({ name: z.string(), type: z.string(), suffix: z.string(), features: z.array(z.string()) }),
    ),
    properties: z.array(z.looseObject({ name: z.string() })),
    state: z.record(z.string(), z.unknown()),
  }),
);

/** What is worth a write to the disk. Values change too often, and are saved along with anything else. */
const outlineOf = (device: BridgedDevice | undefined): string => JSON.stringify({ ...device, state: null });

/** What is known of each device, kept on disk so that one that is offline at a start keeps its place in the apps. */
export class Descriptions {
  readonly #hub: Hub;
  readonly #path: string;
  readonly #logger: Logger;
  readonly #known = new Map<string, BridgedDevice>();
  #isUnsaved = false;
  #hasFailed = false;

  constructor(hub: Hub, storageDir: string, logger: Logger) {
    this.#hub = hub;
    this.#path = join(storageDir, "devices.json");
    this.#logger = logger;
    try {
      const saved = savedSchema.parse(JSON.parse(readFileSync(this.#path, "utf8"))) as unknown as BridgedDevice[];
      for (const device of saved) this.#known.set(device.id, device);
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code === "ENOENT") return;
      logger.warn(`${this.#path} cannot be read, so Matter apps will see each device only once it has been online.`);
    }
  }

  update(device: HubDevice): BridgedDevice | undefined {
    const known = this.#known.get(device.id);
    const isTaken = (identity: string): boolean =>
      this.#twinsOf(device.id, identity).some(({ id }) => this.#hub.find(id));
    const now = describeDevice(device, known, isTaken);
    if (!now) return undefined;
    // The same hardware under a new id takes over from the old entry.
    if (now.identity !== known?.identity) for (const { id } of this.#twinsOf(now.id, now.identity)) this.forget(id);
    this.#known.set(now.id, now);
    this.#isUnsaved ||= outlineOf(now) !== outlineOf(known);
    return now;
  }

  forget(id: string): void {
    if (this.#known.delete(id)) this.#isUnsaved = true;
  }

  saveIfChanged(): void {
    if (this.#isUnsaved) this.save();
  }

  save(): void {
    try {
      writeFileSync(`${this.#path}.new`, JSON.stringify([...this.#known.values()]), { mode: 0o600, flush: true });
      renameSync(`${this.#path}.new`, this.#path);
      this.#isUnsaved = this.#hasFailed = false;
    } catch (thrown) {
      if (!this.#hasFailed) this.#logger.warn(`Matter's list of devices was not saved: ${plainMessage(thrown)}`);
      this.#hasFailed = true;
    }
  }

  #twinsOf(id: string, identity: string): BridgedDevice[] {
    return [...this.#known.values()].filter((other) => other.id !== id && other.identity === identity);
  }
}
