import type { IncomingMessage } from "node:http";
import { InputError, NoReplyError, systemReason, withTimeout, type Clock } from "@hvac/core";
import type { Post } from "./channels.js";

const TIMEOUT_MS = 10_000;

/** Why a message was not taken. */
export interface Failure {
  /** A sentence of our own. What Node or the server said is left out, since it may quote the address. */
  readonly reason: string;
  /** Whether trying again is pointless. */
  readonly isFinal: boolean;
  readonly retryAfterMs?: number;
}

function judgeAnswer({ statusCode: status = 0, headers }: IncomingMessage): Failure | undefined {
  if (status >= 200 && status < 300) return undefined;
  const answered = `The server answered ${status}`;
  if (status === 429 || status === 408 || status >= 500) {
    const reason = status === 429 ? `${answered}: too many messages.` : `${answered}.`;
    return { reason, isFinal: false, retryAfterMs: Number(headers["retry-after"]) * 1000 || 0 };
  }
  if (status < 400) return { reason: `${answered}, a redirect. Give the address that it leads to.`, isFinal: true };
  const advice = status === 401 || status === 403 ? "Check the token or password." : "Check the address.";
  return { reason: `${answered}. ${advice}`, isFinal: true };
}

function judgeError(thrown: unknown): Failure {
  if (thrown instanceof InputError) return { reason: thrown.message, isFinal: true };
  if (thrown instanceof TypeError || thrown instanceof URIError) {
    return { reason: "The address or the token has a character that cannot be sent.", isFinal: true };
  }
  if (thrown instanceof NoReplyError) return { reason: "The server did not answer within 10 s.", isFinal: false };
  const { code = "no code" } = thrown as NodeJS.ErrnoException;
  const otherwise = /CERT|SIGNATURE/.test(code) ? "its certificate is not trusted" : "the connection failed";
  return {
    reason: `The server could not be reached: ${systemReason(code) ?? `${otherwise} (${code})`}.`,
    isFinal: false,
  };
}

/** Never rejects. It uses `node:http`, which follows no redirect and takes megabytes less than `fetch`. */
export async function send(makePost: () => Post, clock: Clock, signal: AbortSignal): Promise<Failure | undefined> {
  try {
    const { url, headers, body } = makePost();
    const { request } = url.protocol === "https:" ? await import("node:https") : await import("node:http");
    const options = { method: "POST", headers: { "content-type": "application/json", ...headers }, agent: false };
    const outgoing = request(url, { ...options, signal });
    const answer = new Promise<IncomingMessage>((resolve, reject) => {
      outgoing.on("response", resolve).on("error", reject).end(JSON.stringify(body));
    });
    const timeout = (): Error => new NoReplyError("No answer");
    return judgeAnswer(await withTimeout(clock, answer, TIMEOUT_MS, timeout).finally(() => outgoing.destroy()));
  } catch (thrown) {
    return judgeError(thrown);
  }
}
