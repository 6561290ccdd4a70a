import { readFile, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { InputError, plainReason } from "@hvac/core";
import { erdFileSchema, featureFileSchema } from "./schema.js";
import type { Definitions } from "./types.js";

const ERD_FILE = "appliance_api_erd_definitions.json";
const FEATURE_FILE = "appliance_api.json";
const MAX_FILE_MB = 32;
const ADVICE = `Give a folder with ${ERD_FILE} and ${FEATURE_FILE} from geappliances/public-appliance-api-documentation, or one of those files.`;

/** `undefined` if there is no such file. */
async function orMissing<Result>(path: string, action: Promise<Result>): Promise<Result | undefined> {
  try {
    return await action;
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw new InputError(`Cannot read ${path}: ${plainReason(cause)}`, { cause });
  }
}

// Windows PowerShell saves downloads as UTF-16. JSON starts with an ASCII character, so a zero byte gives that away.
function toText(bytes: Buffer): string {
  const [first, second] = bytes;
  if (first === 0xfe || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  return new TextDecoder(first === 0xff || second === 0 ? "utf-16le" : "utf-8").decode(bytes);
}

function parse(path: string, bytes: Buffer): Partial<Definitions> {
  let json: unknown;
  try {
    json = JSON.parse(toText(bytes));
  } catch (cause) {
    // The parser's message quotes the file, which might be anything.
    throw new InputError(`${path} is not valid JSON. It may be cut short, or be a web page and not the raw file.`, {
      cause,
    });
  }
  const has = (key: string): boolean => typeof json === "object" && json !== null && key in json;
  if (!has("erds") && !has("featureApis")) throw new InputError(`${path} is not a GE definition file. ${ADVICE}`);
  const result = (has("erds") ? erdFileSchema : featureFileSchema).safeParse(json);
  if (result.success) return result.data;
  const faults = result.error.issues.slice(0, 3).map((issue) => `${issue.path.join(".")}: ${issue.message}`);
  throw new InputError(`${path} is not in GE's format. ${faults.join("; ")}`);
}

async function loadFile(path: string): Promise<Partial<Definitions> | undefined> {
  const info = await orMissing(path, stat(path));
  if (!info) return undefined;
  if (!info.isFile()) throw new InputError(`${path} is not a regular file. ${ADVICE}`);
  if (info.size > MAX_FILE_MB * 1e6)
    throw new InputError(`${path} is over ${MAX_FILE_MB} MB, too large for a GE definition file.`);
  const bytes = await orMissing(path, readFile(path));
  return bytes && parse(path, bytes);
}

/**
 * Reads a copy of GE's public definition files, from geappliances/public-appliance-api-documentation.
 * `path` is their folder, or either file under any name; the other is read too if it lies beside it under GE's name.
 * Rejects with an `InputError` that names the file and the fault.
 */
export async function loadDefinitions(path: string): Promise<Definitions> {
  const info = await orMissing(path, stat(path));
  if (!info) throw new InputError(`${path} does not exist. ${ADVICE}`);
  const given = info.isDirectory() ? undefined : await loadFile(path);
  const folder = info.isDirectory() ? path : dirname(path);
  const erds = given?.erds ? given : await loadFile(join(folder, ERD_FILE));
  const features = given?.featureApis ? given : await loadFile(join(folder, FEATURE_FILE));
  if (!erds && !features) throw new InputError(`${path} holds no GE definitions. ${ADVICE}`);
  return { erds: new Map(), commonApi: [], featureApis: new Map(), ...erds, ...features };
}
