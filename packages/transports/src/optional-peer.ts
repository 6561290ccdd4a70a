import { HvacError, toError } from "@hvac/core";

/** Loads a native module that users install only if they need it. */
export async function loadPeer<Module>(name: string, purpose: string, load: () => Promise<Module>): Promise<Module> {
  try {
    return await load();
  } catch (thrown) {
    const cause: NodeJS.ErrnoException = toError(thrown);
    const state = cause.code === "ERR_MODULE_NOT_FOUND" ? "is not installed" : `did not load (${cause.message})`;
    throw new HvacError("MODULE_MISSING", `${purpose} needs ${name}, which ${state}. Run: npm install ${name}`, {
      cause,
    });
  }
}
