import { ExpiredError, type Clock } from "@hvac/core";
import type { CommandOptions } from "@hvac/hub";
import type { FastifyRequest } from "fastify";
import type { App } from "./app-type.js";
import { LIMITS } from "./limits.js";

const timeLeftMs = new WeakMap<FastifyRequest, () => number>();

/** Starts each request's deadline when its headers are in, so that a slow body gains it no time. */
export function startDeadlines(app: App, clock: Clock): void {
  app.addHook("onRequest", (request, _reply, done) => {
    const startMs = clock.nowMs();
    timeLeftMs.set(request, () => LIMITS.sendWithinMs - (clock.nowMs() - startMs));
    done();
  });
}

/**
 * The origin and deadline of the command that a request carries.
 * It has no signal: a phone that drops its connection must not leave a change of several steps half made.
 */
export function commandOptions(request: FastifyRequest): Pick<CommandOptions, "origin" | "sendWithinMs"> {
  const sendWithinMs = timeLeftMs.get(request)?.() ?? LIMITS.sendWithinMs;
  if (sendWithinMs <= 0) throw new ExpiredError("The request took too long to arrive, so nothing was sent. Try again.");
  // Only "cli" is taken from the header, so that a client cannot pose as a schedule or as Home Assistant.
  return { origin: request.headers["hvac-origin"] === "cli" ? "cli" : "http", sendWithinMs };
}
