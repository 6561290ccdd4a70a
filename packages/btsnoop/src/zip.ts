import { crc32 } from "node:zlib";
import { HvacError, InputError, quote, toError } from "@hvac/core";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { chunksOf, peek } from "./chunks.js";
import { isBtsnoop, readerFor } from "./formats.js";
import { CAPTURE_LIMITS, damaged, notACapture, overLimit } from "./limits.js";
import type { RecordSink } from "./record.js";

const FULL_LOG = /(^|\/)btsnoop_hci[^/]*\.log(\.last)?$/i;
const CUT_LOG = /(^|\/)btsnooz_hci\.log(\.last)?$/i;
const REPORT = /(^|\/)bugreport[^/]*\.txt$/i;

interface Member {
  name: string;
  entry: Entry;
}

async function listMembers(zip: ZipFile): Promise<Member[]> {
  if (zip.entryCount > CAPTURE_LIMITS.zipEntries)
    throw new InputError(`The zip has ${zip.entryCount} files, over the limit of ${CAPTURE_LIMITS.zipEntries}.`, {
      code: "CAPTURE_TOO_LARGE",
    });
  const members: Member[] = [];
  for await (const entry of zip.eachEntry())
    if (entry.uncompressedSize > 0) members.push({ name: entry.fileNameRaw.toString().replaceAll("\\", "/"), entry });
  // Sort NAME.last before NAME, as it is the older half of a rotated log.
  const key = ({ name }: Member): string => (name.endsWith(".last") ? `${name.slice(0, -5)}\0` : `${name}\x01`);
  return members.sort((a, b) => (key(a) < key(b) ? -1 : 1));
}

/** Gives a file's content and checks its CRC. yauzl checks only the size. */
async function* contentOf(zip: ZipFile, { name, entry }: Member): AsyncGenerator<Buffer> {
  let crc = 0;
  for await (const chunk of chunksOf(await zip.openReadStreamPromise(entry))) {
    crc = crc32(chunk, crc);
    yield chunk;
  }
  if (crc !== entry.crc32) throw damaged(`The zip is damaged: ${quote(name)} fails its CRC.`);
}

async function holdsBtsnoop(zip: ZipFile, member: Member): Promise<boolean> {
  if (!member.entry.canDecodeFileData()) return false;
  const chunks = contentOf(zip, member);
  try {
    return isBtsnoop((await peek(chunks)).head);
  } catch {
    // Damage to a file that may have nothing to do with Bluetooth must not hide the others.
    return false;
  } finally {
    await chunks.return(undefined);
  }
}

/** The places where a log may be, best first. */
async function* candidates(zip: ZipFile): AsyncGenerator<Member[]> {
  const members = await listMembers(zip);
  yield members.filter(({ name }) => FULL_LOG.test(name));
  yield members.filter(({ name }) => CUT_LOG.test(name));
  const renamed: Member[] = [];
  for (const member of members)
    if (!FULL_LOG.test(member.name) && !CUT_LOG.test(member.name) && (await holdsBtsnoop(zip, member)))
      renamed.push(member);
  yield renamed;
  yield members.filter((member) => REPORT.test(member.name) && !renamed.includes(member));
}

async function* readMember(zip: ZipFile, member: Member, sink: RecordSink): AsyncGenerator<void> {
  if (member.entry.isEncrypted()) throw new InputError("The zip is encrypted. Unpack it first.");
  const chunks = contentOf(zip, member);
  try {
    const { head, all } = await peek(chunks);
    yield* readerFor(head)(all, sink);
  } catch (thrown) {
    if (!(thrown instanceof HvacError && thrown.code === "NOT_A_CAPTURE")) throw thrown;
    sink.warn(`Skipped. ${thrown.message}`);
  } finally {
    await chunks.return(undefined);
  }
}

/** Reads the best logs in a bug report. `found` counts the logs and records that the sinks have had. */
export async function* readZip(
  source: string | Buffer,
  sinkFor: (entry: string) => RecordSink,
  found: () => { logs: number; records: number },
): AsyncGenerator<void> {
  // Nothing is unpacked to disk, so a name that yauzl would refuse as a path does no harm.
  const options = { autoClose: false, decodeStrings: false };
  let zip: ZipFile | undefined;
  try {
    zip = await (typeof source === "string"
      ? yauzl.openPromise(source, options)
      : yauzl.fromBufferPromise(source, options));
    let inflatedBytes = 0;
    for await (const members of candidates(zip)) {
      for (const { entry } of members) inflatedBytes += entry.uncompressedSize;
      if (inflatedBytes > CAPTURE_LIMITS.inflatedZipBytes)
        throw overLimit("The inflated log in the zip", CAPTURE_LIMITS.inflatedZipBytes, "Unpack it first.");
      for (const member of members) yield* readMember(zip, member, sinkFor(member.name));
      if (found().records > 0) return;
    }
    if (found().logs === 0) throw notACapture("This zip holds no Bluetooth log.");
  } catch (thrown) {
    if (thrown instanceof HvacError) throw thrown;
    throw damaged(`The zip is damaged or incomplete (${toError(thrown).message}).`, thrown);
  } finally {
    zip?.close();
  }
}
