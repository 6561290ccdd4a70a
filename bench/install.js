// How long it takes to try the last commit, and to install it. Needs the npm registry and the repository's history.
import { commits, demoS, installS } from "./clone/commands.js";
import { besideRelease } from "./clone/compare.js";

export async function run() {
  const both = await commits();
  return [
    await besideRelease("Fresh clone to the demo's address", demoS, both, 0.5),
    await besideRelease("`npm install -g` from git", installS, both, 0.5),
  ];
}
