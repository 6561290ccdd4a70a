const DENIED = "permission is denied";
const CLOSED = "the other side closed the connection";
const NO_ROUTE = "there is no route to that address";

const REASONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    EACCES: DENIED,
    EADDRINUSE: "another program is using that port",
    EADDRNOTAVAIL: "this machine has no such address",
    EAI_AGAIN: "the host name could not be looked up",
    EBUSY: "it is in use",
    ECONNABORTED: CLOSED,
    ECONNREFUSED: "nothing is listening at that address and port",
    ECONNRESET: CLOSED,
    EDQUOT: "this user's share of the disk is full",
    EEXIST: "a file of that name is in the way",
    EHOSTDOWN: NO_ROUTE,
    EHOSTUNREACH: NO_ROUTE,
    EIO: "the disk or device reported a fault",
    EISDIR: "it is a folder, not a file",
    ELOOP: "its links lead in a circle",
    EMFILE: "too many files and connections are open",
    ENAMETOOLONG: "the name is too long",
    ENETDOWN: "this machine's network is down",
    ENETUNREACH: NO_ROUTE,
    ENOENT: "there is no such file or folder",
    ENOMEM: "this machine is out of memory",
    ENOSPC: "the disk is full",
    ENOTDIR: "part of the path is a file, not a folder",
    ENOTFOUND: "the host name was not found",
    EPERM: DENIED,
    EPIPE: CLOSED,
    EPROTO: "the other side speaks another protocol",
    EROFS: "the disk is read-only",
    ETIMEDOUT: "no answer came in time",
  }),
);

/** What Node adds to the error of a failed system call. */
interface SystemError extends Error {
  code?: string;
  syscall?: string;
  path?: string;
  hostname?: string;
  address?: string;
  port?: number;
}

/** A system's error code in words, such as "the disk is full (ENOSPC)", or `undefined` for a code that has none. */
export function systemReason(code: string | undefined): string | undefined {
  const reason = REASONS.get(code ?? "");
  return reason && `${reason} (${code})`;
}

function reasonOf({ code, syscall }: SystemError): string | undefined {
  return systemReason(code) ?? (syscall && code ? `the system reported an error (${code})` : undefined);
}

/**
 * Why something failed, to end a sentence that already names the file or address. A system's error is put in words,
 * and any other gives its message.
 */
export function plainReason(thrown: unknown): string {
  return thrown instanceof Error ? (reasonOf(thrown) ?? thrown.message) : String(thrown);
}

/** As `plainReason`, but a system's error also names the file or address that it is about. */
export function plainMessage(thrown: unknown): string {
  if (!(thrown instanceof Error)) return String(thrown);
  const reason = reasonOf(thrown);
  if (reason === undefined) return thrown.message;
  const { path, hostname, address, port }: SystemError = thrown;
  const place = path ?? hostname ?? (address && port ? `${address}:${port}` : address);
  return place ? `${place}: ${reason}` : reason;
}
