import { resolve } from "node:path";
import fastifyStatic from "@fastify/static";
import { z } from "zod";
import { PUBLIC_ROUTE } from "../access.js";
import type { App } from "../app-type.js";

const FOR_GOOD = { maxAge: "1y", immutable: true };
/** Sets no caching header, so that a file keeps the `no-store` that every answer starts with. */
const NEVER = { cacheControl: false, etag: false, lastModified: false };

/** The page holds no secret, and must load before anyone can sign in. */
export async function dashboardRoutes(app: App, folder: string): Promise<void> {
  await app.register(fastifyStatic, { root: resolve(folder), serve: false, dotfiles: "ignore" });
  const schema = { hide: true, params: z.object({ "*": z.string().optional() }) };
  app.get("/*", { config: PUBLIC_ROUTE, schema }, ({ params }, reply) => {
    const path = params["*"] || "index.html";
    void reply.sendFile(path, path.startsWith("assets/") ? FOR_GOOD : NEVER);
  });
}
