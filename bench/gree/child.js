// Child processes whose functions the parent calls over IPC.
import { fork } from "node:child_process";
import { once } from "node:events";

const LIFETIME_MS = 150_000;

/** Runs `work` with a function that calls into a new process of `file`, and stops that process afterwards. */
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
    return await work((name, ...parameters) => {
      child.send({ name, parameters });
      return answer();
    });
  } finally {
    child.kill();
    await exited;
  }
}

/** The child's side. It takes one call at a time, and a call that throws ends the process. */
export function serve(functions) {
  process.on("message", async ({ name, parameters }) => process.send({ result: await functions[name](...parameters) }));
  process.on("disconnect", () => process.exit());
  process.send({});
}
