import { didYouMean, InputError, quote } from "@hvac/core";
import { z } from "zod";
import type { App } from "./app-type.js";

const MAX_ISSUES_SHOWN = 3;

/** Says what is wrong with one field. It never quotes the value, which could be a key. */
function describeIssue(issue: z.core.$ZodIssue, schema: z.ZodType, part: string | undefined): string {
  const what = part === "body" ? "field" : "parameter";
  if (issue.code === "unrecognized_keys") {
    const inner = schema instanceof z.ZodOptional ? schema.unwrap() : schema;
    const names = inner instanceof z.ZodObject ? Object.keys(inner.shape) : [];
    const [typed = ""] = issue.keys;
    const hint = didYouMean(typed, names);
    return `Unknown ${what} ${quote(typed)}.${hint} Allowed: ${names.join(", ")}.`;
  }
  const [name] = issue.path;
  return name === undefined ? "The body must be a JSON object." : `The ${what} ${quote(name)} ${issue.message}.`;
}

/** Takes only JSON bodies, and turns what a route's schemas refuse into an `InputError`. */
export function checkInput(app: App): void {
  const parseJson = app.getDefaultJsonParser("error", "error");
  // Forms and plain text are refused, because a browser lets another site's page post those without a CORS check.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser<string>(
    ["application/json", "application/merge-patch+json"],
    { parseAs: "string" },
    (request, body, done) => {
      // Many clients name the type on every request, with or without a body.
      if (body === "") done(null, undefined);
      else void parseJson(request, body, done);
    },
  );
  app.setValidatorCompiler<z.ZodType>(({ schema, httpPart }) => (input: unknown) => {
    const result = schema.safeParse(input ?? undefined);
    if (result.success) return { value: result.data };
    const messages = new Set(result.error.issues.map((issue) => describeIssue(issue, schema, httpPart)));
    return { error: new InputError([...messages].slice(0, MAX_ISSUES_SHOWN).join(" ")) };
  });
}
