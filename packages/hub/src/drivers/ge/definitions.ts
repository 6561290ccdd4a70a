import { toError } from "@hvac/core";
import { loadDefinitions, type Definitions } from "@hvac/ge-appliance";
import { OptionError } from "../../options.js";

// The files are several megabytes, and every appliance names the same ones.
const definitionsByPath = new Map<string, Definitions>();

/** The files that the option `definitions` names. They may be on a disk that is mounted after the hub starts. */
export class DefinitionFiles {
  /** Set once they have been read. */
  definitions: Definitions | undefined;
  /** Why they have not been. */
  error: OptionError | undefined;
  readonly #path: string;

  constructor(path: string) {
    this.#path = path;
  }

  /** Never rejects. */
  async load(): Promise<void> {
    try {
      this.definitions = definitionsByPath.get(this.#path) ?? (await loadDefinitions(this.#path));
      definitionsByPath.set(this.#path, this.definitions);
      this.error = undefined;
    } catch (thrown) {
      this.error = new OptionError("definitions", toError(thrown).message);
    }
  }
}
