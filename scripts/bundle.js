// Makes bundle/, the command as it is installed. It carries all that it needs, because `npm install -g git+...` fails
// on a root package with dependencies. --portable adds other machines' binaries. It compiles the sources itself and
// checks no types, since type checking is most of what a build of the packages takes.
import { execFile } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { parseArgs, promisify } from "node:util";
import { build } from "esbuild";
import { licenceNotices } from "./pack-licences.js";
import { addStoreBinaries, copyPackages, installedPackage, manifestOf } from "./pack-natives.js";

const { portable } = parseArgs({ options: { portable: { type: "boolean" } } }).values;
const root = dirname(import.meta.dirname);
const [cli, dashboard, bundle] = ["apps/cli", "apps/dashboard", "bundle"].map((path) => join(root, path));
const modules = join(bundle, "node_modules");
const natives = {
  serialport: installedPackage("serialport", cli),
  "@stoprocent/noble": installedPackage("@stoprocent/noble", cli),
  // It has no binary, but noble looks for it in node_modules.
  "dbus-next": installedPackage("dbus-next", cli),
  libsql: installedPackage("libsql", join(root, "packages/hub")),
};

// A driver that is a lone file imports these from the command. Each becomes a small package that re-exports the
// command's own chunks, so that the driver and the hub share one copy of every class.
const forDrivers = ["@hvac/hub", "@hvac/core", "zod"].map((name) => {
  const folder = installedPackage(name, join(root, "packages/service"));
  const { version, exports } = manifestOf(folder);
  return { name, version, entry: join(folder, exports["."]["hvac-source"] ?? exports["."].import) };
});

// In a chunk of its own a CommonJS module has only a default export, where Node's import() also gives its names.
/** @type {import("esbuild").Plugin} */
const namedExports = {
  name: "named-exports",
  setup(plugin) {
    plugin.onResolve({ filter: /^prom-client$/ }, ({ kind, path, resolveDir }) =>
      kind === "dynamic-import" ? { path, namespace: "named", pluginData: resolveDir } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: "named" }, ({ path, pluginData: resolveDir }) => {
      const names = Object.keys(createRequire(`${resolveDir}/`)(path));
      return { resolveDir, contents: `export { default, ${names.join(", ")} } from "${path}";` };
    });
  },
};

/** @satisfies {import("esbuild").BuildOptions} */
const forNode = {
  absWorkingDir: root,
  outdir: bundle,
  bundle: true,
  // A command loads only what it uses, which keeps --help quick. Matter needs it too: in one file, its imports of
  // SQLite modules that Node 20 lacks would run at the start.
  splitting: true,
  format: "esm",
  platform: "node",
  conditions: ["hvac-source", "module"],
  target: "node20",
  banner: {
    js: 'import { createRequire as __require_from } from "node:module"; const require = __require_from(import.meta.url);',
  },
  metafile: true,
};

rmSync(bundle, { recursive: true, force: true });

const { name, version, exports } = manifestOf(dashboard);
const vite = join(installedPackage("vite", dashboard), "bin/vite.js");
const viteArgs = [vite, "build", "--outDir", join(modules, name, "dist/web")];
// Vite builds the page while esbuild builds the rest.
const pageBuilt = promisify(execFile)(process.execPath, viteArgs, { cwd: dashboard });

// The layout lets the code find its files as it does in the workspace: from dist/cli/, the version is in
// ../package.json, the Bluetooth and Matter processes and the drivers' import hooks are under ../../dist/, and the page
// is the package @hvac/dashboard.
const program = await build({
  ...forNode,
  entryPoints: {
    "dist/cli/main": "apps/cli/src/main.ts",
    "dist/ble/host": "packages/transports/src/ble/host.ts",
    "dist/drivers/fallback-hooks": "packages/service/src/drivers/fallback-hooks.ts",
    ...Object.fromEntries(forDrivers.map(({ name, entry }) => [`node_modules/${name}/index`, entry])),
  },
  chunkNames: "dist/cli/[name]-[hash]",
  external: Object.keys(natives),
  plugins: [namedExports],
});
// V8 keeps each file's text, at two bytes a character if any is beyond Latin-1. That would cost the hub 4 MB, and
// esbuild leaves such characters in comments and regular expressions.
for (const output of Object.keys(program.metafile.outputs)) {
  const path = join(root, output);
  const escape = (/** @type {string} */ wide) => `\\u${wide.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(path, readFileSync(path, "utf8").replace(/(?<!\\)[\u0100-\uffff]/g, escape));
}
// Matter's process is built on its own, so that it shares no chunk with the hub, which must load none of it.
const matter = await build({
  ...forNode,
  entryPoints: { "dist/matter/child": "packages/matter/src/matter/child.ts" },
  chunkNames: "dist/matter/[name]-[hash]",
  external: ["bun:sqlite"],
});
writeFileSync(join(bundle, "dist/package.json"), JSON.stringify({ type: "module", version: manifestOf(cli).version }));
for (const { name, version } of forDrivers) {
  const manifest = { name, version, type: "module", exports: "./index.js" };
  writeFileSync(join(modules, name, "package.json"), JSON.stringify(manifest));
}

await pageBuilt;
writeFileSync(join(modules, name, "package.json"), JSON.stringify({ name, version, exports }));
cpSync(join(cli, "hvac.schema.json"), join(bundle, "hvac.schema.json"));

copyPackages(Object.values(natives), modules);
if (portable) addStoreBinaries(natives.libsql, modules, join(root, "pnpm-lock.yaml"));

// Vite built the page. This pass only lists what went into it.
const page = await build({
  absWorkingDir: root,
  entryPoints: ["apps/dashboard/src/main.tsx"],
  outdir: bundle,
  bundle: true,
  format: "esm",
  external: ["*.svg"],
  write: false,
  metafile: true,
});
const inputs = [program, matter, page].flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync(join(bundle, "THIRD-PARTY-LICENSES.txt"), licenceNotices(inputs.map((path) => join(root, path))));
