import { isIPv6, type AddressInfo } from "node:net";
import { HvacError, InputError, plainReason, toError } from "@hvac/core";
import { Hub } from "@hvac/hub";
import { needsToken } from "./access.js";
import { buildApp } from "./app.js";
import { resolveOptions, type ServerOptions, type Settings } from "./options.js";

/** A server that is listening. */
export interface RunningServer {
  /** Where this machine reaches it, with no slash at the end. */
  readonly url: string;
  /** The port that it listens on, which is the one that the system chose if 0 was asked for. */
  readonly port: number;
  /** Stops listening and ends every connection at once. The hub stays open. */
  close(): Promise<void>;
}

const LOOPBACK_BY_WILDCARD: Readonly<Record<string, string>> = { "0.0.0.0": "127.0.0.1", "::": "::1" };

const LISTEN_ADVICE: Readonly<Record<string, string>> = {
  EACCES: "this user may not use that port. Choose one above 1023",
  EADDRNOTAVAIL: "this machine has no such address. Use one of its own, or 0.0.0.0 for all",
  ENOTFOUND: "that host name is unknown. Use one of this machine's addresses, or 0.0.0.0 for all",
};

function listenError(cause: NodeJS.ErrnoException, { host, port }: Settings): HvacError {
  if (cause.code === "EADDRINUSE") {
    const message = `Port ${port} on ${host} is in use, perhaps by another hub. Stop that, or choose another port.`;
    return new HvacError("ADDRESS_IN_USE", message, { cause });
  }
  const reason = LISTEN_ADVICE[cause.code ?? ""] ?? plainReason(cause);
  return new HvacError("LISTEN_FAILED", `Cannot listen on ${host}, port ${port}: ${reason}.`, { cause });
}

/**
 * Serves a hub over HTTP. Rejects with an `InputError` for a bad option or a missing token, or with the code
 * `ADDRESS_IN_USE` or `LISTEN_FAILED`.
 */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const settings = resolveOptions(options);
  const { host, token } = settings;
  if (token === undefined && needsToken(settings)) {
    throw new InputError("A token is required to listen beyond loopback or to allow more host names. Set one.");
  }
  const app = await buildApp(settings);
  await app.ready();
  try {
    await app.listen({ host, port: settings.port });
  } catch (thrown) {
    await app.close();
    throw listenError(toError(thrown), settings);
  }
  const { port } = app.server.address() as AddressInfo;
  const shown = LOOPBACK_BY_WILDCARD[host] ?? host;
  return { url: `http://${isIPv6(shown) ? `[${shown}]` : shown}:${port}`, port, close: () => app.close() };
}

/** What `/api/openapi.json` serves, made without listening. */
export async function openApiDocument({ version }: { version?: string } = {}): Promise<Record<string, unknown>> {
  const app = await buildApp(resolveOptions({ hub: new Hub(), version }));
  try {
    await app.ready();
    return { ...app.swagger() };
  } finally {
    await app.close();
  }
}
