// Child processes whose functions the parent calls over IPC.
import { fork } from "node:child_process";
import { once } from "node:events";

/**
 * Calls one of the functions that a child serves.
 * @template {Record<string, (...parameters: never[]) => unknown>} Functions
 * @typedef {<Name extends keyof Functions>(name: Name, ...parameters: Parameters<Functions[Name]>) =>
 *   Promise<Awaited<ReturnType<Functions[Name]>>>} Call
 */

const LIFETIME_MS = 150_000;

/**
 * Runs `work` with a function that calls into a new process of `file`, and stops that process afterwards.
 * @template Caller The `Call` of the functions that `file` serves. Nothing checks that across processes.
 * @template Result
 * @param {string} file
 * @param {string[]} args
 * @param {(call: Caller) => Promise<Result>} work
 */
export async function withChild(file, args, work) {
  const child = fork(new URL(file, import.meta.url), args, { execArgv: [], timeout: LIFETIME_MS });
  const exited = once(child, "exit");
  const answer = async () => {
    const [message] = await Promise.race([once(child, "message"), exited.then(() => [])]);
    if (!message) throw new Error(`${[file, ...args].join(" ")} ended before it answered`);
    return message.result;
  };
  try {
    await answer();
    /** @type {(name: string, ...parameters: unknown[]) => Promise<unknown>} */
    const call = (name, ...parameters) => {
      child.send({ name, parameters });
      return answer();
    };
    return await work(/** @type {Caller} */ (call));
  } finally {
    child.kill();
    await exited;
  }
}

/**
 * The child's side. It takes one call at a time, and a call that throws ends the process.
 * @param {Record<string, (...parameters: never[]) => unknown>} functions
 */
export function serve(functions) {
  /** @param {{ name: string, parameters: never[] }} call */
  const answer = async ({ name, parameters }) => process.send?.({ result: await functions[name](...parameters) });
  process.on("message", answer);
  process.on("disconnect", () => process.exit());
  process.send?.({});
}
