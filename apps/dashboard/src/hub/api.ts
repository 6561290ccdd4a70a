export const devicePath = (id: string): string => `api/devices/${encodeURIComponent(id)}`;

export const messageOf = (thrown: unknown): string => (thrown instanceof Error ? thrown.message : String(thrown));

/** Rejects with a message for people. */
export async function api<Result>(method: string, path: string, body?: unknown, signal?: AbortSignal): Promise<Result> {
  const content =
    body === undefined ? {} : { body: JSON.stringify(body), headers: { "content-type": "application/json" } };
  const response = await fetch(path, { method, signal, ...content }).catch(() => {
    throw new Error(
      method === "GET" ? "The hub cannot be reached." : "The hub did not answer, so the outcome is unknown.",
    );
  });
  if (response.ok) return (response.status === 204 ? undefined : await response.json()) as Result;
  const problem = (await response.json().catch(() => ({}))) as { detail?: string };
  throw new Error(problem.detail ?? `The hub answered with status ${response.status}.`);
}
