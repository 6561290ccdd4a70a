import { useEffect, useState } from "preact/hooks";
import { api, messageOf } from "../hub/api.js";
import { connection } from "../hub/house.js";

const RETRY_MS = 10_000;

export interface Fetched<Data> {
  readonly data?: Data;
  readonly error?: string;
}

/** Reads `path`, and again every `everyMs`, after a failure or when `edition` changes. The last data stays meanwhile. */
export function useFetched<Data>(path: string | undefined, everyMs?: number, edition?: number): Fetched<Data> {
  const [result, setResult] = useState<Fetched<Data>>({});
  const isLive = connection.value === "live";
  useEffect(() => {
    if (!isLive || path === undefined) return;
    const stopped = new AbortController();
    let timer: number | undefined;
    const read = async (): Promise<void> => {
      const next = await api<Data>("GET", path, undefined, stopped.signal).then(
        (data) => ({ data, error: undefined }),
        (thrown: unknown) => ({ error: messageOf(thrown) }),
      );
      if (stopped.signal.aborted) return;
      setResult((old) => ({ ...old, ...next }));
      const delayMs = everyMs ?? (next.error === undefined ? undefined : RETRY_MS);
      if (delayMs !== undefined) timer = window.setTimeout(() => void read(), delayMs);
    };
    void read();
    return () => {
      stopped.abort();
      clearTimeout(timer);
    };
  }, [path, everyMs, edition, isLive]);
  return result;
}

export interface Action {
  readonly isBusy: boolean;
  readonly error: string | undefined;
  /** Does nothing while busy, so that a button can keep the focus instead of being disabled. */
  readonly run: (work: () => Promise<unknown>) => void;
}

export function useAction(): Action {
  const [{ isBusy, error }, setStatus] = useState<{ isBusy: boolean; error?: string }>({ isBusy: false });
  return {
    isBusy,
    error,
    run(work) {
      if (isBusy) return;
      setStatus({ isBusy: true });
      work().then(
        () => setStatus({ isBusy: false }),
        (thrown: unknown) => setStatus({ isBusy: false, error: messageOf(thrown) }),
      );
    },
  };
}

/** The module, once it has loaded. */
export function useModule<Module>(load: () => Promise<Module>): Module | undefined {
  const [module, setModule] = useState<Module>();
  useEffect(() => {
    // If loading fails while the hub answers, it has been upgraded and the file has a new name. Reloading finds it.
    load().then(setModule, () => connection.peek() === "live" && location.reload());
  }, [load, connection.value]);
  return module;
}
