import { checkOptions, Emitter, silentLogger, systemClock, type HvacError, type LinkStats } from "@hvac/core";
import { readIdentity } from "../erds/index.js";
import { anotherAppliance } from "./failures.js";
import type { CommonSettings, Followed, Follower, FollowerEvents } from "./follower.js";
import { geOptionsSchema } from "./options-schema.js";
import type { GePhase } from "./phases.js";
import { SourceBoard } from "./source-board.js";
import type { ErdSource, GeSourceOptions } from "./source.js";

const optionsSchema = geOptionsSchema.pick({ serial: true, deviceId: true, allowDangerousWrites: true });

/** Uses an `ErdSource` for as long as it is available and gives the wanted appliance. */
export class SourceFollower extends Emitter<FollowerEvents> implements Follower {
  readonly settings: CommonSettings;
  phase: GePhase = "idle";
  lock: (Followed & { readonly board: SourceBoard }) | undefined;
  lastError: HvacError | undefined;
  readonly #source: ErdSource;
  readonly #wantedSerial: () => string | undefined;
  #firstSerial: string | undefined;

  constructor({ source, pin, keepToFirst, clock = systemClock, logger = silentLogger, ...rest }: GeSourceOptions) {
    super(logger);
    const { serial, ...options } = checkOptions(optionsSchema, rest, []);
    this.#source = source;
    this.#wantedSerial = () => serial ?? pin?.() ?? (keepToFirst ? this.#firstSerial : undefined);
    this.settings = {
      ...options,
      clock,
      logger,
      stream: source,
      get protocol() {
        return source.protocol;
      },
    };
  }

  get stats(): LinkStats {
    return this.#source.stats;
  }

  get #isRunning(): boolean {
    return this.phase !== "idle" && this.phase !== "closed";
  }

  start(): void {
    if (this.phase !== "idle") return;
    this.#enter("opening");
    // A listener may have closed the appliance.
    if (!this.#isRunning) return;
    this.#source.start({
      onValue: (erd, data) => {
        this.#follow();
        if (this.lock) this.emit("erd", erd, data);
      },
      onChange: () => this.#follow(),
      onFailure: (error) => this.#fail(error),
    });
    this.#follow();
  }

  end(signal: "stop" | "close"): Promise<void> {
    if (this.#isRunning) this.#source.stop();
    if (this.phase !== "closed") this.#enter(signal === "close" ? "closed" : "idle");
    return Promise.resolve();
  }

  #follow(): void {
    if (!this.#isRunning) return;
    if (!this.#source.available) return this.#enter("opening");
    const { serial } = readIdentity(this.#source.values);
    const wanted = this.#wantedSerial();
    if (wanted !== undefined && serial !== wanted) {
      const error = anotherAppliance(this.settings, wanted, serial);
      if (error.message !== this.lastError?.message) this.#fail(error);
      return;
    }
    this.#firstSerial ??= serial ?? undefined;
    const isNew = !this.lock;
    const { board } = (this.lock ??= {
      board: new SourceBoard(this.#source, this.settings),
      usable: true,
      listed: true,
    });
    board.takeValues();
    this.lastError = undefined;
    this.#enter("subscribe");
    if (isNew) for (const [erd, data] of [...board.values]) this.emit("erd", erd, data);
  }

  #fail(error: HvacError): void {
    if (!this.#isRunning) return;
    if (error.message !== this.lastError?.message) this.settings.logger.warn(error.message);
    this.lastError = error;
    this.#enter("opening");
    this.emit("failure", error);
  }

  #enter(phase: GePhase): void {
    if (phase !== "subscribe") {
      this.lock?.board.release();
      this.lock = undefined;
    }
    if (phase !== this.phase) this.emit("phase", (this.phase = phase));
    this.emit("update");
  }
}
