import { entryPoints, libraries } from "./scripts/libraries.js";

const codecs = ["packages/crypto", "packages/gea2-framing", "packages/vmi-codec", "packages/btsnoop"];

/** Top to bottom. Imports point down only. */
const layers = [
  ["apps/cli", "apps/dashboard"],
  ["packages/service"],
  ["packages/server", "packages/mqtt", "packages/matter"],
  ["packages/automation"],
  ["packages/hub"],
  ["packages/gree", "packages/ge-appliance", "packages/vmi"],
  ["packages/gea2-erd-client", "packages/gea3-erd-client", "packages/esphome"],
  codecs,
  ["packages/transports"],
  ["packages/core"],
];

const vendors = [
  ["packages/gree", "packages/crypto"],
  ["packages/ge-appliance", "packages/gea2-erd-client", "packages/gea3-erd-client", "packages/gea2-framing"],
  ["packages/vmi", "packages/vmi-codec"],
];

const publicEntryPoints = libraries.flatMap(entryPoints).map(({ specifier }) => specifier);

const within = (folders) => `^(${folders.join("|")})/`;
const forbid = (name, from, to) => ({ name, severity: "error", from, to });

export default {
  forbidden: [
    ...layers.flatMap((layer, depth) =>
      layer.map((folder) =>
        forbid(
          "imports-point-down",
          { path: within([folder]) },
          { path: within(layers.slice(0, depth + 1).flat()), pathNot: within([folder]) },
        ),
      ),
    ),
    ...vendors.map((own) =>
      forbid(
        "vendors-stay-apart",
        { path: within(own) },
        { path: within(vendors.filter((other) => other !== own).flat()) },
      ),
    ),
    forbid("every-package-has-a-layer", { path: "^(packages|apps)/", pathNot: within(layers.flat()) }, {}),
    forbid(
      "the-page-talks-http-only",
      { path: "^apps/dashboard/" },
      { path: "^packages/", dependencyTypesNot: ["type-only"] },
    ),
    forbid("codecs-do-no-io", { path: within(codecs) }, { path: within(["packages/transports"]) }),
    forbid(
      "portable-packages-use-no-node-module",
      { path: within(["packages/core", "packages/gea2-framing", "packages/vmi-codec"]) },
      { dependencyTypes: ["core"] },
    ),
    forbid("no-cycles", {}, { circular: true }),
    // The examples are no package, so names stay unresolved there. The type check finds a name that does not exist.
    forbid(
      "examples-use-public-exports",
      { path: "^examples/" },
      { pathNot: ["^examples/", `^(${[...publicEntryPoints, "zod"].join("|")})$`], dependencyTypesNot: ["core"] },
    ),
    forbid("imports-resolve", { pathNot: "^examples/" }, { couldNotResolve: true }),
    forbid(
      "imports-are-declared",
      {},
      { dependencyTypes: ["npm-no-pkg", "npm-unknown"], dependencyTypesNot: ["npm-peer"] },
    ),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    detectJSDocImports: true,
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["hvac-source", "import", "require", "node", "types", "default"],
    },
  },
};
