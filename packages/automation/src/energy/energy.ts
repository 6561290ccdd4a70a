import { setImmediate } from "node:timers/promises";
import { ClosedError, InputError, quote, type Clock } from "@hvac/core";
import type { Hub, Store } from "@hvac/hub";
import { isZone } from "../control/products.js";
import { DAY_MS } from "../calendar/zone.js";
import type { HouseTime } from "../house-time.js";
import type { Plan } from "../plan.js";
import { WH } from "./day-row.js";
import { Ledger } from "./ledger.js";
import { bookRunning } from "./meter.js";
import { periodsOf, type Pricing } from "./periods.js";
import { Recorder } from "./recorder.js";
import type { DeviceEnergy, EnergyQuery, EnergyReport } from "./report.js";
import { sumDevice } from "./sums.js";
import { adoptTariff } from "./tariff-history.js";

/** A stretch of a device's past, in Unix milliseconds. What is left out stays as no data. */
export interface PastUse {
  readonly fromMs: number;
  readonly toMs: number;
  /** The energy used, which is shared evenly over the stretch. */
  readonly wh?: number | undefined;
  /** Whether it ran, for the whole stretch. */
  readonly running?: boolean | undefined;
  readonly mode?: string | undefined;
}

interface EnergyParts {
  readonly hub: Hub;
  readonly store: Store;
  readonly clock: Clock;
  /** While the clock is not trusted, nothing is booked, since it would land on the wrong day. */
  readonly time?: Pick<HouseTime, "isTrusted" | "latestMs">;
}

const MAX_IMPORTED_SPAN_MS = 366 * DAY_MS;

function checkPastUse({ fromMs, toMs, wh }: PastUse, wallMs: number): void {
  if (!(fromMs >= 0 && fromMs < toMs && toMs <= wallMs && toMs - fromMs <= MAX_IMPORTED_SPAN_MS)) {
    throw new InputError(`${quote(fromMs)} to ${quote(toMs)} is not a stretch of the past, of up to a year.`);
  }
  if (wh !== undefined && !(Number.isFinite(wh) && wh >= 0)) {
    throw new InputError(`The energy used must be 0 Wh or more, not ${quote(wh)}.`);
  }
}

/** The ledger of each device's energy and running time. It is kept for good, whatever history's retention. */
export class Energy {
  readonly #parts: EnergyParts;
  readonly #ledger: Ledger;
  readonly #recorder: Recorder;
  #pricing: Pricing = { timeZone: undefined, eras: [], currency: null };
  #closed = false;

  /** @internal */
  constructor(parts: EnergyParts) {
    this.#parts = parts;
    this.#ledger = new Ledger(parts.store.ledger);
    this.#recorder = new Recorder(parts.hub, this.#ledger, parts.clock, () => parts.time?.isTrusted ?? true);
  }

  /** @internal */
  configure({ tariff, timeZone }: Plan): void {
    const { store, clock, time } = this.#parts;
    // A clock that is behind must not let a new price reach into the past.
    const eras = adoptTariff(store, tariff, timeZone, Math.max(clock.wallMs(), time?.latestMs ?? 0));
    this.#pricing = { timeZone, eras, currency: tariff?.currency ?? null };
  }

  /** Any id is taken, since a removed device keeps its ledger. Rejects with an `InputError` for a bad query. */
  async query(query: EnergyQuery): Promise<EnergyReport> {
    const { hub, clock } = this.#parts;
    const { currency } = this.#pricing;
    const periods = periodsOf(query, this.#pricing, clock.wallMs());
    const present = new Map(hub.devices.map((device) => [device.id, device]));
    const ids = query.device === undefined ? new Set([...present.keys(), ...this.#ledger.deviceIds]) : [query.device];
    const devices: DeviceEnergy[] = [];
    for (const id of ids) {
      // A report on many devices takes a while, and commands must not wait for it.
      if (devices.length > 0) await setImmediate();
      if (this.#closed) throw new ClosedError("The energy ledger");
      this.#recorder.catchUp(id);
      const sums = sumDevice(this.#ledger, id, periods);
      const device = present.get(id);
      const { energy, powerDraw, running, power } = device && !isZone(device) ? device.capabilities.roles : {};
      const metered = sums.metered || (energy ?? powerDraw) !== undefined;
      const hasHours = (running ?? power) !== undefined || sums.hours.some((hours) => hours !== null);
      if (metered || hasHours || id === query.device) devices.push({ ...sums, metered });
    }
    return { by: query.by, currency, periods: periods.names, devices };
  }

  /** Adds to what the ledger holds for a device. If any stretch is wrong, it throws an `InputError` and adds none. */
  importPast(deviceId: string, past: readonly PastUse[]): void {
    if (this.#closed) throw new ClosedError("The energy ledger");
    const wallMs = this.#parts.clock.wallMs();
    for (const use of past) checkPastUse(use, wallMs);
    for (const use of past) {
      if (use.wh !== undefined) this.#ledger.book(deviceId, WH, use, use.wh);
      if (use.running !== undefined) bookRunning(this.#ledger, deviceId, use, use.running, use.mode);
    }
    this.#ledger.save([deviceId]);
  }

  /** @internal */
  close(): void {
    this.#closed = true;
    this.#recorder.close();
  }
}
