import { InputError } from "@hvac/core";
import { z } from "zod";
import { isVouchedFor, PUBLIC_ROUTE } from "../access.js";
import type { App } from "../app-type.js";
import type { Credentials } from "../credentials.js";
import { Problem } from "../problems.js";

/** Without `credentials` the hub has no token, and everyone counts as signed in. */
export function sessionRoutes(app: App, credentials: Credentials | undefined): void {
  app.get(
    "/api/session",
    {
      config: PUBLIC_ROUTE,
      schema: {
        operationId: "getSession",
        summary: "Whether a token is needed, and whether this client is let in",
        security: [{}, { token: [] }],
        response: { 200: z.object({ needsToken: z.boolean(), signedIn: z.boolean() }) },
      },
    },
    (request, reply) => {
      if (!credentials || isVouchedFor(request)) return { needsToken: false, signedIn: true };
      try {
        return { needsToken: true, signedIn: credentials.admit(request, reply) };
      } catch (thrown) {
        if (!(thrown instanceof Problem)) throw thrown;
        return { needsToken: true, signedIn: false };
      }
    },
  );

  app.post(
    "/api/session",
    {
      config: PUBLIC_ROUTE,
      schema: {
        operationId: "signIn",
        summary: "Trade the token, or a pairing code, for a cookie",
        security: [],
        // A pasted token often brings a space along, and no token has one at either end.
        body: z.strictObject({
          token: z.string({ error: "must be text" }).trim().optional(),
          code: z.string({ error: "must be text" }).optional(),
        }),
        response: { 204: z.undefined().describe("Signed in.") },
      },
    },
    ({ body: { token, code } }, reply) => {
      if (token !== undefined && code !== undefined) throw new InputError('Send "token" or "code", not both.');
      if (code !== undefined) credentials?.pair(reply, code);
      else if (token !== undefined) credentials?.signIn(reply, token);
      else throw new InputError('The field "token" must be text.');
      void reply.code(204).send();
    },
  );

  app.delete(
    "/api/session",
    {
      config: PUBLIC_ROUTE,
      schema: {
        operationId: "signOut",
        summary: "End this session, and make the browser forget its cookie",
        security: [],
        response: { 204: z.undefined().describe("Signed out.") },
      },
    },
    (_request, reply) => {
      credentials?.signOut(reply);
      void reply.code(204).send();
    },
  );
}
