import { randomBytes } from "node:crypto";
import type { Clock } from "@hvac/core";
import type { Memory } from "@hvac/hub";
import { z } from "zod";
import { LIMITS } from "./limits.js";
import type { Settings } from "./options.js";

/** The id under which the store keeps the hub's own values. No device can have it. */
const HUB_ITSELF = "";
const KEY = "sessions";
/** A use is written down at most this often, to spare an SD card. */
const USE_STEP_MS = 3_600_000;

const sessionSchema = z.object({
  id: z.string(),
  /** A digest of the secret in its cookie. */
  hash: z.string(),
  name: z.string(),
  signedInWith: z.enum(["code", "token"]),
  signedInMs: z.number(),
  usedMs: z.number(),
  /** When its newest cookie expires. */
  endMs: z.number(),
});

const storedSchema = z.object({
  tokenMark: z.string(),
  open: z.array(sessionSchema),
  ended: z.array(sessionSchema.pick({ hash: true, endMs: true })),
});

/** One phone or browser that is signed in. */
export type Session = z.infer<typeof sessionSchema>;

/** Who is signed in. The list is kept in the hub's memory, if it has one. */
export class Sessions {
  readonly #clock: Clock;
  readonly #memory: Memory | undefined;
  readonly #tokenMark: () => string;
  readonly #watchers = new Set<{ session: Session; onEnd: () => void }>();
  #open: Session[] = [];
  /** Sessions that were signed out, until their cookies expire. */
  #ended: Pick<Session, "hash" | "endMs">[] = [];

  /** `tokenMark` gives a value that changes with the token. Sessions stored under another one are dropped. */
  constructor({ clock, memory }: Settings, tokenMark: () => string) {
    this.#clock = clock;
    this.#memory = memory;
    this.#tokenMark = tokenMark;
    const stored = storedSchema.safeParse(memory?.get(HUB_ITSELF, KEY)).data;
    if (stored && stored.tokenMark === tokenMark()) [this.#open, this.#ended] = [stored.open, stored.ended];
    else if (stored) this.#save();
  }

  /** Whether the list outlasts a restart. */
  get isKept(): boolean {
    return this.#memory !== undefined;
  }

  /** The oldest first. */
  get all(): Session[] {
    return this.#open.filter(({ endMs }) => endMs > this.#clock.wallMs());
  }

  find(hash: string): Session | undefined {
    return this.#open.find((session) => session.hash === hash);
  }

  hasEnded(hash: string): boolean {
    return this.#ended.some((session) => session.hash === hash);
  }

  add(given: Pick<Session, "hash" | "name" | "signedInWith" | "endMs">): Session {
    this.#makeRoom();
    const nowMs = this.#clock.wallMs();
    const session = { ...given, id: randomBytes(4).toString("hex"), signedInMs: nowMs, usedMs: nowMs };
    this.#open.push(session);
    this.#save();
    return session;
  }

  noteUse(session: Session): void {
    const [beforeMs, nowMs] = [session.usedMs, this.#clock.wallMs()];
    session.usedMs = nowMs;
    if (Math.floor(beforeMs / USE_STEP_MS) !== Math.floor(nowMs / USE_STEP_MS)) this.#save();
  }

  prolong(session: Session, endMs: number): void {
    session.endMs = Math.max(session.endMs, endMs);
    this.#save();
  }

  end(session: Session): void {
    this.#open = this.#open.filter((other) => other !== session);
    this.#ended = [...this.#ended, { hash: session.hash, endMs: session.endMs }].slice(-LIMITS.endedSessions);
    this.#save();
    for (const watcher of this.#watchers) if (watcher.session === session) watcher.onEnd();
  }

  /** Calls `onEnd` when the session is signed out, until the returned function is called. */
  watch(session: Session, onEnd: () => void): () => void {
    const watcher = { session, onEnd };
    this.#watchers.add(watcher);
    return () => void this.#watchers.delete(watcher);
  }

  /** Paired phones go last, so that a script that signs in at every run cannot push them out. */
  #makeRoom(): void {
    const { all } = this;
    if (all.length < LIMITS.sessions) return;
    const rank = ({ signedInWith }: Session): number => (signedInWith === "code" ? 1 : 0);
    const [idlest] = all.sort((a, b) => rank(a) - rank(b) || a.usedMs - b.usedMs);
    if (idlest) this.end(idlest);
  }

  #save(): void {
    this.#open = this.all;
    this.#ended = this.#ended.filter(({ endMs }) => endMs > this.#clock.wallMs());
    this.#memory?.set(HUB_ITSELF, KEY, { tokenMark: this.#tokenMark(), open: this.#open, ended: this.#ended });
  }
}
