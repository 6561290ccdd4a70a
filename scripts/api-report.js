// Usage: npm run api:update
// Rewrites each library's api-report.md and docs/openapi.json from the built packages. test/api.test.ts compares them.
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import ts from "typescript";
import { lookUp, parseSection } from "./api-declarations.js";
import { entryPoints, libraries, root } from "./libraries.js";

/**
 * @import { Section } from "./api-declarations.js"
 * @param {{ folder: string }} library
 * @param {string} types
 * @param {string} scratch
 */
function configFor({ folder }, types, scratch) {
  const compilerOptions = { module: "nodenext", target: "es2023", strict: true, skipLibCheck: true, types: ["node"] };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, "package.json"),
    configObjectFullPath: undefined,
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      apiReport: {
        enabled: true,
        reportFileName: "entry",
        reportFolder: scratch,
        reportTempFolder: join(scratch, "temp"),
        includeForgottenExports: true, // a type that an export is built from can break users too
      },
      messages: { compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } } },
    },
  });
}

/**
 * The declarations of one entry point, without comments.
 * @param {ExtractorConfig} config
 * @param {CompilerState} compilerState
 * @param {string} scratch
 */
function declarations(config, compilerState, scratch) {
  /** @type {string[]} */
  const errors = [];
  /** @param {import("@microsoft/api-extractor").ExtractorMessage} message */
  const messageCallback = (message) => {
    if (message.logLevel === "error") errors.push(message.formatMessageWithLocation(root));
    message.handled = true;
  };
  const { succeeded } = Extractor.invoke(config, { localBuild: true, compilerState, messageCallback });
  if (!succeeded) throw new Error(`Cannot report on ${config.mainEntryPointFilePath}:\n${errors.join("\n")}`);
  const [, code] = readFileSync(join(scratch, "entry.api.md"), "utf8").split(/^```(?:ts)?$/m);
  const source = ts.createSourceFile("entry.d.ts", code, ts.ScriptTarget.Latest);
  return ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed }).printFile(source).trim();
}

/**
 * The declarations that an entry point re-exports from siblings. Its own report would only name them, and so would
 * not show when they change.
 * @param {Map<string, Section>} sections
 * @param {string} specifier
 */
function reExports(sections, specifier) {
  const section = sections.get(specifier);
  return [...(section?.exportList.values() ?? [])].flatMap((name) => {
    const from = section?.imports.get(name)?.from;
    const statements = section && from ? lookUp(sections, section, name)?.statements : undefined;
    return statements ? [`// Re-exported from ${from}`, ...statements.map((statement) => statement.getText())] : [];
  });
}

/** The text that each generated file should have, by its path. */
export async function apiReports() {
  /** @type {Map<string, string>} */
  const reports = new Map();
  const scratch = mkdtempSync(join(tmpdir(), "hvac-api-"));
  try {
    // One program for every entry point: making it is most of the work.
    const all = libraries.flatMap(entryPoints).map(({ types }) => types);
    const compilerState = CompilerState.create(configFor(libraries[0], all[0], scratch), {
      additionalEntryPoints: all,
    });
    /** @type {Map<string, string>} */
    const codes = new Map();
    for (const library of libraries) {
      for (const { specifier, types } of entryPoints(library))
        codes.set(specifier, declarations(configFor(library, types, scratch), compilerState, scratch));
    }
    const parsed = new Map([...codes].map(([specifier, code]) => [specifier, parseSection(code)]));
    for (const library of libraries) {
      const sections = entryPoints(library).map(({ specifier }) => {
        const code = [codes.get(specifier), ...reExports(parsed, specifier)].join("\n");
        return `## ${specifier}\n\n\`\`\`ts\n${code}\n\`\`\`\n`;
      });
      const heading = `# Public API of ${library.name}\n\nWritten by \`npm run api:update\`.\n`;
      reports.set(join(library.folder, "api-report.md"), [heading, ...sections].join("\n"));
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  const { openApiDocument } = await import("../packages/server/dist/index.js");
  reports.set(join(root, "docs/openapi.json"), `${JSON.stringify(await openApiDocument(), null, 2)}\n`);
  return reports;
}

if (realpathSync(process.argv[1]) === import.meta.filename) {
  for (const [path, text] of await apiReports()) writeFileSync(path, text);
}
