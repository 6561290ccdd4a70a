import { InputError, LinkMeter, SerialQueue, type LinkStats } from "@hvac/core";
import { Gea2ErdClient } from "@hvac/gea2-erd-client";
import { FrameDecoder } from "@hvac/gea2-framing";
import { Gea3ErdClient } from "@hvac/gea3-erd-client";
import type { ByteStream } from "@hvac/transports";
import type { ErdClient } from "./erd-client.js";
import type { Settings } from "./options.js";

export type { ErdClient };

/** An appliance's entry on a bus, from its construction until it is closed. It keeps others off its address. */
export interface Claim {
  readonly settings: Settings;
  /** The address of the board that it is using now. */
  held: number | undefined;
}

const LINK_OPTIONS = ["ownAddress", "latencyMs", "echo", "timeoutMs", "settleMs"] as const;

/** What all users of one stream share: the ERD client, the addresses and the polling budget. */
export class Bus {
  static readonly #byStream = new WeakMap<ByteStream, Bus>();

  readonly claims = new Set<Claim>();
  /** Adaptive polling leaves the bus alone until then. */
  restUntilMs = 0;
  /** Whether another node has sent a valid frame since the line opened, which proves the protocol and the wiring. */
  hasSeenFrames = false;
  readonly #users = new Set<Settings>();
  readonly #writes = new SerialQueue();
  #dialledAtMs = 0;
  #stopWatching: (() => void)[] = [];
  #link: { client: ErdClient; settings: Settings } | undefined;

  static of({ stream, protocol }: Settings): Bus {
    const bus = Bus.#byStream.get(stream) ?? new Bus();
    Bus.#byStream.set(stream, bus);
    const others = [...bus.#users, ...[...bus.claims].map((claim) => claim.settings)];
    if (others.some((other) => other.protocol !== protocol))
      throw new InputError(`${stream.name} is in use for the other protocol; GEA2 and GEA3 each need their own port.`);
    return bus;
  }

  /** Gives the bus's ERD client. The first to join creates it, so that user's `LINK_OPTIONS` apply to everyone. */
  join(user: Settings): ErdClient {
    const { stream, ownAddress: address, latencyMs, echo, timeoutMs, settleMs, clock, logger, random } = user;
    const common = { stream, address, timeoutMs, clock, logger };
    if (!this.#link) {
      this.#dialledAtMs = clock.nowMs();
      this.#watchForFrames(user);
    }
    const { client, settings } = (this.#link ??= {
      settings: user,
      client:
        user.protocol === "gea2"
          ? new Gea2ErdClient({ ...common, latencyMs, echo, settleMs, random })
          : new Gea3ErdClient(common),
    });
    const ignored = LINK_OPTIONS.filter((name) => user[name] !== undefined && user[name] !== settings[name]);
    if (ignored.length) logger.warn(`Ignoring ${ignored.join(", ")}: the first appliance on ${stream.name} sets that`);
    this.#users.add(user);
    return client;
  }

  /** The last to leave closes the stream. */
  async leave(user: Settings): Promise<void> {
    this.#users.delete(user);
    if (this.#users.size) return;
    this.#link?.client.close();
    this.#link = undefined;
    for (const stop of this.#stopWatching) stop();
    await user.stream.close();
  }

  /**
   * Runs one write at a time, with the reads around it. An unanswered write replaces a TCP connection, which must not
   * happen between another appliance's check of who answers and its write.
   */
  inTurn<T>(write: () => Promise<T>): Promise<T> {
    return this.#writes.run(write);
  }

  /**
   * Has a TCP stream connect afresh, since its connection can be dead and still look open. It does nothing while
   * any appliance on the bus is answering, or if the connection is recent.
   */
  redialIfUnused({ stream, clock, lostMs }: Settings): void {
    const isInUse = [...this.claims].some(({ held }) => held !== undefined);
    if (isInUse || clock.nowMs() - this.#dialledAtMs < lostMs / 2) return;
    this.#dialledAtMs = clock.nowMs();
    stream.discardUnsent();
  }

  /**
   * Whether `claim` may use the board at `address`: no other appliance uses it or is configured for it. If two are
   * configured for the same address, as they are by default, the first to find the board gets it.
   */
  isFree(address: number, claim: Claim): boolean {
    const isOwnChoice = address === claim.settings.address;
    return [...this.claims].every(
      (other) => other === claim || (other.held !== address && (isOwnChoice || other.settings.address !== address)),
    );
  }

  stats(address: number | undefined): LinkStats {
    if (!this.#link) return new LinkMeter().stats;
    const { client } = this.#link;
    // Damaged frames name no sender, so they count for everyone on the bus.
    return address === undefined ? client.stats : { ...client.statsFor(address), discarded: client.stats.discarded };
  }

  #watchForFrames({ stream, ownAddress }: Settings): void {
    const decoder = new FrameDecoder();
    this.hasSeenFrames = false;
    this.#stopWatching = [
      stream.on("down", () => (this.hasSeenFrames = false)),
      stream.on("data", (bytes) => {
        this.hasSeenFrames ||= decoder
          .push(bytes)
          .some((event) => event.type === "packet" && event.packet.src !== ownAddress);
      }),
    ];
  }
}
