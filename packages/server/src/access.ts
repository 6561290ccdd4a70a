import { createHash, timingSafeEqual } from "node:crypto";
import { BlockList, isIP } from "node:net";
import { hostname } from "node:os";
import { quote } from "@hvac/core";
import type { FastifyRequest } from "fastify";
import { LIMITS } from "./limits.js";
import type { ServerOptions, Settings } from "./options.js";
import { Problem } from "./problems.js";
import type { App } from "./routes/support.js";

/** A route's `config` when it answers without the token. A token that is sent is still checked. */
export const OPEN_ROUTE = { isOpen: true };

const MAX_TRACKED_ADDRESSES = 1024;

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

const unbracket = (host: string): string => host.replace(/^\[(.*)\]$/, "$1");

function isLoopback(host: string): boolean {
  const family = isIP(host);
  return family === 0 ? host.toLowerCase() === "localhost" : LOOPBACK.check(host, family === 4 ? "ipv4" : "ipv6");
}

/** Whether these options let in more than this machine, so that `startServer` insists on a token. */
export function needsToken({
  host = "127.0.0.1",
  allowedHosts = [],
}: Pick<ServerOptions, "host" | "allowedHosts">): boolean {
  return !isLoopback(unbracket(host)) || allowedHosts.length > 0;
}

const parseUrl = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);

/** The name or address in `HOST[:PORT]`, spelled as a browser would; empty if there is none. */
function nameIn(authority: string): string {
  if (/[/\\@?#]/.test(authority)) return "";
  return unbracket(parseUrl(`http://${authority}`)?.hostname ?? "").replace(/\.$/, "");
}

/** A page can point a name of its own at the hub (DNS rebinding), but not an IP address or this machine's name. */
function hostCheck({ host, allowedHosts }: Settings): (request: FastifyRequest) => void {
  const isExposed = !isLoopback(host);
  const [machine = ""] = hostname().split(".");
  const ownNames = isExposed ? [host, hostname(), machine, `${machine}.local`] : [];
  const names = new Set([...ownNames, ...allowedHosts].map(nameIn).filter((name) => name !== ""));
  return ({ headers }) => {
    const name = nameIn(headers.host ?? "");
    if (names.has(name) || isLoopback(name) || (isExposed && isIP(name) !== 0)) return;
    const remedy = `Use ${isExposed ? "its IP address" : "localhost"}, or add the name to http.allowedHosts`;
    throw new Problem(403, "HOST_NOT_ALLOWED", `This hub does not answer to ${quote(name)}. ${remedy}.`);
  };
}

function originCheck({ allowedHosts }: Settings): (request: FastifyRequest) => void {
  const proxies = new Set(allowedHosts.map(nameIn));
  const isOwnOrigin = (origin: string, host: string): boolean => {
    const page = parseUrl(origin);
    if (!page || !/^https?:$/.test(page.protocol)) return false;
    if (page.host === parseUrl(`${page.protocol}//${host}`)?.host) return true;
    // A proxy may put the hub's address in Host. Another port of the same name is another site, though.
    return proxies.has(nameIn(page.host)) && nameIn(page.host) !== nameIn(host);
  };
  return ({ method, headers }) => {
    const { origin, host = "", "sec-fetch-site": site, "sec-fetch-dest": destination } = headers;
    // Images and scripts are fetched with no Origin. Following a link to the hub is fine.
    const isLink = method === "GET" && destination === "document";
    const isEmbedded = (site === "cross-site" || site === "same-site") && !isLink;
    if (!isEmbedded && (origin === undefined || isOwnOrigin(origin, host))) return;
    const remedy = "Behind a proxy, pass the Host header on with its port, and add the name to http.allowedHosts.";
    throw new Problem(403, "ORIGIN_NOT_ALLOWED", `Pages of other sites may not use this hub. ${remedy}`);
  };
}

const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

const unauthorized = (detail: string): Problem =>
  new Problem(401, "UNAUTHORIZED", detail, { "www-authenticate": 'Bearer realm="hvac"' });

interface Failures {
  readonly endMs: number;
  /** Digests of the different wrong tokens. */
  readonly guesses: Set<string>;
  count: number;
}

/**
 * The right token is refused too once an address has used up its guesses, or the limit would hinder nobody. But a
 * client that repeats one old token is not guessing, so it never locks out others at its address, and refusals do
 * not prolong the wait.
 */
function tokenCheck(token: string, { clock, logger }: Settings): (given: string, address: string) => void {
  const expected = digest(token);
  const failuresByAddress = new Map<string, Failures>();
  const tooMany = ({ endMs }: Failures): Problem => {
    const waitS = String(Math.ceil((endMs - clock.nowMs()) / 1000));
    const detail = `Too many wrong tokens came from this address. Try again in ${waitS} s.`;
    return new Problem(429, "TOO_MANY_ATTEMPTS", detail, { "retry-after": waitS });
  };
  return (given, address) => {
    // Oldest first, as every window has the same length.
    for (const [other, { endMs }] of failuresByAddress) {
      if (endMs > clock.nowMs() && failuresByAddress.size <= MAX_TRACKED_ADDRESSES) break;
      failuresByAddress.delete(other);
    }
    let failures = failuresByAddress.get(address);
    if (failures && failures.guesses.size >= LIMITS.tokenFailures) throw tooMany(failures);
    const guess = digest(given);
    if (timingSafeEqual(guess, expected)) return;
    failures ??= { endMs: clock.nowMs() + LIMITS.tokenWindowMs, guesses: new Set(), count: 0 };
    failuresByAddress.set(address, failures);
    failures.guesses.add(guess.toString("hex"));
    if (++failures.count === LIMITS.tokenFailures) logger.warn(`${address} keeps sending a wrong token`);
    throw failures.count > LIMITS.tokenFailures ? tooMany(failures) : unauthorized("That is not this hub's token.");
  };
}

const strangers = new WeakSet<FastifyRequest>();

/** Whether a request reached an open route without the token that the other routes ask for. */
export const isStranger = (request: FastifyRequest): boolean => strangers.has(request);

/** Checks the Host, the Origin and the token of every request, before its body is read. */
export function controlAccess(app: App, settings: Settings): void {
  const checkHost = hostCheck(settings);
  const checkOrigin = originCheck(settings);
  const checkToken = settings.token === undefined ? undefined : tokenCheck(settings.token, settings);
  app.addHook("onRequest", (request, _reply, done) => {
    checkHost(request);
    checkOrigin(request);
    if (checkToken) {
      const given = /^bearer +(.+)$/i.exec(request.headers.authorization ?? "")?.[1];
      if (given !== undefined) checkToken(given, request.ip);
      else if ("isOpen" in request.routeOptions.config) strangers.add(request);
      else throw unauthorized('This hub needs its token. Send it in the header "Authorization: Bearer TOKEN".');
    }
    done();
  });
}
