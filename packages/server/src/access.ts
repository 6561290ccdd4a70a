import { isIP } from "node:net";
import { hostname } from "node:os";
import { quote } from "@hvac/core";
import type { FastifyRequest } from "fastify";
import type { App } from "./app-type.js";
import { unauthorized, type Credentials } from "./credentials.js";
import { addressMatcher, isLoopback, unbracket } from "./hosts.js";
import type { ServerOptions, Settings } from "./options.js";
import { Problem } from "./problems.js";

/** A route's `config` when it answers without the token. A token that is sent is still checked. */
export const OPEN_ROUTE = { isOpen: true };

/** A route's `config` when it answers whatever token or cookie comes with the request. */
export const PUBLIC_ROUTE = { isPublic: true };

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

/**
 * Refuses a request whose Host is a name that the hub does not know. Another site can point its own name at the hub
 * (DNS rebinding), but it cannot make the browser send an IP address or this machine's name as the Host.
 */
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
    // A proxy may put the hub's address in Host, so a page from an allowed name passes. But if Host has that same
    // name, only the ports differ, and then the page comes from another server on that machine.
    return proxies.has(nameIn(page.host)) && nameIn(page.host) !== nameIn(host);
  };
  return ({ method, headers }) => {
    const { origin, host = "", "sec-fetch-site": site, "sec-fetch-dest": destination } = headers;
    // Another site's images and scripts are fetched with no Origin, so Sec-Fetch-Site must give them away.
    // A person who follows a link from another site is let in.
    const isLink = method === "GET" && destination === "document";
    const isEmbedded = (site === "cross-site" || site === "same-site") && !isLink;
    if (!isEmbedded && (origin === undefined || isOwnOrigin(origin, host))) return;
    const remedy = "Behind a proxy, pass the Host header on with its port, and add the name to http.allowedHosts.";
    throw new Problem(403, "ORIGIN_NOT_ALLOWED", `Pages of other sites may not use this hub. ${remedy}`);
  };
}

const strangers = new WeakSet<FastifyRequest>();

/** Whether a request reached an open route without the token that the other routes ask for. */
export const isStranger = (request: FastifyRequest): boolean => strangers.has(request);

const vouchedFor = new WeakSet<FastifyRequest>();

/** Whether a request came from an authenticating proxy, which has signed its user in. */
export const isVouchedFor = (request: FastifyRequest): boolean => vouchedFor.has(request);

/** With `onlySources`, refuses whatever is not a health check from one of its addresses. */
function sourceCheck({ onlySources }: Settings): (request: FastifyRequest) => void {
  const checksHealth = addressMatcher(onlySources?.health ?? []);
  return ({ socket, routeOptions }) => {
    if (!onlySources || (routeOptions.url === "/healthz" && checksHealth(socket.remoteAddress))) return;
    const detail = "This hub answers only through the proxy that signs you in, such as Home Assistant's sidebar.";
    throw new Problem(403, "SOURCE_NOT_ALLOWED", detail);
  };
}

/** Checks the source, the Host, the Origin and the token or cookie of every request, before its body is read. */
export function controlAccess(app: App, settings: Settings, credentials: Credentials | undefined): void {
  const isAuthenticatingProxy = addressMatcher(settings.authenticatingProxies);
  const checkSource = sourceCheck(settings);
  const checkHost = hostCheck(settings);
  const checkOrigin = originCheck(settings);
  app.addHook("onRequest", (request, reply, done) => {
    if (isAuthenticatingProxy(request.socket.remoteAddress)) {
      // The proxy knows who the user is, but not which page made their browser ask.
      checkOrigin(request);
      vouchedFor.add(request);
      done();
      return;
    }
    checkSource(request);
    checkHost(request);
    checkOrigin(request);
    const { config } = request.routeOptions;
    if (credentials && !("isPublic" in config) && !credentials.admit(request, reply)) {
      if ("isOpen" in config) strangers.add(request);
      else throw unauthorized('This hub needs its token. Sign in, or send the header "Authorization: Bearer TOKEN".');
    }
    done();
  });
}
