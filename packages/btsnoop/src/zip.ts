import { crc32 } from "node:zlib";
import { HvacError, InputError, quote, toError } from "@hvac/core";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { chunksOf } from "./chunks.js";
import { fullLogReaderFor, readerFor } from "./formats.js";
import { withContent, type Content } from "./gzip.js";
import { CAPTURE_LIMITS, damaged, notACapture, overLimit } from "./limits.js";
import type { RecordSink } from "./record.js";

const FULL_LOG = /(^|\/)btsnoop_hci[^/]*\.log(\.last)?(\.gz)?$/i;
const CUT_LOG = /(^|\/)btsnooz_hci\.log(\.last)?(\.gz)?$/i;
const REPORT = /(^|\/)bugreport[^/]*\.txt(\.gz)?$/i;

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
  const key = ({ name }: Member): string =>
    name.replace(/(\.last)?(\.gz)?$/, (end) => (end.startsWith(".last") ? "\0" : "\x01"));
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

async function holdsFullLog(zip: ZipFile, member: Member): Promise<boolean> {
  if (!member.entry.canDecodeFileData()) return false;
  try {
    const headOf = ({ head }: Content): Buffer[] => [head];
    for await (const head of withContent(contentOf(zip, member), () => undefined, headOf))
      if (fullLogReaderFor(head)) return true;
  } catch {
    // Damage to a file that may have nothing to do with Bluetooth must not hide the others.
  }
  return false;
}

/** The places where a log may be, best first. */
async function* candidates(zip: ZipFile): AsyncGenerator<Member[]> {
  const members = await listMembers(zip);
  yield members.filter(({ name }) => FULL_LOG.test(name));
  yield members.filter(({ name }) => CUT_LOG.test(name));
  const renamed: Member[] = [];
  for (const member of members)
    if (!FULL_LOG.test(member.name) && !CUT_LOG.test(member.name) && (await holdsFullLog(zip, member)))
      renamed.push(member);
  yield renamed;
  yield members.filter((member) => REPORT.test(member.name) && !renamed.includes(member));
}

async function* readMember(zip: ZipFile, member: Member, sink: RecordSink): AsyncGenerator<void> {
  if (member.entry.isEncrypted()) throw new InputError("The zip is encrypted. Unpack it first.");
  try {
    yield* withContent(
      contentOf(zip, member),
      (message) => sink.warn(message),
      ({ head, all }) => readerFor(head)(all, sink),
    );
  } catch (thrown) {
    if (!(thrown instanceof HvacError && thrown.code === "NOT_A_CAPTURE")) throw thrown;
    sink.warn(`Skipped. ${thrown.message}`);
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
