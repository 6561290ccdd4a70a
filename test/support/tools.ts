import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

function skipOrFail(reason: string): void {
  if (process.env.HVAC_REQUIRE_TOOLS) throw new Error(`${reason}, and HVAC_REQUIRE_TOOLS forbids skipping`);
  process.stderr.write(`SKIPPED: ${reason}\n`);
}

/** The path of a system tool, for `test.skipIf(!path)`. */
export function findTool(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin", "/sbin"];
  const path = folders.map((folder) => join(folder, name)).find((candidate) => existsSync(candidate));
  if (!path) skipOrFail(`${name} is not installed`);
  return path;
}

/** The command prefix that runs a program in a new, empty network namespace, for `test.skipIf(!prefix)`. */
export function networkNamespace(): string[] | undefined {
  const unshare = findTool("unshare");
  if (!unshare || !findTool("ip")) return undefined;
  const flags = process.getuid?.() === 0 ? ["--net"] : ["--net", "--map-root-user"];
  if (spawnSync(unshare, [...flags, "true"]).status === 0) return [unshare, ...flags];
  skipOrFail("this user may not make a network namespace");
  return undefined;
}

/** The command prefix that runs a program with mounts of its own, for `test.skipIf(!prefix)`. */
export function mountNamespace(): string[] | undefined {
  const unshare = findTool("unshare");
  if (!unshare || !findTool("mount")) return undefined;
  const flags = process.getuid?.() === 0 ? ["--mount"] : ["--mount", "--map-root-user"];
  if (spawnSync(unshare, [...flags, "mount", "-t", "tmpfs", "tmpfs", tmpdir()]).status === 0)
    return [unshare, ...flags];
  skipOrFail("this user may not make a mount namespace");
  return undefined;
}

/**
 * As `networkNamespace`, for a program that makes users and runs others as them. Without root, their ids come from
 * this user's range in /etc/subuid.
 */
export function namespaceWithUsers(): string[] | undefined {
  const isRoot = process.getuid?.() === 0;
  const prefix = networkNamespace();
  if (!prefix || !findTool("setpriv") || !(isRoot || findTool("newuidmap"))) return undefined;
  const [unshare, ...flags] = isRoot ? prefix : [...prefix, "--map-auto"];
  const asAnotherUser = ["setpriv", "--reuid=1000", "--regid=1000", "--clear-groups", "true"];
  if (spawnSync(unshare, [...flags, ...asAnotherUser]).status === 0) return [unshare, ...flags];
  skipOrFail(
    "this user may not act as others in a namespace: it needs root, or a range in /etc/subuid and /etc/subgid",
  );
  return undefined;
}
