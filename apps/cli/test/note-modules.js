// For `node --import`: writes the path of every module that the process loads to the file that MODULE_LOG names.
import { appendFileSync } from "node:fs";
import { createRequire, register } from "node:module";
import { isMainThread } from "node:worker_threads";

const note = (paths) => appendFileSync(process.env.MODULE_LOG, `${paths.join("\n")}\n`);

export function load(url, context, next) {
  note([url]);
  return next(url, context);
}

if (isMainThread) {
  register(import.meta.url);
  // The hook does not see require().
  process.on("exit", () => note(Object.keys(createRequire(import.meta.url).cache)));
}
