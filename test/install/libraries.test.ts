import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { entryPoints, libraries, root } from "../../scripts/libraries.js";
import { codeBlocks } from "../support/examples.js";
import { userEnv } from "../support/user-env.js";

const INSTALL_MS = 300_000;
/** Only these bring a native module, the store's SQLite. Serial and Bluetooth drivers are optional peers. */
const WITH_SQLITE = ["@hvac/automation", "@hvac/hub", "@hvac/matter", "@hvac/mqtt", "@hvac/server", "@hvac/service"];

const scratch = mkdtempSync(join(tmpdir(), "hvac-libraries-"));
const tarballs = join(scratch, "the tarballs"); // the printed lines must survive a space

// npm looks siblings up ahead of time, even those it was given as tarballs. This empty registry takes the @hvac scope,
// so that nobody else is asked, and a tarball missing from a line fails the install.
const registry = createServer((request, response) => response.writeHead(404).end());
/** TypeScript's and Node's declarations, parsed once. */
const parsed = new Map();
let installLines;

function run(cwd, command, ...args) {
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env: userEnv, timeout: INSTALL_MS }, (error, stdout, stderr) => {
      if (error) reject(new Error(error.message + stdout));
      else resolve({ stdout, stderr });
    });
  });
}

beforeAll(async () => {
  await once(registry.listen(0, "127.0.0.1"), "listening");
  const { stdout } = await run(root, process.execPath, "scripts/pack-libraries.js", tarballs);
  installLines = new Map([...stdout.matchAll(/^# (\S+)\n(npm install .*)$/gm)].map(([, name, line]) => [name, line]));
}, INSTALL_MS);

afterAll(() => {
  registry.close();
  rmSync(scratch, { recursive: true, force: true });
});

describe.each(libraries)("$name, installed alone", (library) => {
  const shortName = library.name.replace("@hvac/", "");
  const project = join(scratch, shortName);
  const installed = join(project, "node_modules", library.name);
  const tarball = join(tarballs, `hvac-${shortName}-${library.version}.tgz`);
  const specifiers = entryPoints(library).map(({ specifier }) => specifier);
  const write = (name, text) => {
    writeFileSync(join(project, name), text);
    return join(project, name);
  };

  beforeAll(async () => {
    mkdirSync(project);
    write("package.json", JSON.stringify({ private: true, type: "module" }));
    write(".npmrc", `@hvac:registry=http://127.0.0.1:${registry.address().port}/\n`);
    const line = `${installLines.get(library.name)} --prefer-offline --no-audit --no-fund --no-update-notifier`;
    await run(project, "sh", "-c", line);
  }, INSTALL_MS);

  test("brings its licence, and only the hvac packages that it needs", () => {
    expect(readFileSync(join(installed, "LICENSE"), "utf8")).toBe(readFileSync(join(root, "LICENSE"), "utf8"));
    const present = readdirSync(join(project, "node_modules/@hvac")).map((name) => `@hvac/${name}`);
    const wanted = libraries
      .filter(({ name }) => present.includes(name))
      .flatMap(({ dependencies = {} }) => Object.keys(dependencies).filter((name) => name.startsWith("@hvac/")));
    expect(new Set(present)).toEqual(new Set([library.name, ...wanted]));
  });

  test("has no native module, unless it has the store", () => {
    const files = readdirSync(join(project, "node_modules"), { recursive: true });
    const native = files.filter((path) => /(\.node|binding\.gyp)$/.test(path));
    expect(native.filter((path) => !path.startsWith("@libsql/"))).toEqual([]);
    expect(native.length > 0).toBe(WITH_SQLITE.includes(library.name));
  });

  test("imports at every subpath, quietly", async () => {
    const file = write("imports.js", specifiers.map((specifier) => `import "${specifier}";`).join("\n"));
    expect(await run(project, process.execPath, file)).toEqual({ stdout: "", stderr: "" });
  });

  test("type-checks under nodenext, declarations included", () => {
    const source = specifiers.map((specifier, index) => `export * as entry${index} from "${specifier}";`).join("\n");
    const options = {
      strict: true,
      noEmit: true,
      module: ts.ModuleKind.NodeNext,
      lib: ["lib.es2023.d.ts"],
      types: ["node"],
      typeRoots: [join(root, "node_modules/@types")],
    };
    const host = ts.createCompilerHost(options);
    const parse = host.getSourceFile;
    host.getSourceFile = (path, ...rest) => {
      if (!path.startsWith(root)) return parse(path, ...rest);
      if (!parsed.has(path)) parsed.set(path, parse(path, ...rest));
      return parsed.get(path);
    };
    const program = ts.createProgram([write("imports.ts", source)], options, host);
    // What skipLibCheck: false checks, but for TypeScript's and Node's own declarations, which are slow.
    const diagnostics = program
      .getSourceFiles()
      .filter(({ fileName }) => !fileName.startsWith(root))
      .flatMap((file) => ts.getPreEmitDiagnostics(program, file));
    expect(ts.formatDiagnostics(diagnostics, host)).toBe("");
  });

  test("runs the examples in its README", async () => {
    const examples = codeBlocks(join(installed, "README.md"), "js");
    expect(examples).not.toEqual([]);
    for (const [index, example] of examples.entries()) {
      const { stdout, stderr } = await run(project, process.execPath, write(`example-${index}.js`, example));
      expect(stderr).toBe("");
      expect(stdout).not.toBe("");
    }
  });

  test("passes publint and attw", async () => {
    const tool = (name, ...args) => run(project, join(root, "node_modules/.bin", name), ...args);
    const [publint, attw] = await Promise.all([
      tool("publint", "run", tarball, "--strict"),
      tool("attw", tarball, "--profile=esm-only", "--no-definitely-typed", "--format=ascii"),
    ]);
    expect(publint.stdout).toContain("All good");
    // attw also exits with 0 for a package that has no types at all, but then lists no entry point.
    for (const specifier of specifiers) expect(attw.stdout).toContain(`"${specifier}"`);
  });
});
