import { isExpired, type Timer } from "@hvac/core";
import { ACK, BROADCAST, encodeFrame, FrameDecoder, isBroadcast } from "@hvac/gea2-framing";
import type { DiscardReason, FrameEvent, Packet } from "@hvac/gea2-framing";
import type { Settings } from "./options.js";
import { SpeedProof } from "./speed-proof.js";

/** A frame that waits for the bus. */
export interface Outgoing {
  readonly packet: Packet;
  /** The earliest time to send it. Asked afresh whenever bytes arrive. */
  readonly notBeforeMs: () => number;
  /** It is neither sent nor resent after this time. */
  readonly sendByMs?: number | undefined;
  /** Called for each resend too. */
  readonly onSent: () => void;
  /** Its echo came back intact. */
  readonly onEcho?: () => void;
  /** The bus never became free, the stream was closed, or `sendByMs` passed. */
  readonly onUnsent?: () => void;
}

export interface LinkHandlers {
  /** A valid frame from another node, to us or to 0xFF. */
  readonly onPacket: (packet: Packet) => void;
  readonly onDiscarded: () => void;
}

interface Entry extends Outgoing {
  readonly wire: Uint8Array;
  readonly addedMs: number;
  giveUpMs: number;
  collisions: number;
  echoDueMs?: number;
}

const BYTE_MS = 10_000 / 19_200;
const COLLISION_RESENDS = 2;
const BACKOFF_SPREAD_MS = 32;
/** How long a frame holds out for the silence that allows for latency, which a crowded bus never has. */
const PATIENCE_MS = 200;

/**
 * GEA2's rules for sharing the wire. A board follows them byte by byte, but we get bytes late and in batches. So this
 * waits for silence, writes a whole frame, and checks its echo afterwards for a collision. It ACKs frames at once.
 * It does not resend a frame for want of an ACK, because we see ACKs too late to judge by them.
 */
export class Link {
  readonly counts = { collisions: 0, damagedFrames: 0, noiseBytes: 0, acks: 0 };
  readonly speed: SpeedProof;
  readonly #settings: Settings;
  readonly #handlers: LinkHandlers;
  readonly #decoder = new FrameDecoder();
  #outbox: Entry[] = [];
  #lastSent: Entry | undefined;
  #timer: Timer | undefined;
  #lastReceivedMs = 0;
  #quietSinceMs = 0;
  #backoffUntilMs = -Infinity;
  #echoSeen = false;
  #peerAckIsNext = false;
  #receiving = false;

  constructor(settings: Settings, handlers: LinkHandlers) {
    this.#settings = settings;
    this.#handlers = handlers;
    this.speed = new SpeedProof(settings.clock);
    this.reset();
  }

  get echoes(): boolean {
    return this.#settings.echo === "on" || (this.#settings.echo === "auto" && this.#echoSeen);
  }

  /** Returns a function that withdraws the frame. */
  send(outgoing: Outgoing): () => void {
    const addedMs = this.#settings.clock.nowMs();
    const entry = {
      ...outgoing,
      wire: encodeFrame(outgoing.packet),
      addedMs,
      giveUpMs: this.#giveUpMs(),
      collisions: 0,
    };
    this.#outbox.push(entry);
    this.#advance(entry);
    return () => {
      this.#remove(entry);
      this.#schedule();
    };
  }

  /** Forgets all that was waiting or known: the line may come back with another adapter on it. */
  reset(): void {
    this.#timer?.cancel();
    this.#outbox = [];
    this.#lastSent = undefined;
    this.#decoder.reset();
    this.speed.revoke();
    this.#echoSeen = this.#peerAckIsNext = false;
    this.listenFirst();
  }

  /** A line that has just opened may be in the middle of somebody's frame. */
  listenFirst(): void {
    this.#quietSinceMs = this.#settings.clock.nowMs();
    this.#schedule();
  }

  receive(bytes: Uint8Array): void {
    this.#dropStaleFrame();
    this.#quietSinceMs = this.#lastReceivedMs = this.#settings.clock.nowMs();
    const events = this.#decoder.push(bytes);
    this.speed.nextReceived(events[0]?.type === "ack");
    // Send only ACKs until all these bytes are handled, as a later frame among them may be a reason to wait.
    this.#receiving = true;
    try {
      for (const event of events) this.#handle(event);
    } finally {
      this.#receiving = false;
    }
    this.#advance();
  }

  #handle(event: FrameEvent): void {
    // Our own ACKs echo too, so only the one straight after our frame is the addressee's.
    if (event.type === "ack" && this.#peerAckIsNext) this.counts.acks++;
    this.#peerAckIsNext = false;
    if (event.type === "discarded") this.#discard(event.reason, event.byteCount);
    if (event.type !== "packet") return;
    const { packet } = event;
    const { address, stream } = this.#settings;
    if (packet.src === address) return this.#takeEcho(packet);
    if (packet.dst === address) {
      stream.write(Uint8Array.of(ACK));
      this.speed.ackSent();
    } else if (packet.dst !== BROADCAST) return;
    this.#handlers.onPacket(packet);
  }

  #takeEcho({ dst, payload }: Packet): void {
    const entry = this.#lastSent;
    if (entry?.packet.dst !== dst || entry.packet.payload.join() !== payload.join()) return;
    this.#lastSent = undefined;
    this.#echoSeen = true;
    this.#peerAckIsNext = !isBroadcast(dst);
    // The echo may be so late that we had assumed a collision. The frame did get through, so it is not resent.
    this.#remove(entry);
    entry.onEcho?.();
  }

  #discard(reason: DiscardReason | "timeout", byteCount: number): void {
    if (reason === "noise") this.counts.noiseBytes += byteCount;
    else {
      this.counts.damagedFrames++;
      this.#settings.logger.debug(`GEA2 RX: dropped a damaged frame (${reason})`);
    }
    this.#handlers.onDiscarded();
  }

  #dropStaleFrame(): void {
    const { clock, partialFrameMs } = this.#settings;
    if (!this.#decoder.inFrame || clock.nowMs() < this.#lastReceivedMs + partialFrameMs) return;
    this.#decoder.reset();
    this.#discard("timeout", 0);
  }

  /**
   * Does what is due for the first frame in the outbox, and sets the timer for what is due next.
   * Giving up on `justAdded` is left to the timer, since its sender must not hear of that from inside `send`.
   */
  #advance(justAdded?: Entry): void {
    const [entry] = this.#outbox;
    const nowMs = this.#settings.clock.nowMs();
    if (entry && !this.#receiving) {
      this.#dropStaleFrame();
      const maySend = this.#settings.stream.isOpen && !isExpired(this.#settings.clock, entry.sendByMs);
      if (entry.echoDueMs !== undefined) {
        if (nowMs >= entry.echoDueMs) this.#collide(entry);
      } else if (maySend && nowMs >= this.#freeAtMs(entry)) this.#transmit(entry);
      else if (entry !== justAdded && (!maySend || nowMs >= entry.giveUpMs)) {
        this.#remove(entry);
        entry.onUnsent?.();
      }
    }
    this.#schedule();
  }

  #schedule(): void {
    const { clock } = this.#settings;
    const [entry] = this.#outbox;
    this.#timer?.cancel();
    if (!entry) return;
    const dueMs = entry.echoDueMs ?? Math.min(this.#freeAtMs(entry), entry.giveUpMs);
    // Wait at least a microsecond. Otherwise a rounding error could set zero-length timers for ever on a fake clock.
    this.#timer = clock.after(Math.max(dueMs - clock.nowMs(), 1e-3), () => this.#advance());
  }

  #freeAtMs(entry: Entry): number {
    const { idleMs, fastIdleMs, boardIdleMs, partialFrameMs } = this.#settings;
    const readyMs = Math.max(entry.addedMs, this.#backoffUntilMs, entry.notBeforeMs());
    const safeMs = this.#quietSinceMs + (this.speed.isFast ? fastIdleMs : idleMs);
    // A board's own idle time risks a collision with bytes that we have not seen yet, but the echo would show that.
    const impatientMs = Math.max(this.#quietSinceMs + boardIdleMs, readyMs + idleMs + PATIENCE_MS);
    return Math.max(
      Math.min(safeMs, impatientMs),
      this.#decoder.inFrame ? this.#lastReceivedMs + partialFrameMs : -Infinity,
      readyMs,
    );
  }

  #giveUpMs(): number {
    const { clock, settleMs, idleMs, busyTimeoutMs } = this.#settings;
    // `busyTimeoutMs` is for a bus that others keep busy, so it starts after the waits that we impose on ourselves.
    return Math.max(clock.nowMs() + Math.max(settleMs, idleMs), this.#backoffUntilMs) + busyTimeoutMs;
  }

  #transmit(entry: Entry): void {
    const { clock, stream, echoTimeoutMs } = this.#settings;
    this.#quietSinceMs = clock.nowMs() + entry.wire.length * BYTE_MS;
    this.#lastSent = entry;
    if (this.echoes) entry.echoDueMs = this.#quietSinceMs + echoTimeoutMs;
    else this.#remove(entry);
    entry.onSent();
    stream.write(entry.wire);
  }

  #collide(entry: Entry): void {
    const { clock, backoffMs, random, logger } = this.#settings;
    this.counts.collisions++;
    logger.debug("GEA2 TX: no intact echo, backing off");
    this.#backoffUntilMs = clock.nowMs() + backoffMs + Math.floor(random() * BACKOFF_SPREAD_MS);
    entry.echoDueMs = undefined;
    entry.giveUpMs = this.#giveUpMs();
    if (++entry.collisions > COLLISION_RESENDS) this.#remove(entry);
  }

  #remove(entry: Entry): void {
    this.#outbox = this.#outbox.filter((other) => other !== entry);
  }
}
