import { probeLists, propertyErds } from "../erds/index.js";
import type { Board } from "./board.js";
import type { GeProgress } from "./phases.js";
import type { Poller } from "./poller.js";

export type { GeProgress };

export type ListName = "common" | "energy" | "specific";

/** Everything worth probing on a board, each ERD in one list. */
function listsFor({ typeCode, settings }: Board): Record<ListName, number[]> {
  const { common, energy, specific } = probeLists(typeCode, { all: settings.allLists });
  const earlier = new Set([...common, ...energy]);
  const rest = new Set([...specific, ...propertyErds(typeCode), ...settings.extraErds]);
  return { common, energy, specific: [...rest].filter((erd) => !earlier.has(erd)) };
}

/** Probes a board's ERDs, each at most once. It never writes, as a write can reset a board. */
export class Discovery {
  readonly #board: Board;
  readonly #probed = new Set<number>();

  constructor(board: Board) {
    this.#board = board;
  }

  async probe(erds: readonly number[], signal: AbortSignal): Promise<void> {
    for (const erd of erds) {
      if (!this.#isKnown(erd)) await this.#board.probe(erd, signal);
      this.#probed.add(erd);
    }
  }

  async probeList(
    name: ListName,
    poller: Poller,
    onProgress: (progress: GeProgress) => void,
    signal: AbortSignal,
  ): Promise<void> {
    const lists = listsFor(this.#board);
    const all = Object.values(lists).flat();
    for (const erd of lists[name]) {
      if (this.#isKnown(erd)) continue;
      await poller.refreshIfDue(signal);
      await this.probe([erd], signal);
      const done = all.filter((each) => this.#isKnown(each)).length;
      onProgress({ done, total: all.length, found: this.#board.values.size });
    }
  }

  #isKnown(erd: number): boolean {
    return this.#probed.has(erd) || this.#board.values.has(erd);
  }
}
