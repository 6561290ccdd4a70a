/** The hub refuses a longer name for a device. */
export const MAX_NAME_LENGTH = 200;

export const devicePath = (id: string): string => `api/devices/${encodeURIComponent(id)}`;

export const messageOf = (thrown: unknown): string => (thrown instanceof Error ? thrown.message : String(thrown));

/** The hub answered with an error. */
export class Refusal extends Error {
  readonly code: string | undefined;

  constructor(message: string, code: string | undefined) {
    super(message);
    this.code = code;
  }
}

interface Problem {
  readonly detail?: string;
  readonly code?: string;
  readonly reason?: string;
  readonly path?: readonly (string | number)[];
}

/** A refused setting's detail starts with its keys in the file, which the page's forms do not show. */
function wordsFor({ detail, reason, path = [] }: Problem): string | undefined {
  const position = path.find((key) => typeof key === "number");
  if (reason === undefined || position === undefined) return reason ?? detail;
  return `${path[0] === "tariff" ? "Zone" : "Entry"} ${position + 1}: ${reason}`;
}

let hubAheadMs = 0;

/** The time by the hub's clock, to within a second. The viewer's own may be minutes off. */
export const hubNowMs = (): number => Date.now() + hubAheadMs;

/** Calls the hub's API, and gives the answer's JSON. It rejects with a message that can be shown as it is. */
export async function api<Result>(
  method: string,
  path: string,
  body?: unknown,
  signal?: AbortSignal,
  keepalive = false,
): Promise<Result> {
  // Behind a proxy, only the page knows its address. The hub needs it to explain a wrong set-up and to place its cookie.
  const headers = { "hvac-page": location.origin + location.pathname };
  const content =
    body === undefined
      ? { headers }
      : { body: JSON.stringify(body), headers: { ...headers, "content-type": "application/json" } };
  const response = await fetch(path, { method, signal, keepalive, ...content }).catch(() => {
    throw new Error(
      method === "GET" ? "The hub cannot be reached." : "The hub did not answer, so the outcome is unknown.",
    );
  });
  // The Date header is rounded down to a second, so half a second is added.
  hubAheadMs = Date.parse(response.headers.get("date") ?? "") + 500 - Date.now() || 0;
  if (response.ok) return (response.status === 204 ? undefined : await response.json()) as Result;
  const problem = (await response.json().catch(() => ({}))) as Problem;
  throw new Refusal(wordsFor(problem) ?? `The hub answered with status ${response.status}.`, problem.code);
}
