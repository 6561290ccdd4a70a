import { isDeepStrictEqual } from "node:util";
import { describeFault, InputError, plainMessage, toError } from "@hvac/core";
import { DriverSet, type Hub } from "@hvac/hub";
import { specOf, type Config } from "../config/schema.js";
import { BROKER_DRIVERS } from "../drivers/broker.js";
import type { ServiceLog } from "../logger.js";
import { changedOptions } from "../outlets/changes.js";
import type { OutletSet } from "../outlets/outlet-set.js";
import type { ConfiguredPlan } from "./configured-plan.js";
import type { ConfigEditor } from "./editor.js";
import { secretsInConfig } from "./secrets-in-config.js";
import type { Save } from "./watch.js";

/**
 * A file that is still being written looks broken, or looks as if its last entries were removed. Removing a device
 * forgets its keys, so such a file is believed only once it has stayed the same for this long.
 */
const DOUBTFUL_QUIET_MS = 2000;

export interface ReloaderParts {
  readonly hub: Hub;
  readonly editor: ConfigEditor;
  readonly plan: ConfiguredPlan;
  readonly outlets: OutletSet;
  readonly log: ServiceLog;
  /** The configuration that the service started with. */
  readonly initial: Config;
  /** Hears of each valid configuration, before any of it is applied. */
  readonly onConfig: (config: Config) => void;
  /** The reloader keeps this up to date for the outlets. */
  readonly status: { problem: string | null; restartNeeded: readonly string[] };
}

/** Brings the running service in line with its file: checks all of it first, and then applies what differs. */
export class Reloader {
  readonly #parts: ReloaderParts;
  #isClosed = false;

  constructor(parts: ReloaderParts) {
    this.#parts = parts;
  }

  /**
   * With a `save` that the watcher has seen, this gives false and does nothing if the file may not be whole yet.
   * Without one, somebody has asked for the reload, and the file is taken as it is.
   */
  reload(save?: Save): Promise<boolean> {
    const { editor, plan, outlets, log, status } = this.#parts;
    return editor.queue.run(async () => {
      if (this.#isClosed) return true;
      const read = await this.#readAndCheck().catch(toError);
      if (save) {
        const isDoubtful =
          read instanceof Error ||
          editor.devices.missingFrom(read).length > 0 ||
          plan.wouldLoseAny(read) ||
          outlets.wouldStopAny(read);
        if (isDoubtful && save.quietMs < DOUBTFUL_QUIET_MS) return false;
        if ((await editor.file.stamp()) !== save.stamp) return false;
      }
      if (read instanceof Error) {
        status.problem = log.mask(read.message);
        log.logger.error(`The configuration was not applied, and the hub runs as before: ${describeFault(read)}`);
      } else await this.#apply(read, { isAskedFor: !save });
      return true;
    });
  }

  /** Resolves once a reload under way has ended. None runs after it. */
  close(): Promise<void> {
    this.#isClosed = true;
    return this.#parts.editor.queue.idle();
  }

  async #readAndCheck(): Promise<Config> {
    const { editor, outlets, log } = this.#parts;
    const config = await editor.file.reload();
    const drivers = new DriverSet([...BROKER_DRIVERS, ...(await editor.file.driversOf(config))]);
    log.hide(secretsInConfig(config, outlets.outlets, drivers));
    const mayBeCutShort = config.deviceIds.length === 0 && !config.declaresNoDevices;
    if (mayBeCutShort && editor.devices.missingFrom(config).length > 0) {
      const advice = 'To remove every device, write "devices: {}" in it.';
      throw new InputError(`${editor.file.path} is missing, is empty or lists no devices. ${advice}`);
    }
    await outlets.check(config);
    return config;
  }

  async #apply(config: Config, { isAskedFor }: { isAskedFor: boolean }): Promise<void> {
    const { editor, plan, outlets, log, status } = this.#parts;
    const { logger } = log;
    const done: string[] = [];
    const failures: string[] = [];
    // The file is valid by now, so a step that fails all the same must not hold up the others.
    const step = async (subject: string, work: () => Promise<string | undefined>): Promise<void> => {
      try {
        const verb = await work();
        if (verb) done.push(`${verb} ${subject}`);
      } catch (thrown) {
        failures.push(`${subject}: ${plainMessage(thrown)}`);
        logger.error(`The change to ${subject} failed: ${describeFault(thrown)}`);
      }
    };

    if (log.setLevel(config.log.level)) done.push("changed log.level");
    log.warnOfNew(config.warnings);
    this.#parts.onConfig(config);
    const waitingIds = config.deviceIds.filter((id) => this.#lacksDriver(config, id));
    // Removals go first, so that a device whose id was changed is not taken for a duplicate of itself.
    const ids = [...editor.devices.missingFrom(config), ...config.deviceIds.filter((id) => !waitingIds.includes(id))];
    for (const id of ids) await step(id, () => editor.devices.apply(id, config));
    await step("automation", () => plan.apply(config));
    for (const outlet of outlets.outlets) await step(outlet.section, () => outlets.apply(outlet, config));

    const restartNeeded = [
      ...this.#changedStartSettings(config),
      ...outlets.restartNeeded,
      ...waitingIds.map((id) => `devices.${id}`),
    ];
    // The hub's own edits of the file come back here with nothing left to do, and need no line in the log.
    if (done.length > 0 || isAskedFor || status.problem !== null)
      logger.info(`Reloaded ${editor.file.path}: ${done.join(", ") || "nothing to apply"}`);
    if (restartNeeded.length > 0 && (isAskedFor || !isDeepStrictEqual(restartNeeded, status.restartNeeded)))
      logger.warn(`Restart the hub to apply the change to ${restartNeeded.join(", ")}`);
    status.problem = failures.length > 0 ? log.mask(failures.join(" ")) : null;
    status.restartNeeded = restartNeeded;
  }

  /** True for a device whose driver was added to the file after the start. */
  #lacksDriver(config: Config, id: string): boolean {
    try {
      this.#parts.hub.drivers.declarationFor(specOf(config, id)?.url ?? "");
      return false;
    } catch {
      return true;
    }
  }

  /** The settings that are read only at the start. */
  #changedStartSettings(config: Config): string[] {
    const pick = ({ name, drivers, history }: Config): Record<string, unknown> => ({
      name,
      drivers,
      "history.retentionDays": history.retentionDays,
    });
    return changedOptions(pick(this.#parts.initial), pick(config));
  }
}
