// Import hooks for Node's `module.register`. With them, a driver that is a lone file gets the hub's own copies of
// the packages that it imports. A copy that is installed beside the driver still comes first.
import type { InitializeHook, ResolveHook } from "node:module";

export interface Fallback {
  readonly packages: readonly string[];
  /** A module of the hub's, from which those packages can be imported. */
  readonly parentURL: string;
}

let fallback: Fallback | undefined;

export const initialize: InitializeHook<Fallback> = (data) => {
  fallback = data;
};

export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  try {
    return await nextResolve(specifier, context);
  } catch (thrown) {
    const isMissing = (thrown as NodeJS.ErrnoException).code === "ERR_MODULE_NOT_FOUND";
    if (!isMissing || !fallback?.packages.includes(specifier)) throw thrown;
    return nextResolve(specifier, { ...context, parentURL: fallback.parentURL });
  }
};
