import { execFile } from "node:child_process";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { findTool, networkNamespace } from "../../../test/support/tools.js";

const namespace = networkNamespace();

test.skipIf(!namespace)("the kernel does not deliver a failed write when the network returns", async () => {
  const [unshare, ...flags] = namespace;
  const script = fileURLToPath(new URL("fixtures/network-cut.js", import.meta.url));
  const env = { PATH: `${process.env.PATH}:${dirname(findTool("ip"))}` };
  const { stdout } = await promisify(execFile)(unshare, [...flags, process.execPath, script], { env, timeout: 30_000 });
  expect(JSON.parse(stdout)).toEqual({ codes: ["NO_REPLY", "ABORTED", "CLOSED"], reached: ["plain socket"] });
});
