import { randomBytes } from "node:crypto";
import { lstat, readFile } from "node:fs/promises";
import { join } from "node:path";
import { HvacError, plainReason, toError } from "@hvac/core";
import { replaceFile } from "../replace-file.js";

/**
 * Empty if there is no file. A file that cannot be read is an error, not a reason to make a new token: it still holds
 * the one that every client uses.
 */
async function readToken(path: string): Promise<string> {
  try {
    return (await readFile(path, "utf8")).trim();
  } catch (thrown) {
    const cause: NodeJS.ErrnoException = toError(thrown);
    // A link whose target is not mounted yet gives ENOENT too.
    if (cause.code === "ENOENT" && !(await lstat(path).catch(() => undefined))) return "";
    const advice = "Let the hub's user read it, or delete it to get a new token.";
    throw new HvacError("TOKEN_UNREADABLE", `${path} cannot be read: ${plainReason(cause)}. ${advice}`, { cause });
  }
}

/** The token in the data folder, made on first use. */
export async function storedToken(dataDir: string): Promise<{ token: string; path: string }> {
  const path = join(dataDir, "token");
  const stored = await readToken(path);
  if (stored !== "") return { token: stored, path };
  const token = randomBytes(24).toString("base64url");
  await replaceFile(path, `${token}\n`);
  return { token, path };
}
