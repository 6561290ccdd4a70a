import { createHmac, randomBytes, scryptSync, timingSafeEqual } from "node:crypto";
import type { Clock } from "@hvac/core";
import type { FastifyReply, FastifyRequest } from "fastify";
import { browserName } from "./browser-name.js";
import { cookieOf, cookiePath, setCookie } from "./cookie.js";
import { digest, guessLimit, type GuessLimit } from "./guesses.js";
import { LIMITS } from "./limits.js";
import type { Settings } from "./options.js";
import { PairingCodes } from "./pairing-codes.js";
import { Problem } from "./problems.js";
import { Sessions, type Session } from "./sessions.js";

export const unauthorized = (detail: string): Problem =>
  new Problem(401, "UNAUTHORIZED", detail, { "www-authenticate": 'Bearer realm="hvac"' });

const isSame = (a: string, b: string): boolean => timingSafeEqual(digest(a), digest(b));
const hashOf = (secret: string): string => digest(secret).toString("base64url");

const RENEW_AFTER_MS = 86_400_000;
/**
 * The page calls these on opening and every 15 s, and names its own address. Behind a proxy, a cookie given in answer
 * to another request, such as a download, could get the wrong path.
 */
const RENEWING_ROUTES = ["/api/session", "/api/hub"];

const CODE_REFUSALS = {
  used: "That code has been used already. Each code works once, so ask for a new one.",
  expired: `That code has expired. A code lasts ${LIMITS.pairingMs / 60_000} minutes, so ask for a new one.`,
  unknown: "The hub does not know that code. Check it for a typing mistake, or ask for a new one.",
};

/** What a cookie with a good signature says. */
interface Cookie {
  readonly endMs: number;
  readonly secret: string;
  /** Release 0.1.0 gave cookies with no secret of their own, and stored nothing about them. */
  readonly isOldForm: boolean;
}

/**
 * The token, and what stands in for it: pairing codes, and cookies. A cookie is `END.SECRET.SIGNATURE`: its expiry
 * time and its session's secret, signed with the token.
 */
export class Credentials {
  readonly sessions: Sessions;
  readonly codes: PairingCodes;
  readonly #token: string;
  readonly #clock: Clock;
  readonly #judge: GuessLimit;
  readonly #admitted = new WeakMap<FastifyRequest, Session>();
  #key: Buffer | undefined;

  constructor(token: string, settings: Settings) {
    this.#token = token;
    this.#clock = settings.clock;
    this.#judge = guessLimit(settings);
    this.sessions = new Sessions(settings, () => this.#signature("token mark"));
    this.codes = new PairingCodes(settings.clock, this.sessions);
  }

  /** Whether a request has the token or a good cookie. Throws for a wrong token, or after too many. */
  admit(request: FastifyRequest, reply: FastifyReply): boolean {
    const token = /^bearer +(.+)$/i.exec(request.headers.authorization ?? "")?.[1];
    if (token !== undefined) {
      this.#checkToken(request, token);
      return true;
    }
    const given = cookieOf(request);
    if (!given) return false;
    const cookie = this.#verify(given);
    // A cookie can be made from a guess at the token, so a wrong one counts as a guess.
    if (parseInt(given, 10) > this.#clock.wallMs()) this.#judge(request.ip, given, cookie !== undefined);
    const session = cookie && this.#sessionFor(request, cookie);
    if (!session) {
      setCookie(reply, "", 0, cookiePath(request));
      return false;
    }
    this.#admitted.set(request, session);
    this.sessions.noteUse(session);
    const isDue = cookie.isOldForm || this.#newEndMs() - cookie.endMs >= RENEW_AFTER_MS;
    if (isDue && RENEWING_ROUTES.includes(request.routeOptions.url ?? ""))
      this.sessions.prolong(session, this.#giveCookie(reply, cookie.secret));
    return true;
  }

  /** The session whose cookie let this request in. */
  sessionOf(request: FastifyRequest): Session | undefined {
    return this.#admitted.get(request);
  }

  signIn(reply: FastifyReply, token: string): void {
    this.#checkToken(reply.request, token);
    this.#startSession(reply, "token");
  }

  /** Spends a pairing code. A wrong one counts as a wrong token does. */
  pair(reply: FastifyReply, typed: string): void {
    const pairing = this.codes.find(typed);
    this.#judge(reply.request.ip, typed, pairing !== undefined);
    if (!pairing) throw unauthorized(CODE_REFUSALS.unknown);
    const state = this.codes.stateOf(pairing);
    if (state !== "open") throw unauthorized(CODE_REFUSALS[state]);
    pairing.isUsed = true;
    this.#startSession(reply, "code", pairing.name);
  }

  signOut(reply: FastifyReply): void {
    this.#endSession(reply.request);
    // The browser may hold a cookie from before the proxy named its prefix, which would keep it signed in.
    const paths = cookiePath(reply.request) === "/" ? ["/"] : [cookiePath(reply.request), undefined, "/"];
    for (const path of new Set(paths)) setCookie(reply, "", 0, path);
  }

  #startSession(reply: FastifyReply, signedInWith: Session["signedInWith"], name = browserName(reply.request)): void {
    // The new cookie takes the place of any that the browser has, whose session would linger in the list.
    this.#endSession(reply.request);
    const secret = randomBytes(24).toString("base64url");
    this.sessions.add({ hash: hashOf(secret), name, signedInWith, endMs: this.#giveCookie(reply, secret) });
  }

  #endSession(request: FastifyRequest): void {
    const cookie = this.#verify(cookieOf(request) ?? "");
    const session = cookie && this.#sessionFor(request, cookie);
    if (session) this.sessions.end(session);
  }

  #sessionFor(request: FastifyRequest, { secret, endMs, isOldForm }: Cookie): Session | undefined {
    const hash = hashOf(secret);
    const known = this.sessions.find(hash);
    if (known || this.sessions.hasEnded(hash)) return known;
    // Where nothing could have been stored about a cookie, its signature is enough, and it joins the list now.
    if (!isOldForm && this.sessions.isKept) return undefined;
    return this.sessions.add({ hash, name: browserName(request), signedInWith: "token", endMs });
  }

  #verify(given: string): Cookie | undefined {
    const [, signed = "", end, secret, signature = ""] = /^((\d+)(?:\.([\w-]+))?)\.([\w-]+)$/.exec(given) ?? [];
    const endMs = Number(end);
    if (!(endMs > this.#clock.wallMs()) || !isSame(signature, this.#signature(signed))) return undefined;
    return { endMs, secret: secret ?? this.#signature(`secret of ${signed}`), isOldForm: secret === undefined };
  }

  #newEndMs(): number {
    return Math.floor(this.#clock.wallMs()) + LIMITS.sessionMs;
  }

  /** Gives the time at which the cookie expires. */
  #giveCookie(reply: FastifyReply, secret: string): number {
    const endMs = this.#newEndMs();
    const signed = `${endMs}.${secret}`;
    setCookie(reply, `${signed}.${this.#signature(signed)}`, LIMITS.sessionMs, cookiePath(reply.request));
    return endMs;
  }

  #checkToken({ ip }: FastifyRequest, given: string): void {
    if (!this.#judge(ip, given, isSame(given, this.#token))) throw unauthorized("That is not this hub's token.");
  }

  #signature(text: string): string {
    // scrypt is slow on purpose. Browsers send the cookie to every other server on this host too, and such a
    // server could try tokens against the signature.
    this.#key ??= scryptSync(this.#token, "hvac session", 32);
    return createHmac("sha256", this.#key).update(text).digest("base64url");
  }
}
