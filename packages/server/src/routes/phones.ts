import { quote } from "@hvac/core";
import { TEXT_RULES } from "@hvac/hub";
import { z } from "zod";
import type { App } from "../app-type.js";
import type { Credentials } from "../credentials.js";
import type { Settings } from "../options.js";
import type { Pairing } from "../pairing-codes.js";
import { phoneAddress } from "../phone-address.js";
import type { PairingOffer, Phone } from "../phone-types.js";
import { Problem } from "../problems.js";
import { sendQrCode } from "../qr-code.js";

const phoneSchema = z.object({
  id: z.string(),
  name: z.string(),
  signedInWith: z.enum(["code", "token"]),
  signedInAt: z.string(),
  lastUsedAt: z.string(),
  current: z.boolean().describe("Whether it is the one that asks."),
}) satisfies z.ZodType<Phone>;

const offerSchema = z.object({
  id: z.string(),
  url: z.string().describe("Signs in the first browser that opens it."),
  code: z.string().describe("The code in that address, for typing."),
  expiresAt: z.string(),
}) satisfies z.ZodType<PairingOffer>;

const params = z.object({ id: z.string() });
const isoTime = (wallMs: number): string => new Date(wallMs).toISOString();

/** Without `credentials` the hub has no token. It then listens on loopback only, and nobody signs in. */
export function phoneRoutes(app: App, settings: Settings, credentials: Credentials | undefined): void {
  function pairingWith(id: string): Pairing {
    const pairing = credentials?.codes.withId(id);
    if (pairing) return pairing;
    throw new Problem(404, "UNKNOWN_PAIRING", "The hub no longer knows this code. Ask for a new one.");
  }

  app.post(
    "/api/pairings",
    {
      schema: {
        operationId: "createPairing",
        summary: "Make a code that signs one phone in",
        body: z
          .strictObject({
            name: z
              .string({ error: TEXT_RULES.deviceName.error })
              .trim()
              .regex(TEXT_RULES.deviceName.pattern)
              .optional()
              .describe("What to call the phone. Default: its browser and system."),
            url: z.string({ error: "must be text" }).trim().optional().describe("Where the phone reaches the page."),
          })
          .optional(),
        response: { 201: offerSchema },
      },
    },
    (request, reply) => {
      const pageUrl = phoneAddress(request, settings, request.body?.url);
      if (!credentials) throw new Error("A hub that phones can reach has no token.");
      const pairing = credentials.codes.create(pageUrl, request.body?.name, credentials.sessionOf(request));
      const { id, url, code, endWallMs } = pairing;
      void reply.code(201).send({ id, url, code, expiresAt: isoTime(endWallMs) });
    },
  );

  app.get(
    "/api/pairings/:id",
    {
      schema: {
        operationId: "getPairing",
        summary: "Whether a code can still be used",
        params,
        response: { 200: z.object({ state: z.enum(["open", "used", "expired"]) }) },
      },
    },
    ({ params: { id } }) => {
      const pairing = pairingWith(id);
      return { state: credentials?.codes.stateOf(pairing) ?? "expired" };
    },
  );

  app.get(
    "/api/pairings/:id/qr.svg",
    {
      schema: {
        operationId: "getPairingQrCode",
        summary: "A code's address as a QR code",
        params,
      },
    },
    ({ params: { id } }, reply) => sendQrCode(reply, pairingWith(id).url),
  );

  app.get(
    "/api/phones",
    {
      schema: {
        operationId: "listPhones",
        summary: "The phones and browsers that are signed in",
        response: { 200: z.array(phoneSchema) },
      },
    },
    (request) =>
      (credentials?.sessions.all ?? []).map((session) => ({
        id: session.id,
        name: session.name,
        signedInWith: session.signedInWith,
        signedInAt: isoTime(session.signedInMs),
        lastUsedAt: isoTime(session.usedMs),
        current: session === credentials?.sessionOf(request),
      })),
  );

  app.delete(
    "/api/phones/:id",
    {
      schema: {
        operationId: "signPhoneOut",
        summary: "Sign a phone or browser out, and end its event streams",
        params,
        response: { 204: z.undefined().describe("Signed out.") },
      },
    },
    ({ params: { id } }, reply) => {
      const session = credentials?.sessions.all.find((each) => each.id === id);
      if (!session) throw new Problem(404, "UNKNOWN_PHONE", `No phone with the id ${quote(id)} is signed in.`);
      credentials?.sessions.end(session);
      void reply.code(204).send();
    },
  );
}
