import type { FastifyRequest } from "fastify";
import { parseUrl } from "./hosts.js";

/**
 * The address that the dashboard was opened at, which it sends with its calls. A proxy may hide it otherwise.
 * Any client can write this header, so it may only ever narrow what a request is given.
 */
export function pageAddress({ headers }: FastifyRequest): URL | undefined {
  const address = headers["hvac-page"];
  return typeof address === "string" ? parseUrl(address) : undefined;
}
