import { resolve } from "node:path";
// @fastify/static would do this too, but it loads a megabyte more of code that is not needed here.
import send from "@fastify/send";
import { z } from "zod";
import { PUBLIC_ROUTE } from "../access.js";
import type { App } from "../app-type.js";

const CACHE_FOR_GOOD = { maxAge: "1y", immutable: true };
/** Sets no caching header, so that a file keeps the `no-store` that every answer starts with. */
const NO_CACHING = { cacheControl: false, etag: false, lastModified: false };

/** The page holds no secret, and must load before anyone can sign in. */
export function dashboardRoutes(app: App, folder: string): void {
  const root = resolve(folder);
  const schema = { hide: true, params: z.object({ "*": z.string().optional() }) };
  app.get("/*", { config: PUBLIC_ROUTE, schema }, async ({ params, raw }, reply) => {
    const path = params["*"] || "index.html";
    const options = {
      root,
      dotfiles: "ignore" as const,
      ...(path.startsWith("assets/") ? CACHE_FOR_GOOD : NO_CACHING),
    };
    let found = await send(raw, encodeURI(path), options);
    if (found.type === "directory") found = await send(raw, encodeURI(`${path}/`), options);
    if (found.type === "file") return reply.code(found.statusCode).headers(found.headers).send(found.stream);
    if (found.type === "error" && found.statusCode !== 404) throw found.metadata.error;
    reply.callNotFound();
    return reply;
  });
}
