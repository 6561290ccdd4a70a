import { existsSync } from "node:fs";
import { mkdir, open, readFile, rename, rm, stat } from "node:fs/promises";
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

/** The errors which mean that the file is a mount point of its own, or that its folder is not writable. */
const NOT_REPLACEABLE = ["EBUSY", "EXDEV", "EROFS", "EACCES", "EPERM"];

/** As `replaceFile`. A file that cannot be swapped, such as one mounted into a container, is written in place. */
export async function replaceOrOverwrite(path: string, text: string, lastCheck: () => Promise<void>): Promise<void> {
  try {
    await replaceFile(path, text, lastCheck);
  } catch (thrown) {
    if (!NOT_REPLACEABLE.includes((thrown as NodeJS.ErrnoException).code ?? "") || !existsSync(path)) throw thrown;
    await lastCheck();
    await overwrite(path, Buffer.from(text));
  }
}

async function overwrite(path: string, bytes: Buffer): Promise<void> {
  const old = await readFile(path);
  // Truncating comes after writing. That way the file is never empty, and on a full disk the old content can be
  // written back into the space that it had.
  const write = async (content: Buffer): Promise<void> => {
    const file = await open(path, "r+");
    try {
      await file.writeFile(content);
      await file.truncate(content.length);
      await file.sync();
    } finally {
      await file.close();
    }
  };
  try {
    await write(bytes);
  } catch (thrown) {
    await write(old).catch(() => undefined);
    throw thrown;
  }
}
