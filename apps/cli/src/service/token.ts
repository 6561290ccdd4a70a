import { randomBytes } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { replaceFile } from "../replace-file.js";

/** The token in the data folder, made on first use. */
export async function storedToken(dataDir: string): Promise<{ token: string; path: string }> {
  const path = join(dataDir, "token");
  const stored = (await readFile(path, "utf8").catch(() => "")).trim();
  if (stored !== "") return { token: stored, path };
  const token = randomBytes(24).toString("base64url");
  await replaceFile(path, `${token}\n`);
  return { token, path };
}
