import { randomUUID } from "node:crypto";
import { afterApplying, asHvacError, describeFault, ExpiredError, InputError, NotAppliedError } from "@hvac/core";
import { quote, WrongDeviceError } from "@hvac/core";
import type { CommandReport, Device, SetResult } from "@hvac/hub";
import { refuseIfLate } from "../commands.js";
import type { Context } from "../context.js";
import { isMirror, statusOf } from "./describe.js";
import { toFailure } from "./failures.js";
import { ASK_EVERY_MS, LEAVES, parseRequest, type Reply, type SetRequest } from "./messages.js";

/** Changes are sent for this long after a mirror last asked. */
const WATCHED_MS = 3 * ASK_EVERY_MS;
/** The most that `Device.set` allows. */
const MAX_SEND_WITHIN_MS = 30_000;

interface Watch {
  untilMs: number;
  readonly sendStatus: () => void;
}

/** Serves this hub's devices to the hubs that mirror them, for the length of one connection. */
export class MirrorHost {
  readonly #context: Context;
  /** A deadline means something only on this process's clock, so a command must name the session that it is for. */
  readonly #session = randomUUID();
  readonly #watches = new WeakMap<Device, Watch>();
  /** The commands that have no outcome yet, by id. */
  readonly #running = new Map<string, AbortController>();
  #discarded = 0;

  constructor(context: Context) {
    this.#context = context;
  }

  /** `device` is unset if the hub has none at that topic. */
  onRequest(deviceTopic: string, device: Device | undefined, payload: string): void {
    const request = parseRequest(payload);
    if (!request) this.#discard(deviceTopic);
    else if (request.type === "cancel") this.#running.get(request.id)?.abort();
    else if (request.type === "set") void this.#carryOut(deviceTopic, device, request);
    else if (device && !isMirror(device)) this.#onAsk(device, request.id);
    else this.#replyInTurn(deviceTopic, { type: "absent", id: request.id, isMirror: device !== undefined });
  }

  onChange(device: Device): void {
    const watch = this.#watchOf(device);
    if (watch) this.#context.link.schedule(watch.sendStatus);
  }

  onTakenBack(device: Device, { changes, applied, error }: CommandReport): void {
    if (!error || !this.#watchOf(device)) return;
    const names = Object.keys(changes).filter((name) => !applied.includes(name));
    this.#replyInTurn(this.#context.topics.device(device.id), { type: "takenBack", names, message: error.message });
  }

  /** Mirrors report what is under way as unconfirmed once the connection ends, so none of it may go out later. */
  stop(): void {
    for (const abort of this.#running.values()) abort.abort();
  }

  #watchOf(device: Device): Watch | undefined {
    const watch = this.#watches.get(device);
    return watch && this.#context.clock.nowMs() < watch.untilMs ? watch : undefined;
  }

  #onAsk(device: Device, id: string): void {
    const { link, clock } = this.#context;
    const sendStatus = this.#watches.get(device)?.sendStatus ?? ((): void => this.#sendStatus(device));
    this.#watches.set(device, { untilMs: clock.nowMs() + WATCHED_MS, sendStatus });
    link.schedule(() => this.#sendStatus(device, id));
  }

  #sendStatus(device: Device, id?: string): void {
    const { topics, clock } = this.#context;
    const stamp = { id, session: this.#session, nowMs: clock.nowMs() };
    this.#reply(topics.device(device.id), { type: "status", ...stamp, ...statusOf(device) });
  }

  async #carryOut(deviceTopic: string, device: Device | undefined, request: SetRequest): Promise<void> {
    const { id, session } = request;
    // No answer is given, as the command may be meant for a running hub of the same name, which will give its own.
    if (session !== this.#session || this.#running.has(id)) return;
    const abort = new AbortController();
    this.#running.set(id, abort);
    const stopWarnings = device?.on("warning", (message) =>
      this.#replyInTurn(deviceTopic, { type: "warning", id, message: device.withoutSecrets(message) }),
    );
    let result: Reply;
    try {
      const { warnings } = await this.#start(device, request, abort.signal);
      result = { type: "result", id, warnings };
    } catch (thrown) {
      const error = asHvacError(thrown);
      if (error.code === "INTERNAL")
        this.#context.logger.error(`Another hub's command failed: ${describeFault(error)}`);
      const message = device?.withoutSecrets(error.message) ?? error.message;
      result = { type: "result", id, warnings: [], error: { ...toFailure(error), message } };
    }
    stopWarnings?.();
    this.#running.delete(id);
    // The state goes first, so that the mirror shows the change by the time that it reports success.
    if (device) this.onChange(device);
    this.#replyInTurn(deviceTopic, result);
  }

  async #start(device: Device | undefined, request: SetRequest, signal: AbortSignal): Promise<SetResult> {
    const { hardwareId, from, origin = "hub", changes, arriveByMs, sendByMs } = request;
    const hub = `The hub ${quote(this.#context.topics.hubName)}`;
    if (!device || isMirror(device))
      throw new InputError(`${hub} no longer has this device.`, { code: "UNKNOWN_DEVICE" });
    const found = device.info.hardwareId;
    if (found !== hardwareId)
      throw new WrongDeviceError(`${hub} now has another device under this id, so nothing was sent.`, found);
    refuseIfLate(this.#context);
    const nowMs = this.#context.clock.nowMs();
    if (nowMs >= Math.min(arriveByMs, sendByMs))
      throw new ExpiredError(`${hub} got the command too late, so nothing was sent. Try again.`);
    const sendWithinMs = Math.min(sendByMs - nowMs, MAX_SEND_WITHIN_MS);
    // With the hub's name in it, this hub's automation cannot take the other's "schedule" for its own.
    const options = { origin: `${origin}@${from}`, sendWithinMs, signal };
    const safe = this.#context.automation?.withinLimits(device.id, changes, origin);
    if (!safe?.notes.length) return device.set(changes, options);
    // The nearest safe value is still written, or the end of an absence could leave the water lukewarm.
    if (Object.keys(safe.values).length > 0) await device.set(safe.values, options);
    const names = Object.keys(changes);
    const applied = names.filter((name) => safe.values[name] === changes[name]);
    const actual = names.filter((name) => !applied.includes(name)).map((name) => [name, device.state[name]] as const);
    const message = `${hub} keeps to its own safety limits. ${safe.notes.join(" ")}`;
    throw afterApplying(applied, new NotAppliedError(message, Object.fromEntries(actual)));
  }

  #discard(deviceTopic: string): void {
    // Only the 1st, 10th, 100th and so on are logged, so that a flood does not fill the log.
    if (!/^10*$/.test(String(++this.#discarded))) return;
    const where = quote(`${deviceTopic}/${LEAVES.request}`);
    this.#context.logger.warn(`Dropped a malformed or oversized message on ${where} (${this.#discarded} so far)`);
  }

  #replyInTurn(deviceTopic: string, reply: Reply): void {
    this.#context.link.schedule(() => this.#reply(deviceTopic, reply));
  }

  #reply(deviceTopic: string, reply: Reply): void {
    this.#context.link.publish(`${deviceTopic}/${LEAVES.reply}`, JSON.stringify(reply), { retain: false });
  }
}
