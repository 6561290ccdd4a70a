import { STATUS_CODES } from "node:http";
import type { PlanError } from "@hvac/automation";
import { describeFault, HvacError, InputError, NotAppliedError, RefusedError, toError, type Logger } from "@hvac/core";
import type { FastifyReply, FastifyRequest } from "fastify";
import { LIMITS } from "./limits.js";
import { problemSchema } from "./schemas.js";

/** A refusal by the server itself, which knows its status. */
export class Problem extends HvacError {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;

  constructor(status: number, code: string, detail: string, headers: Record<string, string> = {}) {
    super(code, detail);
    this.status = status;
    this.headers = headers;
  }
}

const STATUS_BY_CODE: Readonly<Record<string, number>> = {
  UNKNOWN_DEVICE: 404,
  UNKNOWN_SCENE: 404,
  UNKNOWN_ALERT: 404,
  DUPLICATE_DEVICE: 409,
  CONFIG_CONFLICT: 409,
  SCHEDULE_CONFLICT: 409,
  SUPERSEDED: 409,
  NO_REPLACEMENT: 409,
  WRONG_DEVICE: 409,
  CONFIG_NOT_WRITABLE: 500,
  INTERNAL: 500,
  OFFLINE: 503,
  EXPIRED: 503,
  BUSY: 503,
  QUEUE_FULL: 503,
  CLOSED: 503,
  ABORTED: 503,
  NO_REPLY: 504,
  UNCONFIRMED: 504,
};

function statusOf(error: HvacError): number {
  if (error instanceof Problem) return error.status;
  const status = STATUS_BY_CODE[error.code];
  if (status !== undefined) return status;
  if (error instanceof InputError) return 400;
  if (error instanceof RefusedError) return 422;
  return error.code.startsWith("STORE_") ? 500 : 502;
}

/** Fastify's refusals in our words. Its own may quote the request, which can hold a key. */
function translate({ statusCode = 500, code }: Error & { statusCode?: number; code?: string }): HvacError | undefined {
  if (statusCode === 413) {
    return new Problem(413, "BODY_TOO_LARGE", `A request's body has at most ${LIMITS.bodyBytes / 1024} KiB.`);
  }
  if (statusCode === 415) {
    const detail = "Send the body as JSON, and say so. With curl, add -H 'Content-Type: application/json'.";
    return new Problem(415, "UNSUPPORTED_MEDIA_TYPE", detail);
  }
  if (code === "FST_ERR_CTP_INVALID_JSON_BODY") {
    return new InputError('The body is not valid JSON. Names and text take double quotes, as in {"mode": "heat"}.');
  }
  if (code === "FST_ERR_BAD_URL") return new InputError("The path has a broken % escape. Write % itself as %25.");
  return statusCode < 500 ? new InputError("The request is malformed or was cut short.") : undefined;
}

/** By name, so that a server with no automation need not load that package. */
const isPlanError = (error: HvacError): error is PlanError => error.name === "PlanError";

/** Answers anything thrown with an RFC 9457 problem document. */
export function problemHandler(logger: Logger): (error: unknown, request: FastifyRequest, reply: FastifyReply) => void {
  return (thrown, request, reply) => {
    const cause = toError(thrown);
    const known = cause instanceof HvacError ? cause : translate(cause);
    const error =
      known && known.code !== "INTERNAL"
        ? known
        : new HvacError("INTERNAL", "The hub failed to answer this request. Its log says why.");
    const status = statusOf(error);
    // The log gets the route's pattern, because the URL holds whatever the client put there.
    if (status === 500)
      logger.error(`${request.method} ${request.routeOptions.url ?? ""} failed: ${describeFault(cause)}`);
    const problem = problemSchema.parse({
      type: "about:blank",
      title: STATUS_CODES[status],
      status,
      detail: error.message,
      code: error.code,
      ...(isPlanError(error) && { reason: error.reason, path: error.path }),
      actual: error instanceof NotAppliedError ? error.actual : undefined,
      applied: cause instanceof HvacError ? cause.applied : undefined,
    });
    if (error instanceof Problem) void reply.headers(error.headers);
    void reply.code(status).type("application/problem+json").send(JSON.stringify(problem));
  };
}
