import { HvacError, plainReason, quote, systemReason, toError } from "@hvac/core";

/** Turns a system error code into one of ours. `where` is the address that was dialled or bound. */
export function socketError(systemCode: string | undefined, where: string, cause?: Error): HvacError {
  const error = (code: string, message: string): HvacError => new HvacError(code, message, { cause });
  switch (systemCode) {
    case "ECONNREFUSED":
    case "ECONNRESET":
      return error("PORT_REFUSED", `${where} refused the port: the host is up, but nothing listens there`);
    case "ENETUNREACH":
    case "EHOSTUNREACH":
    case "EHOSTDOWN":
      return error("UNREACHABLE", `There is no route to ${where}; check the address and this machine's network`);
    case "EADDRINUSE":
      return error("ADDRESS_IN_USE", `${where} is in use by another program; stop it or choose another port`);
    case "ENOTFOUND":
    case "EAI_AGAIN":
      return error("HOST_NOT_FOUND", `The host ${quote(where)} was not found; check the name or use its address`);
    default: {
      const reason = systemReason(systemCode) ?? plainReason(cause ?? systemCode ?? "no reason");
      return error("SOCKET_FAILED", `The socket for ${where} failed: ${reason}`);
    }
  }
}

export function fromSystemError(thrown: unknown, where: string): HvacError {
  const error: NodeJS.ErrnoException = toError(thrown);
  return socketError(error.code, where, error);
}
