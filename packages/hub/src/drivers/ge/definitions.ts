import { readdir, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { toError } from "@hvac/core";
import { loadDefinitions, type Definitions } from "@hvac/ge-appliance";
import { OptionError } from "../../options.js";

/** The files are several megabytes, so all appliances that name a path share the copy that was last read from it. */
const copiesByPath = new Map<string, { readonly stamp: string | undefined; readonly definitions: Definitions }>();

const GE_FILE_NAME = /^appliance_api.*\.json$/i;

/** A text that changes whenever a file that `loadDefinitions` would read is edited, replaced, added or removed. */
async function stampOf(path: string): Promise<string> {
  const isFolder = (await stat(path)).isDirectory();
  const folder = isFolder ? path : dirname(path);
  const geFiles = (await readdir(folder)).filter((name) => GE_FILE_NAME.test(name)).map((name) => join(folder, name));
  const stamps = (isFolder ? geFiles : [path, ...geFiles]).map(async (file) => {
    const { ino, size, ctimeMs } = await stat(file);
    return `${file} ${ino} ${size} ${ctimeMs}`;
  });
  return (await Promise.all(stamps)).join("\n");
}

/** The files that the option `definitions` names. They may be on a disk that is mounted after the hub starts. */
export class DefinitionFiles {
  /** Why the last `load()` failed. */
  error: OptionError | undefined;
  readonly #path: string;

  constructor(path: string) {
    this.#path = path;
  }

  /** The newest good copy, whichever appliance it was read for. A reload thus reaches those that stay connected. */
  get definitions(): Definitions | undefined {
    return copiesByPath.get(this.#path)?.definitions;
  }

  /** Reads the files, unless they are unchanged since they were last read. It never rejects; see `error`. */
  async load(): Promise<void> {
    try {
      // If there is no stamp to be had, `loadDefinitions` decides, and words the error.
      const stamp = await stampOf(this.#path).catch(() => undefined);
      if (stamp === undefined || stamp !== copiesByPath.get(this.#path)?.stamp) {
        copiesByPath.set(this.#path, { stamp, definitions: await loadDefinitions(this.#path) });
      }
      this.error = undefined;
    } catch (thrown) {
      this.error = new OptionError("definitions", toError(thrown).message);
    }
  }
}

/** The files at `path`, after a first attempt to read them. */
export async function definitionsAt(path: string | undefined): Promise<DefinitionFiles | undefined> {
  const files = path === undefined ? undefined : new DefinitionFiles(path);
  await files?.load();
  return files;
}

export function checkDefinitions(files: DefinitionFiles | undefined): Promise<void> {
  return files?.error ? Promise.reject(files.error) : Promise.resolve();
}
