import type { FastifyRequest } from "fastify";
import type { App } from "./app-type.js";
import { unauthorized, type Credentials } from "./credentials.js";
import { addressMatcher, isLoopback, unbracket } from "./hosts.js";
import type { ServerOptions, Settings } from "./options.js";
import type { Problem } from "./problems.js";
import { checkEmbedding, hostCheck, originCheck, refusalLog, sourceCheck } from "./refusals.js";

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

const strangers = new WeakSet<FastifyRequest>();

/** Whether a request reached an open route without the token that the other routes ask for. */
export const isStranger = (request: FastifyRequest): boolean => strangers.has(request);

const vouchedFor = new WeakSet<FastifyRequest>();

/** Whether a request came from an authenticating proxy, which has signed its user in. */
export const isVouchedFor = (request: FastifyRequest): boolean => vouchedFor.has(request);

/** The dashboard's own files. They are the same on every hub, and they must load for the page to explain a refusal. */
const PAGE_FILE = /^\/(index\.html|manifest\.webmanifest|icon\.svg|[\w-]*icon[\w-]*\.png|assets\/[\w-][\w.-]*)?(\?|$)/;

const isPageFile = ({ url, routeOptions }: FastifyRequest): boolean => routeOptions.url === "/*" && PAGE_FILE.test(url);

/** Checks the source, the Host, the Origin and the token or cookie of every request, before its body is read. */
export function controlAccess(app: App, settings: Settings, credentials: Credentials | undefined): void {
  const isAuthenticatingProxy = addressMatcher(settings.authenticatingProxies);
  const checkSource = sourceCheck(settings);
  const checkHost = hostCheck(settings);
  const checkOrigin = originCheck(settings);
  const logRefusal = refusalLog(settings.logger);

  function refusalOf(request: FastifyRequest): Problem | undefined {
    const isProxied = isVouchedFor(request);
    const refusal = (isProxied ? undefined : checkSource(request)) ?? checkEmbedding(request);
    if (refusal || isPageFile(request)) return refusal;
    if (!isProxied) return checkHost(request) ?? checkOrigin(request);
    // The proxy knows who the user is, but not which page made their browser ask. The browser's word on that is
    // taken if it gives one, since a further proxy in front may have changed the Host.
    return request.headers["sec-fetch-site"] === "same-origin" ? undefined : checkOrigin(request);
  }

  app.addHook("onRequest", (request, reply, done) => {
    if (isAuthenticatingProxy(request.socket.remoteAddress)) vouchedFor.add(request);
    const refusal = refusalOf(request);
    if (refusal) {
      logRefusal(refusal);
      throw refusal;
    }
    const { config } = request.routeOptions;
    if (credentials && !isVouchedFor(request) && !("isPublic" in config) && !credentials.admit(request, reply)) {
      if ("isOpen" in config) strangers.add(request);
      else throw unauthorized('This hub needs its token. Sign in, or send the header "Authorization: Bearer TOKEN".');
    }
    done();
  });
}
