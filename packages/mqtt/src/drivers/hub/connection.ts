import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { abortable, ClosedError, deferred, HvacError, NoReplyError, quote, throwIfAborted } from "@hvac/core";
import { throwIfExpired, UnconfirmedError, withTimeout, WrongDeviceError } from "@hvac/core";
import type { CallOptions, Deferred, LinkStats } from "@hvac/core";
import { UNKNOWN_INFO, type Change, type Connection, type ConnectionEnvironment } from "@hvac/hub";
import type { Property, Reading, Value, WriteOptions } from "@hvac/hub";
import { fromFailure } from "../../mirror/failures.js";
import type { Description, Reply, Status } from "../../mirror/messages.js";
import type { SharedBroker } from "../shared-broker.js";
import type { Address } from "./address.js";
import { FarLink } from "./far-link.js";

/** A command that takes longer than this to reach the other hub is not run. */
const ARRIVE_WITHIN_MS = 5000;
const DEFAULT_SEND_WITHIN_MS = 30_000;
/** How long after its deadline a command may still be read back. */
const READ_BACK_MS = 60_000;

/** A temperature goes on in the unit that it was given in, since some devices then switch their display to it. */
const asTyped = ({ property, value, given }: Change): [string, Change["value"]] => [
  property.name,
  given ? `${given.degrees} ${given.unit}` : value,
];

/** Presents another hub's device to this hub. The other hub paces, merges and checks the commands. */
export class MirrorConnection implements Connection {
  /** Long enough for the other hub to wait out the device's own settle time and read it again. */
  readonly settleMs = 6000;
  readonly #broker: SharedBroker;
  readonly #environment: ConnectionEnvironment;
  readonly #hub: string;
  readonly #link: FarLink;
  /** The commands that have no result yet, by id. */
  readonly #results = new Map<string, Deferred<readonly string[]>>();
  /** What our commands left each property at, until the other hub says that the device took that back. */
  readonly #confirmed = new Map<string, { value: Value | undefined; atMs: number }>();
  /** The newest of each that has come. They may be about other hardware. */
  #heard: { description?: Description; status?: Status; atWallMs?: number } = {};
  #reading: Reading = { available: false, info: UNKNOWN_INFO, properties: [], state: {} };
  #inAnyMode: readonly Property[] = [];
  #undescribedSinceMs: number | undefined;

  constructor(broker: SharedBroker, address: Address, environment: ConnectionEnvironment) {
    this.#broker = broker;
    this.#environment = environment;
    this.#hub = `hub ${quote(address.hub)}`;
    this.#link = new FarLink(broker, address, environment.clock, {
      onDescription: (description) => {
        this.#heard.description = description;
        this.#update();
      },
      onStatus: (status) => {
        this.#heard = { ...this.#heard, status, atWallMs: environment.clock.wallMs() };
        this.#update();
      },
      onReply: (reply) => this.#onReply(reply),
      onLost: (reason) => {
        this.#heard.status = undefined;
        this.#fail(reason);
      },
      onSessionEnded: () => this.#giveUpResults(this.#unconfirmed("The connection ended")),
    });
  }

  get stats(): LinkStats {
    return this.#link.meter.stats;
  }

  start(): void {
    this.#link.start();
  }

  read(): Reading {
    return this.#reading;
  }

  propertiesInAnyMode(): readonly Property[] {
    return this.#reading.properties.map((own) => this.#inAnyMode.find(({ name }) => name === own.name) ?? own);
  }

  async set(changes: readonly Change[], options: WriteOptions): Promise<readonly string[]> {
    const { clock } = this.#environment;
    const { signal, origin, sendByMs = clock.nowMs() + DEFAULT_SEND_WITHIN_MS } = options;
    const { contact } = this.#link;
    throwIfAborted(signal);
    throwIfExpired(clock, sendByMs);
    if (!contact) throw new HvacError("OFFLINE", `The ${this.#hub} cannot be reached, so nothing was sent.`);
    const id = randomUUID();
    const result = deferred<readonly string[]>();
    this.#results.set(id, result);
    this.#link.send({
      type: "set",
      id,
      session: contact.session,
      hardwareId: this.#reading.info.hardwareId,
      from: this.#broker.hubName ?? "unnamed",
      origin,
      changes: Object.fromEntries(changes.map(asTyped)),
      arriveByMs: clock.nowMs() + ARRIVE_WITHIN_MS + contact.offsetMs,
      sendByMs: sendByMs + contact.offsetMs,
    });
    // The next command follows at once, so that switching off waits for nothing here.
    options.onDelivered?.();
    try {
      const waitMs = sendByMs - clock.nowMs() + READ_BACK_MS;
      const timedOut = (): Error => this.#unconfirmed("Time ran out");
      const warnings = await withTimeout(clock, abortable(result.promise, signal), waitMs, timedOut);
      this.#noteConfirmed(changes.map(({ property }) => property.name));
      return warnings;
    } catch (thrown) {
      if (thrown instanceof HvacError) this.#noteConfirmed(thrown.applied ?? []);
      throw thrown;
    } finally {
      // It is still listed only if no result came.
      if (this.#results.delete(id)) this.#link.send({ type: "cancel", id });
    }
  }

  /**
   * The hub calls this to see whether a change was taken back. Only the other hub can tell that from a later command
   * or its side effect, so a difference that it has not called a take-back is left unjudged.
   */
  async refresh(names: readonly string[], { signal }: CallOptions): Promise<void> {
    await abortable(this.#link.ask(), signal);
    const { state } = this.#reading;
    if (names.some((name) => this.#confirmed.has(name) && this.#confirmed.get(name)?.value !== state[name]))
      throw new UnconfirmedError("The device has been changed again since.");
  }

  close(): Promise<void> {
    const reason = new ClosedError(`The link to the ${this.#hub}`);
    this.#giveUpResults(reason);
    this.#link.close(reason);
    return Promise.resolve();
  }

  #unconfirmed(event: string): HvacError {
    return new UnconfirmedError(`${event} before the ${this.#hub} answered. The change may or may not have been made.`);
  }

  #giveUpResults(reason: HvacError): void {
    for (const [id, result] of this.#results) {
      this.#link.send({ type: "cancel", id });
      result.reject(reason);
    }
    this.#results.clear();
  }

  #noteConfirmed(names: readonly string[]): void {
    const atMs = this.#environment.clock.nowMs();
    for (const name of names) this.#confirmed.set(name, { value: this.#reading.state[name], atMs });
  }

  #onReply(reply: Extract<Reply, { type: "result" | "takenBack" | "warning" }>): void {
    const { clock, onWarning } = this.#environment;
    if (reply.type === "takenBack") {
      // This hub has stopped watching such a change, so it would otherwise go unmentioned.
      const isLate = (name: string): boolean =>
        clock.nowMs() - (this.#confirmed.get(name)?.atMs ?? Infinity) > this.settleMs;
      if (reply.names.some(isLate)) onWarning(reply.message);
      for (const name of reply.names) this.#confirmed.delete(name);
      return;
    }
    const result = this.#results.get(reply.id);
    if (!result) return;
    if (reply.type === "warning") {
      onWarning(reply.message);
      return;
    }
    this.#results.delete(reply.id);
    if (reply.error) result.reject(fromFailure(reply.error));
    else result.resolve(reply.warnings);
  }

  #update(): void {
    const { description, status, atWallMs = 0 } = this.#heard;
    if (!status) return;
    const { available, canSwitchOff, hardwareId, agesMs } = status;
    const reason = status.reason ?? "It has not answered yet.";
    const offline = new HvacError("OFFLINE", `The ${this.#hub} cannot reach it: ${reason}`);
    const pin = this.#environment.pin();
    if (!available && !canSwitchOff) this.#fail(offline);
    else if (pin !== undefined && pin !== hardwareId) {
      const fact = `The ${this.#hub} has another device under this id: its hardware id is ${hardwareId ?? "unknown"}`;
      this.#fail(new WrongDeviceError(`${fact}, not ${pin}. If it was replaced, accept the new one.`, hardwareId));
    } else if (description?.info.hardwareId !== hardwareId) {
      // A broker may hand over the retained description just after the first status, which is no failure.
      const nowMs = this.#environment.clock.nowMs();
      if (description || nowMs - (this.#undescribedSinceMs ??= nowMs) > ARRIVE_WITHIN_MS)
        this.#fail(new NoReplyError(`The ${this.#hub} has not described the device yet.`));
    } else {
      const before = this.#reading.properties;
      const properties = isDeepStrictEqual(before, description.properties) ? before : description.properties;
      const values = new Map(Object.entries(status.state));
      const ages = agesMs && Object.entries(agesMs).map(([name, ageMs]) => [name, atWallMs - ageMs] as const);
      this.#inAnyMode = description.inAnyMode;
      this.#reading = {
        available,
        canSwitchOff,
        info: { ...description.info, name: description.name },
        properties,
        state: Object.fromEntries(properties.map(({ name }) => [name, values.get(name) ?? null])),
        pin: hardwareId,
        staleAfterMs: status.staleAfterMs,
        ...(ages && { reportedAtMs: Object.fromEntries(ages) }),
      };
      if (available) this.#environment.onChange();
      else this.#environment.onFailure(offline);
    }
  }

  #fail(reason: HvacError): void {
    this.#reading = { ...this.#reading, available: false, canSwitchOff: false };
    this.#environment.onFailure(reason);
  }
}
