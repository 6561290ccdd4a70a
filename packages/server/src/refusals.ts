import { isIP } from "node:net";
import { hostname } from "node:os";
import { quote, type Logger } from "@hvac/core";
import type { FastifyRequest } from "fastify";
import { addressMatcher, isLoopback, parseUrl, unbracket } from "./hosts.js";
import { LIMITS } from "./limits.js";
import type { Settings } from "./options.js";
import { pageAddress } from "./page-address.js";
import { Problem } from "./problems.js";

/** Gives the reason to refuse a request, if there is one. */
type Check = (request: FastifyRequest) => Problem | undefined;

/** With `onlySources`, refuses whatever is not a health check from one of its addresses. */
export function sourceCheck({ onlySources }: Settings): Check {
  const checksHealth = addressMatcher(onlySources?.health ?? []);
  return ({ socket, routeOptions }) => {
    if (!onlySources || (routeOptions.url === "/healthz" && checksHealth(socket.remoteAddress))) return undefined;
    const remedy = "Open it through the proxy that signs you in, such as Home Assistant's sidebar.";
    return new Problem(
      403,
      "SOURCE_NOT_ALLOWED",
      `This hub does not answer ${socket.remoteAddress ?? "you"}. ${remedy}`,
    );
  };
}

/** The name or address in `HOST[:PORT]`, spelled as a browser would; empty if there is none. */
function nameIn(authority: string): string {
  if (/[/\\@?#]/.test(authority)) return "";
  return unbracket(parseUrl(`http://${authority}`)?.hostname ?? "").replace(/\.$/, "");
}

/**
 * Refuses a request whose Host is a name that the hub does not know. Another site can point its own name at the hub
 * (DNS rebinding), but it cannot make the browser send an IP address or this machine's name as the Host.
 */
export function hostCheck({
  host,
  allowedHosts,
}: Settings): (request: Pick<FastifyRequest, "headers">) => Problem | undefined {
  const isExposed = !isLoopback(host);
  const [machine = ""] = hostname().split(".");
  const ownNames = isExposed ? [host, hostname(), machine, `${machine}.local`] : [];
  const names = new Set([...ownNames, ...allowedHosts].map(nameIn).filter((name) => name !== ""));
  return ({ headers }) => {
    const name = nameIn(headers.host ?? "");
    if (names.has(name) || isLoopback(name) || (isExposed && isIP(name) !== 0)) return undefined;
    const remedy = `Use ${isExposed ? "its IP address" : "localhost"}, or add the name to http.allowedHosts and restart the hub`;
    return new Problem(403, "HOST_NOT_ALLOWED", `This hub does not answer to ${quote(name)}. ${remedy}.`);
  };
}

const otherSite = (detail: string): Problem => new Problem(403, "ORIGIN_NOT_ALLOWED", detail);

/** Another site's images and scripts are fetched with no Origin, so Sec-Fetch-Site must give them away. */
export const checkEmbedding: Check = ({ method, headers }) => {
  const { "sec-fetch-site": site, "sec-fetch-dest": destination } = headers;
  // A person who follows a link from another site is let in.
  const isLink = method === "GET" && destination === "document";
  if (isLink || (site !== "cross-site" && site !== "same-site")) return undefined;
  return otherSite("Pages of other sites may not use this hub.");
};

/** The hub cannot tell another site from a proxy that is set up wrongly, so this says how to mend the proxy. */
function originAdvice(origin: string, host: string): string {
  const name = nameIn(parseUrl(origin)?.host ?? "");
  if (name === "") return "Pages of other sites may not use this hub.";
  const reason = `The page is at ${quote(origin)}, but the hub was asked for ${quote(host)}, so it takes the page for another site.`;
  const passHost = "make it pass on the Host header with its port (in nginx: proxy_set_header Host $http_host;)";
  const isKnown = name === nameIn(host) || isLoopback(name);
  const allow = isKnown ? "" : `, add ${quote(name)} to http.allowedHosts and restart the hub`;
  return `${reason} If that address is your own proxy, ${passHost}${allow}.`;
}

/** Refuses a request that a page of another origin made. */
export function originCheck({ allowedHosts }: Settings): Check {
  const proxies = new Set(allowedHosts.map(nameIn));
  const isOwnOrigin = (origin: string, host: string): boolean => {
    const page = parseUrl(origin);
    if (!page || !/^https?:$/.test(page.protocol)) return false;
    if (page.host === parseUrl(`${page.protocol}//${host}`)?.host) return true;
    // A proxy may put the hub's address in Host, so a page from an allowed name passes. But if Host has that same
    // name, only the ports differ, and then the page comes from another server on that machine.
    return proxies.has(nameIn(page.host)) && nameIn(page.host) !== nameIn(host);
  };
  return (request) => {
    const { origin, host = "" } = request.headers;
    // A browser sends no Origin when a page reads from its own server. Without the page's own word, a wrong proxy
    // would show the house and then refuse every change.
    const foreign = [origin, pageAddress(request)?.origin].find((one) => one !== undefined && !isOwnOrigin(one, host));
    return foreign === undefined ? undefined : otherSite(originAdvice(foreign, host));
  };
}

/** Logs each different refusal once. Clients choose the names in them, so only so many are logged. */
export function refusalLog(logger: Logger): (refusal: Problem) => void {
  const logged = new Set<string>();
  return ({ message }) => {
    if (logged.has(message) || logged.size >= LIMITS.loggedRefusals) return;
    logged.add(message);
    const last = logged.size === LIMITS.loggedRefusals ? " Further refusals are not logged." : "";
    logger.warn(`A request was refused. ${message}${last}`);
  };
}
