import type { Clock } from "@hvac/core";
import type { Memory } from "@hvac/hub";
import { z } from "zod";
import { HOUSE } from "../house-id.js";

/** If the two clocks part by more than this, the wall clock was set. */
const JUMP_MS = 2000;

const envelope = z.object({ steadyMs: z.number(), wallMs: z.number(), data: z.unknown() });

/**
 * Stored data, with a time scale for the waits in it. That time ignores the wall clock being set, and goes on across
 * a restart by as long as the wall clock says that the hub was down. It never runs backwards.
 */
export class SteadyRecord<Data> {
  /** Change it in place, then call `save`. */
  readonly data: Data;
  readonly #clock: Clock;
  readonly #memory: Memory;
  readonly #key: string;
  readonly #offsetMs: number;
  readonly #emptyJson: string;
  #savedJson: string;
  #savedLeadMs: number;

  /** `schema` must make empty data out of `{}`. That is also what replaces data that cannot be read. */
  constructor(memory: Memory, clock: Clock, key: string, schema: z.ZodType<Data>) {
    const stored = envelope.safeParse(memory.get(HOUSE, key)).data;
    const steadyMs = stored ? stored.steadyMs + Math.max(0, clock.wallMs() - stored.wallMs) : 0;
    this.#clock = clock;
    this.#memory = memory;
    this.#key = key;
    this.#offsetMs = steadyMs - clock.nowMs();
    this.data = schema.safeParse(stored?.data).data ?? schema.parse({});
    this.#emptyJson = JSON.stringify(schema.parse({}));
    this.#savedJson = JSON.stringify(this.data);
    this.#savedLeadMs = stored ? stored.wallMs - stored.steadyMs : clock.wallMs();
  }

  nowMs(): number {
    return Math.round(this.#clock.nowMs() + this.#offsetMs);
  }

  /** Writes only if the data has changed, or the wall clock has been set since it was written. */
  save(): void {
    const json = JSON.stringify(this.data);
    const [steadyMs, wallMs] = [this.nowMs(), this.#clock.wallMs()];
    const hasJumped = Math.abs(wallMs - steadyMs - this.#savedLeadMs) > JUMP_MS;
    if (json === this.#savedJson && (!hasJumped || json === this.#emptyJson)) return;
    this.#savedJson = json;
    this.#savedLeadMs = wallMs - steadyMs;
    this.#memory.set(HOUSE, this.#key, { steadyMs, wallMs, data: this.data });
  }
}
