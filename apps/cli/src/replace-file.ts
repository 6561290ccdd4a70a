import { mkdir, open, rename, rm, stat } from "node:fs/promises";
import { dirname } from "node:path";

/**
 * Writes a file so that a crash leaves the old or the new one, whole. It keeps the old one's mode and owner; a new
 * one is for its owner only. `lastCheck` runs just before the swap, and stops it by throwing.
 */
export async function replaceFile(path: string, text: string, lastCheck?: () => Promise<void>): Promise<void> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  const old = await stat(path).catch(() => undefined);
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    const file = await open(temporary, "w", 0o600);
    try {
      await file.writeFile(text);
      if (old) await file.chmod(old.mode);
      // Only root may give a file away.
      if (old) await file.chown(old.uid, old.gid).catch(() => undefined);
      await file.sync();
    } finally {
      await file.close();
    }
    await lastCheck?.();
    await rename(temporary, path);
  } finally {
    await rm(temporary, { force: true });
  }
}
