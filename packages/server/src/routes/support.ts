import type { ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { quote } from "@hvac/core";
import type { Device, Extensions } from "@hvac/hub";
import type { FastifyReply, FastifyRequest } from "fastify";
import { z } from "zod";
import { commandOptions } from "../commands.js";
import { Problem } from "../problems.js";

/** Fires when the client goes away, which includes the server closing. */
export function whileConnected({ raw }: { raw: ServerResponse }): { signal: AbortSignal } {
  const controller = new AbortController();
  if (raw.destroyed) controller.abort();
  else raw.once("close", () => controller.abort());
  return { signal: controller.signal };
}

/** Sends text as it is made, no faster than the client reads. */
export function sendPieces(reply: FastifyReply, type: string, pieces: AsyncIterable<string>): void {
  void reply.type(type).send(Readable.from(pieces, { objectMode: false }));
}

/** Makes the answer a download, named after a device. */
export function attachAs(reply: FastifyReply, id: string, suffix: string): void {
  void reply.header("content-disposition", `attachment; filename="${id.replace(/[^\w-]/g, "_")}-${suffix}"`);
}

/** A device's raw access, or a 404. Pass `request` for a write, which then has that request's origin and deadline. */
export function extensionOf<Name extends keyof Extensions>(
  device: Device,
  name: Name,
  request?: FastifyRequest,
): NonNullable<Extensions[Name]> {
  const extension = (request ? device.extensionsFor(commandOptions(request)) : device.extensions)[name];
  if (extension) return extension;
  throw new Problem(404, "NOT_SUPPORTED", `${quote(device.id)} is a ${device.kind} device, which has no ${name}.`);
}

/** A query parameter that takes `a,b`, or may be repeated. */
export const nameList = z
  .union([z.string(), z.array(z.string())], { error: "must be names with commas between them" })
  .transform((lists) => [lists].flat().flatMap((list) => list.split(",").map((name) => name.trim())))
  .refine((names) => !names.includes(""), { error: "must be names with commas between them" });
