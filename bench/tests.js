// How long the last commit's tests take. Needs the npm registry, the repository's history and .ci/install-tools.
import { commits, testsS } from "./clone/commands.js";
import { besideRelease } from "./clone/compare.js";

export const run = async () => [await besideRelease("`npm test` on a fresh clone", testsS, await commits(), 1)];
