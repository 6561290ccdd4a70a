import { asHvacError, mayHaveApplied, type HvacError } from "@hvac/core";
import { withRole, type CommandReport, type Device } from "@hvac/hub";
import type { ControlContext } from "./context.js";
import { isEmpty, without, type Cause, type ControlRecord, type Owed, type Values } from "./record.js";
import { madeSafe } from "./safety.js";
import { named, powerIn, shows, toState, tryParse } from "./values.js";
import { circuitModesOf, rivalsOf } from "./views.js";

const RETRY_MS = 30_000;
const MAX_REFUSALS = 3;
const MAX_SILENCES = 11;
/** A compressor should rest between runs. People never wait for this, but windows and rules do. */
const COMPRESSOR_REST_MS = 5 * 60_000;
const RESTING_ORIGINS = ["window", "rule"];
/** These say nothing about the device or the values, so they use up no try. */
const BLAMELESS_CODES = ["OFFLINE", "EXPIRED", "BUSY", "CLOSED", "SUPERSEDED"];

interface Write {
  readonly values: Values;
  readonly owed: Readonly<Record<string, Owed>>;
  readonly cause: Cause;
  /** What the device showed before. */
  readonly before: Values;
}

export interface WriterHost {
  /** These names will not be written after all. */
  onGivenUp(names: readonly string[], why: string): void;
  /** A write has ended, so more may be due. */
  onWritten(): void;
}

/** Brings a device to what the layers say: one command, with only what differs, tried again if it fails. */
export class Writer {
  readonly #device: Device;
  readonly #record: ControlRecord;
  readonly #context: ControlContext;
  readonly #host: WriterHost;
  #sending: Write | undefined;
  #lastWrite: Write | undefined;
  #retryAtMs = -Infinity;
  #restUntilMs = -Infinity;

  constructor(device: Device, record: ControlRecord, context: ControlContext, host: WriterHost) {
    this.#device = device;
    this.#record = record;
    this.#context = context;
    this.#host = host;
  }

  /** Why the command that is under way was sent. */
  get cause(): Cause | undefined {
    return this.#sending?.cause;
  }

  /** When `flush` should next be called, on the monotonic clock, if nothing else happens first. */
  get dueMs(): number {
    const dueMs = Math.max(this.#retryAtMs, this.#restUntilMs);
    return isEmpty(this.#record.owed) || dueMs <= this.#context.clock.nowMs() ? Infinity : dueMs;
  }

  /** A write waits for a device that is offline for as long as it takes, so its silence before that does not count. */
  noteOffline(): void {
    for (const owed of Object.values(this.#record.owed)) delete owed.silences;
    this.#retryAtMs = -Infinity;
  }

  /** Owes again what the device undid, and gives those names. A changed power may be a person's doing, and is left. */
  noteTakenBack({ origin, changes, applied, error }: CommandReport): string[] {
    const write = this.#lastWrite;
    if (write?.cause.origin !== origin) return [];
    const isUndone = (name: string): boolean =>
      !applied.includes(name) &&
      named(this.#device, name)?.role !== "power" &&
      this.#device.state[name] === write.before[name] &&
      this.#record.result[name] === write.values[name];
    const names = Object.keys(changes).filter(isUndone);
    for (const name of names) this.#record.owed[name] = write.owed[name] ?? { ...write.cause };
    this.#countFailure(names, "refusals", error?.message ?? "");
    return names;
  }

  flush(): void {
    const device = this.#device;
    // A person's command that is still waiting would lose to a newer one of ours.
    if (this.#sending || !device.available || !isEmpty(device.pendingChanges)) return;
    this.#dropLate();
    this.#dropPointless();
    const names = this.#namesDue();
    const values = this.#valuesToSend(names);
    const cause = Object.keys(values).map((name) => this.#record.owed[name])[0];
    if (!cause) {
      const shown = names.filter((name) => !this.#isUnreadable(name));
      this.#record.owed = without(this.#record.owed, shown);
    } else if (!this.#mustRest(values)) {
      const { origin, reason } = cause;
      const write = {
        values,
        cause: { origin, reason },
        owed: { ...this.#record.owed },
        before: { ...this.#record.seen },
      };
      void this.#send(write);
    }
  }

  /** None while it is too early to retry, unless something new is owed. */
  #namesDue(): string[] {
    const { owed, away } = this.#record;
    // A holiday setting gives the setpoint another meaning, so the schedule's writes wait until it has ended.
    const names = Object.keys(owed).filter((name) => !(away?.isOwnSetting && owed[name]?.origin === "schedule"));
    const isNew = (name: string): boolean => !owed[name]?.refusals && !owed[name]?.silences;
    return this.#context.clock.nowMs() >= this.#retryAtMs ? names : names.filter(isNew);
  }

  #isUnreadable(name: string): boolean {
    const value = this.#record.result[name];
    return value !== undefined && !tryParse(this.#device, name, value);
  }

  /** The owed values that are safe, that the device can take, and that it does not show yet. */
  #valuesToSend(names: readonly string[]): Values {
    const device = this.#device;
    const { result } = this.#record;
    const differs = (name: string, value: Values[string]): boolean => {
      const change = tryParse(device, name, value);
      return change !== undefined && !shows(device, change);
    };
    const wanted = Object.fromEntries(Object.entries(result).filter(([name]) => names.includes(name)));
    const changed = Object.fromEntries(Object.entries(wanted).filter(([name, value]) => differs(name, value)));
    const { ceilingF } = this.#context.plan().devices.get(device.id) ?? {};
    const { values: safe } = madeSafe(device, changed, { ceilingF, mayGoCold: true, mayPutBack: true });
    const values = Object.fromEntries(Object.entries(safe).filter(([name, value]) => differs(name, value)));
    // A value that the device refuses must not keep it from being switched off.
    const power = withRole(device, "power")?.name ?? "";
    if (this.#record.owed[power]?.refusals && powerIn(device, values) === false)
      return { [power]: values[power] ?? false };
    // A property may become writable only once the mode has changed, so it is judged after the rest has been written.
    // A heat pump's circuits follow from its power and mode, so they are written after those, if they still differ.
    const circuits = circuitModesOf(device);
    if (rivalsOf(device, circuits).some((name) => name in values)) return without(values, circuits);
    if (!isEmpty(values)) return values;
    for (const [name, value] of Object.entries(wanted)) {
      try {
        device.parseChanges({ [name]: value });
      } catch (thrown) {
        this.#countFailure([name], "refusals", asHvacError(thrown).message);
      }
    }
    return values;
  }

  /** Leaves out what has no meaning in the mode that the device will be in, such as a vacation's time left after it. */
  #dropPointless(): void {
    const device = this.#device;
    const { owed, result } = this.#record;
    const modeName = withRole(device, "mode")?.name ?? "";
    const wantedMode = modeName in owed ? tryParse(device, modeName, result[modeName] ?? "")?.value : undefined;
    const mode = String(wantedMode ?? device.state[modeName]);
    const isPointless = (name: string): boolean =>
      (named(device, name)?.blockedInModes?.includes(mode) ?? false) &&
      tryParse(device, name, result[name] ?? "")?.value !== false;
    this.#record.owed = without(owed, Object.keys(owed).filter(isPointless));
  }

  #dropLate(): void {
    const wallMs = this.#context.clock.wallMs();
    const late = Object.entries(this.#record.owed).filter(([, { dropAfterMs = Infinity }]) => wallMs > dropAfterMs);
    const names = late.map(([name]) => name);
    if (names.length > 0) this.#host.onGivenUp(names, "It is over 30 minutes late, so the device is not switched on.");
  }

  #mustRest(values: Values): boolean {
    const { clock } = this.#context;
    const { offAtMs = -Infinity, owed } = this.#record;
    const origin = owed[withRole(this.#device, "power")?.name ?? ""]?.origin ?? "";
    const leftMs = offAtMs + COMPRESSOR_REST_MS - clock.wallMs();
    // More than the whole rest is left only if the clock was set back.
    const isResting = leftMs > 0 && leftMs <= COMPRESSOR_REST_MS;
    if (!isResting || !RESTING_ORIGINS.includes(origin) || powerIn(this.#device, values) !== true) return false;
    this.#restUntilMs = clock.nowMs() + leftMs;
    return true;
  }

  async #send(write: Write): Promise<void> {
    const device = this.#device;
    const names = Object.keys(write.values);
    let error: HvacError | undefined;
    this.#sending = this.#lastWrite = write;
    try {
      await device.set(write.values, { origin: write.cause.origin });
    } catch (thrown) {
      error = asHvacError(thrown);
    }
    this.#sending = undefined;
    const applied = error ? (error.applied ?? []) : names;
    // Whatever has been owed anew meanwhile is another write's business.
    const stillOwed = names.filter((name) => this.#record.owed[name] === write.owed[name]);
    this.#record.owed = without(
      this.#record.owed,
      stillOwed.filter((name) => applied.includes(name)),
    );
    const boost = withRole(device, "boost")?.name ?? "";
    if (applied.includes(boost) && toState(device, write.values)[boost] === true) {
      this.#record.boostAtMs = this.#context.clock.wallMs();
    }
    if (!error) this.#context.onWriteProblem(device.id, undefined);
    else
      this.#noteFailure(
        error,
        stillOwed.filter((name) => !applied.includes(name)),
      );
    this.#host.onWritten();
  }

  #noteFailure(error: HvacError, names: readonly string[]): void {
    if (!BLAMELESS_CODES.includes(error.code)) {
      this.#countFailure(names, mayHaveApplied(error) ? "silences" : "refusals", error.message);
      return;
    }
    // It is marked as tried, so that it waits for the retry and does not go round at once.
    for (const name of names) {
      const owed = this.#record.owed[name];
      if (owed) owed.silences ??= 1;
    }
    this.#retryAtMs = this.#device.available ? this.#context.clock.nowMs() + RETRY_MS : -Infinity;
  }

  #countFailure(names: readonly string[], kind: "refusals" | "silences", message: string): void {
    if (names.length === 0) return;
    this.#retryAtMs = this.#context.clock.nowMs() + RETRY_MS;
    const limit = kind === "refusals" ? MAX_REFUSALS : MAX_SILENCES;
    const lost = names.filter((name) => {
      const owed = this.#record.owed[name];
      return owed !== undefined && (owed[kind] = (owed[kind] ?? 0) + 1) >= limit;
    });
    const reason = this.#record.owed[lost[0] ?? ""]?.reason;
    if (reason === undefined) return;
    this.#context.onWriteProblem(this.#device.id, `${this.#device.name} did not follow ${reason}. ${message}`);
    this.#host.onGivenUp(lost, `The hub gave up after ${limit} tries. ${message}`);
  }
}
