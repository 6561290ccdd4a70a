import type { LedgerTable, LedgerUpdate } from "@hvac/hub";
import { QUARTER_MS, QUARTERS_A_DAY, seriesOf, unpack, withBookings, type Booking } from "./day-row.js";

/** About 15 MB, or a hundred days of ten devices. */
const MAX_UNSAVED_BOOKINGS = 200_000;
/** How far back to look for a booking of the same series and quarter. A device books only a few series at once. */
const MERGE_DEPTH = 4;

interface Unsaved {
  readonly bookings: Booking[];
  baseline?: unknown;
}

type Visitor = (series: string, startQuarter: number, amounts: Float64Array) => void;

export interface Span {
  readonly fromMs: number;
  readonly toMs: number;
}

/** Amounts for each device, series and UTC quarter hour. They wait in memory until `save` succeeds. */
export class Ledger {
  readonly #table: LedgerTable;
  readonly #unsaved = new Map<string, Unsaved>();
  #unsavedCount = 0;

  constructor(table: LedgerTable) {
    this.#table = table;
  }

  /** True when the store has failed for so long that nothing more should be booked. */
  get isFull(): boolean {
    return this.#unsavedCount >= MAX_UNSAVED_BOOKINGS;
  }

  get unsavedIds(): string[] {
    return [...this.#unsaved.keys()];
  }

  get deviceIds(): string[] {
    return [...this.#table.deviceIds(), ...this.#unsaved.keys()];
  }

  /** Shares `amount` evenly over a span. With `isWhole`, the shares are whole numbers that still add up to it. */
  book(deviceId: string, series: string, { fromMs, toMs }: Span, amount: number, isWhole = false): void {
    if (fromMs < 0) return;
    let booked = 0;
    let quarter = Math.floor(fromMs / QUARTER_MS);
    for (; (quarter + 1) * QUARTER_MS < toMs; quarter++) {
      const exact = (amount * ((quarter + 1) * QUARTER_MS - fromMs)) / (toMs - fromMs);
      const due = isWhole ? Math.floor(exact) : exact;
      this.#add(deviceId, { series, quarter, amount: due - booked });
      booked = due;
    }
    this.#add(deviceId, { series, quarter, amount: amount - booked });
  }

  baselineOf(deviceId: string): unknown {
    return this.#unsaved.get(deviceId)?.baseline ?? this.#table.baseline(deviceId);
  }

  /** It is saved with the device's bookings, so that after a crash nothing is lost or counted twice. */
  setBaseline(deviceId: string, baseline: unknown): void {
    this.#unsavedOf(deviceId).baseline = baseline;
  }

  /**
   * Gives `visit` what the ledger holds, saved or not, for the UTC days that the quarters from `first` up to `end`
   * touch. It gets the amounts of a run of quarter hours, with NaN for no data, and must not keep that array.
   */
  read(deviceId: string, first: number, end: number, visit: Visitor): void {
    const [firstDay, lastDay] = [Math.floor(first / QUARTERS_A_DAY), Math.floor((end - 1) / QUARTERS_A_DAY)];
    const amounts = new Float64Array(QUARTERS_A_DAY);
    for (const [day, row] of this.#table.days(deviceId, firstDay, lastDay)) {
      for (const [series, packed] of seriesOf(row)) visit(series, day * QUARTERS_A_DAY, unpack(packed, amounts));
    }
    for (const { series, quarter, amount } of this.#unsaved.get(deviceId)?.bookings ?? []) {
      if (quarter >= first && quarter < end) visit(series, quarter, Float64Array.of(amount));
    }
  }

  /** Writes these devices' bookings in one transaction. Gives false if that failed, and they then go on waiting. */
  save(deviceIds: readonly string[]): boolean {
    if (deviceIds.length > 0 && !this.#table.update(deviceIds.map((id) => this.#updateOf(id)))) return false;
    for (const id of deviceIds) {
      this.#unsavedCount -= this.#unsaved.get(id)?.bookings.length ?? 0;
      this.#unsaved.delete(id);
    }
    return true;
  }

  #updateOf(deviceId: string): LedgerUpdate {
    const { bookings = [], baseline } = this.#unsaved.get(deviceId) ?? {};
    const byDay = new Map<number, Booking[]>();
    for (const booking of bookings) {
      const day = Math.floor(booking.quarter / QUARTERS_A_DAY);
      if (!byDay.has(day)) byDay.set(day, []);
      byDay.get(day)?.push(booking);
    }
    const days = new Map([...byDay].map(([day, added]) => [day, (row: unknown) => withBookings(row, added)]));
    return { deviceId, days, baseline };
  }

  #unsavedOf(deviceId: string): Unsaved {
    const unsaved = this.#unsaved.get(deviceId) ?? { bookings: [] };
    this.#unsaved.set(deviceId, unsaved);
    return unsaved;
  }

  #add(deviceId: string, booking: Booking): void {
    const { bookings } = this.#unsavedOf(deviceId);
    const same = bookings
      .slice(-MERGE_DEPTH)
      .find(({ series, quarter }) => series === booking.series && quarter === booking.quarter);
    if (same) {
      same.amount += booking.amount;
      return;
    }
    bookings.push(booking);
    this.#unsavedCount++;
  }
}
