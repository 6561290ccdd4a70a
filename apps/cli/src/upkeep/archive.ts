// A backup is a zip file. Its first entry is a manifest, with the SHA-256 of each of the others.
import { createHash } from "node:crypto";
import { createReadStream, createWriteStream } from "node:fs";
import { mkdir, open } from "node:fs/promises";
import { dirname, join } from "node:path";
import { json } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { hasCode, InputError, plainReason, toError } from "@hvac/core";
import { checkStoreCopy } from "@hvac/hub";
import yauzl from "yauzl";
import yazl from "yazl";
import { z } from "zod";
import { VERSION } from "../version.js";
import { isHubFile, STORE } from "./hub-files.js";

const MANIFEST = "hvac-backup.json";
const FORMAT = 1;
const MAX_MANIFEST_BYTES = 16 * 1024 * 1024;
/** Where a zip file has its first entry's name. */
const FIRST_NAME_OFFSET = 30;

const manifestSchema = z.object({
  format: z.literal(FORMAT),
  version: z.string(),
  createdAt: z.iso.datetime(),
  sha256: z.record(z.string(), z.string()),
});
type Manifest = z.infer<typeof manifestSchema>;

async function sha256Of(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
  return hash.digest("hex");
}

/** Tells a backup by its first bytes, which one that was cut short still has. */
export async function startsAsBackup(path: string): Promise<boolean> {
  const file = await open(path);
  try {
    const { buffer } = await file.read({ buffer: Buffer.alloc(MANIFEST.length), position: FIRST_NAME_OFFSET });
    return buffer.toString() === MANIFEST;
  } finally {
    await file.close();
  }
}

/** Packs these files of `folder` into a new file that only its owner can read. */
export async function pack(folder: string, names: readonly string[], path: string): Promise<void> {
  const manifest: Manifest = { format: FORMAT, version: VERSION, createdAt: new Date().toISOString(), sha256: {} };
  for (const name of names) manifest.sha256[name] = await sha256Of(join(folder, name));
  const zip = new yazl.ZipFile();
  zip.on("error", (error: Error) => zip.outputStream.emit("error", error));
  zip.addBuffer(Buffer.from(JSON.stringify(manifest, null, 2)), MANIFEST);
  for (const name of names) zip.addFile(join(folder, name), name);
  zip.end();
  await pipeline(zip.outputStream, createWriteStream(path, { flags: "wx", mode: 0o600, flush: true }));
}

const tooNew = (path: string): InputError =>
  new InputError(`${path} was made by a newer hvac. Upgrade hvac, and restore it then. Nothing was changed.`, {
    code: "BACKUP_TOO_NEW",
  });

async function extract(path: string, folder: string): Promise<Manifest> {
  const zip = await yauzl.openPromise(path);
  let manifest: Manifest | undefined;
  const seen = new Set<string>();
  for await (const entry of zip.eachEntry()) {
    const name = entry.fileName;
    if (!manifest) {
      if (entry.uncompressedSize > MAX_MANIFEST_BYTES) throw new Error("its list of contents is too long");
      const content = await json(await zip.openReadStreamPromise(entry)).catch(() => undefined);
      if (z.object({ format: z.number().gt(FORMAT) }).safeParse(content).success) throw tooNew(path);
      manifest = manifestSchema.safeParse(content).data;
      if (!manifest) throw new Error("its list of contents cannot be read");
      continue;
    }
    if (!isHubFile(name) || seen.has(name)) throw new Error(`${name} does not belong in it`);
    seen.add(name);
    const target = join(folder, name);
    await mkdir(dirname(target), { recursive: true, mode: 0o700 });
    await pipeline(await zip.openReadStreamPromise(entry), createWriteStream(target, { mode: 0o600, flush: true }));
    if ((await sha256Of(target)) !== manifest.sha256[name]) throw new Error(`${name} is not as it was saved`);
  }
  if (!manifest || seen.size === 0) throw new Error("it holds nothing");
  const missing = Object.keys(manifest.sha256).find((name) => !seen.has(name));
  if (missing !== undefined) throw new Error(`${missing} is missing from it`);
  if (seen.has(STORE)) await checkStoreCopy(join(folder, STORE));
  return manifest;
}

/** Throws unless the file can be read and starts as a backup does. */
export async function requireBackup(path: string): Promise<void> {
  const isBackup = await startsAsBackup(path).catch((cause: unknown) => {
    const { code }: NodeJS.ErrnoException = toError(cause);
    const why = code === "ENOENT" ? `There is no file ${path}` : `${path} cannot be read: ${plainReason(cause)}`;
    throw new InputError(why, { cause });
  });
  if (!isBackup)
    throw new InputError(`${path} is not a file that \`hvac backup\` made. Nothing was changed.`, {
      code: "NOT_A_BACKUP",
    });
}

/** Unpacks a backup into the empty `folder`, and checks all of it. */
export async function unpack(path: string, folder: string): Promise<{ createdAt: string; names: string[] }> {
  try {
    const { createdAt, sha256 } = await extract(path, folder);
    return { createdAt, names: Object.keys(sha256) };
  } catch (cause) {
    if (hasCode(cause, "STORE_TOO_NEW", "BACKUP_TOO_NEW")) throw tooNew(path);
    const error = toError(cause);
    // A full disk is not the backup's fault.
    if ("syscall" in error) throw error;
    const why = /central directory record signature/i.test(error.message) ? "its end is missing" : error.message;
    const message = `${path} is damaged (${why.replace(`${folder}/`, "")}). Use another copy. Nothing was changed.`;
    throw new InputError(message, { code: "BACKUP_DAMAGED", cause });
  }
}
