import { execFile } from "node:child_process";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { findTool, networkNamespace } from "../../../test/support/tools.js";

const namespace = networkNamespace();

test.skipIf(!namespace)("by default, discovery broadcasts on every interface", async () => {
  const [unshare, ...flags] = namespace;
  const script = fileURLToPath(new URL("fixtures/two-subnets.js", import.meta.url));
  const env = { PATH: `${process.env.PATH}:${dirname(findTool("ip"))}` };
  const { stdout } = await promisify(execFile)(unshare, [...flags, process.execPath, script], { env, timeout: 30_000 });
  expect(JSON.parse(stdout).sort()).toEqual(["10.91.1.2 unit1 24", "10.91.2.2 unit2 24"]);
});
