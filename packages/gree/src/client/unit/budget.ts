import type { Settings } from "../options.js";

/** Why a command must wait. */
export interface Hold {
  /** On the scale of `Clock.nowMs()`. */
  readonly untilMs: number;
  /** Completes the sentence "It waits because ...". */
  readonly reason: string;
}

/**
 * Paces commands, because units may ignore rapid ones. Half the budget may go at once, and the other half is spread
 * over the window. If all of it could go at once, the next command would have to wait for a whole window.
 */
export class Budget {
  readonly #settings: Settings;
  readonly #burst: number;
  readonly #refillMs: number;
  /** When a whole burst may go again. */
  #fullAtMs = -Infinity;
  #modeChangedAtMs = -Infinity;

  constructor(settings: Settings) {
    const { commandBudget, commandWindowMs } = settings;
    this.#settings = settings;
    this.#burst = Math.ceil(commandBudget / 2);
    this.#refillMs = Math.ceil(commandWindowMs / Math.max(1, commandBudget - this.#burst));
  }

  /** Call when a command is first sent. Resends do not count. */
  spend(): void {
    this.#fullAtMs = Math.max(this.#fullAtMs, this.#settings.clock.nowMs()) + this.#refillMs;
  }

  /**
   * Call when a command that changes the mode has ended. The spacing counts from then, because its last resend may be
   * the copy that arrived.
   */
  noteModeChange(): void {
    this.#modeChangedAtMs = this.#settings.clock.nowMs();
  }

  /** Why the next command must wait and until when, or `undefined` if it may go now. */
  hold(changesMode: boolean): Hold | undefined {
    const { clock, commandBudget, commandWindowMs, modeSpacingMs } = this.#settings;
    const budgetMs = this.#fullAtMs - (this.#burst - 1) * this.#refillMs;
    const modeMs = changesMode ? this.#modeChangedAtMs + modeSpacingMs : -Infinity;
    const untilMs = Math.max(budgetMs, modeMs);
    if (untilMs <= clock.nowMs()) return undefined;
    const window = commandWindowMs === 60_000 ? "a minute" : `in ${commandWindowMs / 1000} s`;
    const reason =
      budgetMs >= modeMs
        ? `the unit takes only ${commandBudget} ${commandBudget === 1 ? "command" : "commands"} ${window}`
        : `changes of mode must be ${modeSpacingMs / 1000} s apart`;
    return { untilMs, reason };
  }
}
