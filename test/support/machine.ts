import { join } from "node:path";
import { expect } from "vitest";
import { tempFolder } from "../../apps/cli/test/hvac.js";
import { runOnLan } from "./lan.js";
import { findTool, mountNamespace, namespaceWithUsers } from "./tools.js";

const prefix = namespaceWithUsers();

/** For `test.skipIf(!canMakeMachine)`. */
export const canMakeMachine = [prefix, mountNamespace(), findTool("useradd"), findTool("chromium")].every(Boolean);

/** Runs test/machine on a machine of its own, whose `hvac` command is the file `main` in `folder`. */
export async function checkGettingStarted(folder: string, main: string) {
  const env = { PATH: `${process.env.PATH}:/usr/sbin`, HOME: tempFolder(), NO_COLOR: "1", HVAC_REQUIRE_TOOLS: "1" };
  const script = join(import.meta.dirname, "../machine/enter.js");
  expect(await runOnLan(script, [tempFolder(), folder, main], { env, prefix })).toMatch(/Tests +\d+ passed \(/);
}
