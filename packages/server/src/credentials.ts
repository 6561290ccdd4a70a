import { createHmac, scryptSync, timingSafeEqual } from "node:crypto";
import type { Clock } from "@hvac/core";
import { parseCookie, stringifySetCookie } from "cookie";
import type { FastifyReply, FastifyRequest } from "fastify";
import { digest, guessLimit, type GuessLimit } from "./guesses.js";
import { LIMITS } from "./limits.js";
import type { Settings } from "./options.js";
import { pageAddress } from "./page-address.js";
import { Problem } from "./problems.js";

export const unauthorized = (detail: string): Problem =>
  new Problem(401, "UNAUTHORIZED", detail, { "www-authenticate": 'Bearer realm="hvac"' });

const isSame = (a: string, b: string): boolean => timingSafeEqual(digest(a), digest(b));

/**
 * The name holds the port, because browsers share cookies between the ports of a host, which may run two hubs.
 * It is the port in the request, as Docker may map that to another one than the hub listens on.
 */
const cookieName = ({ port }: FastifyRequest): string => (port ? `hvac-session-${port}` : "hvac-session");

/** Keeps the cookie from the other programs behind a proxy that serves the hub under a sub-path. */
function cookiePath(request: FastifyRequest): string | undefined {
  const prefix = request.headers["x-forwarded-prefix"] ?? request.headers["x-ingress-path"];
  if (typeof prefix === "string" && /^(\/[\w.~%-]+)+\/?$/.test(prefix)) return prefix.replace(/\/?$/, "/");
  // With no path, the browser keeps the cookie to the folder that it asked, PREFIX/api. Naming the page's folder
  // instead would go wrong behind a proxy that puts its prefix before a cookie's path.
  const isUnderPrefix = pageAddress(request)?.pathname.includes("/", 1);
  return isUnderPrefix ? undefined : "/";
}

function setCookie(reply: FastifyReply, value: string, lifeMs: number, path: string | undefined): void {
  const { request } = reply;
  const cookie = stringifySetCookie(cookieName(request), value, {
    maxAge: lifeMs / 1000,
    path,
    httpOnly: true,
    sameSite: "strict",
    secure: request.headers.origin?.startsWith("https:"),
  });
  void reply.header("set-cookie", cookie);
}

/** The token, and the cookie that stands in for it: an expiry time signed with the token, so nothing is stored. */
export class Credentials {
  readonly #token: string;
  readonly #clock: Clock;
  readonly #judge: GuessLimit;
  #key: Buffer | undefined;

  constructor(token: string, settings: Settings) {
    this.#token = token;
    this.#clock = settings.clock;
    this.#judge = guessLimit(settings);
  }

  /** Whether a request has the token or a good cookie. Throws for a wrong token, or after too many. */
  admit(request: FastifyRequest, reply: FastifyReply): boolean {
    const { authorization = "", cookie = "" } = request.headers;
    const token = /^bearer +(.+)$/i.exec(authorization)?.[1];
    if (token !== undefined) {
      this.#checkToken(request, token);
      return true;
    }
    const given = parseCookie(cookie)[cookieName(request)];
    if (!given) return false;
    const endMs = parseInt(given, 10);
    // A cookie can be made from a guess at the token, so a wrong one counts as a guess.
    if (endMs > this.#clock.wallMs() && this.#judge(request.ip, given, isSame(given, this.#sign(endMs)))) return true;
    setCookie(reply, "", 0, cookiePath(request));
    return false;
  }

  signIn(reply: FastifyReply, token: string): void {
    this.#checkToken(reply.request, token);
    const value = this.#sign(Math.floor(this.#clock.wallMs()) + LIMITS.sessionMs);
    setCookie(reply, value, LIMITS.sessionMs, cookiePath(reply.request));
  }

  signOut(reply: FastifyReply): void {
    // The browser may hold a cookie from before the proxy named its prefix, which would keep it signed in.
    const paths = cookiePath(reply.request) === "/" ? ["/"] : [cookiePath(reply.request), undefined, "/"];
    for (const path of new Set(paths)) setCookie(reply, "", 0, path);
  }

  #checkToken({ ip }: FastifyRequest, given: string): void {
    if (!this.#judge(ip, given, isSame(given, this.#token))) throw unauthorized("That is not this hub's token.");
  }

  #sign(endMs: number): string {
    // scrypt is slow on purpose. Browsers send the cookie to every other server on this host too, and such a
    // server could try tokens against the signature.
    this.#key ??= scryptSync(this.#token, "hvac session", 32);
    return `${endMs}.${createHmac("sha256", this.#key).update(String(endMs)).digest("base64url")}`;
  }
}
