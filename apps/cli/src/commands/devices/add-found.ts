import { createInterface } from "node:readline";
import { toError } from "@hvac/core";
import type { DiscoveredDevice } from "@hvac/hub";
import { openHouse } from "../../access/house.js";
import type { CommonFlags } from "../../context.js";
import { print, printable, warn } from "../../output/text.js";
import { Newcomers, type Candidate } from "./newcomers.js";

/** Enter means yes. Gives `undefined` at Ctrl-C or Ctrl-D. */
async function ask(question: string): Promise<boolean | undefined> {
  for (;;) {
    const lines = createInterface({ input: process.stdin, output: process.stdout });
    const answer = await new Promise<string | undefined>((resolve) => {
      lines.once("close", () => resolve(undefined)).question(`${printable(question)} [Y/n] `, resolve);
    });
    lines.close();
    if (answer === undefined) {
      print("");
      return undefined;
    }
    if (/^(y|yes|)$/i.test(answer.trim())) return true;
    if (/^no?$/i.test(answer.trim())) return false;
  }
}

/** Adds what a search found. Without `add`, it asks about each new device first. */
export async function addFound(
  found: readonly DiscoveredDevice[],
  flags: CommonFlags & { add?: boolean; proxyKey?: string },
): Promise<void> {
  const house = await openHouse().catch((thrown: unknown) => {
    if (flags.add) throw thrown;
    warn(`These cannot be added yet: ${toError(thrown).message}`);
  });
  if (!house) return;
  const newcomers = new Newcomers(house, flags);
  for (const { url, info } of found) {
    // A search leaves the proxy's key out of its URLs.
    const proxyKey = /[?&]proxy=/.test(url) ? flags.proxyKey : undefined;
    const candidate: Candidate = { spec: { url, ...(proxyKey && { proxyKey }) }, info };
    const needsAnswer = !flags.add && !newcomers.twinOf(candidate);
    const isWanted = needsAnswer ? await ask(`Add ${newcomers.nameFor(candidate) ?? "the device"} at ${url}?`) : true;
    if (isWanted === undefined) break;
    if (isWanted) await newcomers.addIfNew(candidate);
  }
  await newcomers.check();
  newcomers.sayWhatIsNext();
}
