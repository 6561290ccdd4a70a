import { parseCookie, stringifySetCookie } from "cookie";
import type { FastifyReply, FastifyRequest } from "fastify";
import { pageAddress } from "./page-address.js";

/**
 * The name holds the port, because browsers share cookies between the ports of a host, which may run two hubs.
 * It is the port in the request, as Docker may map that to another one than the hub listens on.
 */
const cookieName = ({ port }: FastifyRequest): string => (port ? `hvac-session-${port}` : "hvac-session");

/** Keeps the cookie from the other programs behind a proxy that serves the hub under a sub-path. */
export function cookiePath(request: FastifyRequest): string | undefined {
  const prefix = request.headers["x-forwarded-prefix"] ?? request.headers["x-ingress-path"];
  if (typeof prefix === "string" && /^(\/[\w.~%-]+)+\/?$/.test(prefix)) return prefix.replace(/\/?$/, "/");
  // With no path, the browser keeps the cookie to the folder that it asked, PREFIX/api. Naming the page's folder
  // instead would go wrong behind a proxy that puts its prefix before a cookie's path.
  const isUnderPrefix = pageAddress(request)?.pathname.includes("/", 1);
  return isUnderPrefix ? undefined : "/";
}

export function setCookie(reply: FastifyReply, value: string, lifeMs: number, path: string | undefined): void {
  const { request } = reply;
  const cookie = stringifySetCookie(cookieName(request), value, {
    maxAge: lifeMs / 1000,
    path,
    httpOnly: true,
    sameSite: "strict",
    // A renewal answers a GET, which has no Origin.
    secure: (request.headers.origin ?? pageAddress(request)?.origin)?.startsWith("https:"),
  });
  void reply.header("set-cookie", cookie);
}

export const cookieOf = (request: FastifyRequest): string | undefined =>
  parseCookie(request.headers.cookie ?? "")[cookieName(request)];
