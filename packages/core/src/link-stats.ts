/** How a link has been doing. A request counts once, however often it was resent. */
export interface LinkStats {
  requests: number;
  /** Requests that got no answer. */
  failures: number;
  resends: number;
  /** Damaged or foreign input that was dropped. */
  discarded: number;
  /** The answered share of the last 100 requests, from 0 to 1; `null` before the first. */
  successRate: number | null;
  /** Over the answered ones among the last 100 requests. */
  responseMs: { median: number; p95: number; max: number } | null;
}

const WINDOW = 100;
const UNANSWERED = -1;

/** Counts requests and their outcomes to give `LinkStats`. Its memory does not grow with their number. */
export class LinkMeter {
  readonly #recentMs: number[] = [];
  #requests = 0;
  #failures = 0;
  #resends = 0;
  #discarded = 0;

  answered(responseMs: number): void {
    this.#recentMs[this.#requests++ % WINDOW] = responseMs;
  }

  failed(): void {
    this.#failures++;
    this.#recentMs[this.#requests++ % WINDOW] = UNANSWERED;
  }

  resent(): void {
    this.#resends++;
  }

  discarded(): void {
    this.#discarded++;
  }

  get stats(): LinkStats {
    const sortedMs = this.#recentMs.filter((ms) => ms !== UNANSWERED).sort((a, b) => a - b);
    const at = (share: number): number => Math.round((sortedMs[Math.ceil(share * sortedMs.length) - 1] ?? 0) * 10) / 10;
    return {
      requests: this.#requests,
      failures: this.#failures,
      resends: this.#resends,
      discarded: this.#discarded,
      successRate: this.#requests ? sortedMs.length / this.#recentMs.length : null,
      responseMs: sortedMs.length ? { median: at(0.5), p95: at(0.95), max: at(1) } : null,
    };
  }
}
