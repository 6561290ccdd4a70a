import type { Settings } from "./options.js";

export interface Hold {
  readonly untilMs: number;
  readonly reason: string;
}

/** Units may ignore rapid commands. Times run from a command's end, as a resend may be the copy that arrives. */
export class Budget {
  readonly #settings: Settings;
  readonly #endedAtMs: number[] = [];
  #modeChangedAtMs = -Infinity;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  spend(changedMode: boolean): void {
    const { clock, commandBudget, commandWindowMs } = this.#settings;
    const nowMs = clock.nowMs();
    this.#endedAtMs.push(nowMs);
    while (this.#endedAtMs.length > commandBudget || (this.#endedAtMs[0] ?? nowMs) < nowMs - commandWindowMs) {
      this.#endedAtMs.shift();
    }
    if (changedMode) this.#modeChangedAtMs = nowMs;
  }

  /** Why the next command must wait and until when, or `undefined` if it may go now. */
  hold(changesMode: boolean): Hold | undefined {
    const { clock, commandBudget, commandWindowMs, modeSpacingMs } = this.#settings;
    const budgetMs = (this.#endedAtMs.at(-commandBudget) ?? -Infinity) + commandWindowMs;
    const modeMs = changesMode ? this.#modeChangedAtMs + modeSpacingMs : -Infinity;
    const untilMs = Math.max(budgetMs, modeMs);
    if (untilMs <= clock.nowMs()) return undefined;
    const reason =
      budgetMs >= modeMs
        ? `a unit takes ${commandBudget} commands in ${commandWindowMs / 1000} s`
        : `changes of mode must be ${modeSpacingMs / 1000} s apart`;
    return { untilMs, reason };
  }
}
