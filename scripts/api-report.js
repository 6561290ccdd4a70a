// Usage: npm run api:update
// Rewrites each library's api-report.md and docs/openapi.json from the built packages. test/api.test.ts compares them.
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import ts from "typescript";
import { entryPoints, libraries, root } from "./libraries.js";

function configFor({ folder }, types, scratch) {
  const compilerOptions = { module: "nodenext", target: "es2023", strict: true, skipLibCheck: true, types: ["node"] };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, "package.json"),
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
      messages: { compilerMessageReporting: { default: { logLevel: "error" } } },
    },
  });
}

/** The declarations of one entry point, without comments. */
function declarations(config, compilerState, scratch) {
  const errors = [];
  const messageCallback = (message) => {
    if (message.logLevel === "error") errors.push(message.formatMessageWithLocation(root));
    message.handled = true;
  };
  const { succeeded } = Extractor.invoke(config, { localBuild: true, compilerState, messageCallback });
  if (!succeeded) throw new Error(`Cannot report on ${config.mainEntryPointFilePath}:\n${errors.join("\n")}`);
  const [, code] = /^```ts\n(.*)^```$/ms.exec(readFileSync(join(scratch, "entry.api.md"), "utf8"));
  const source = ts.createSourceFile("entry.d.ts", code, ts.ScriptTarget.Latest);
  return ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed }).printFile(source).trim();
}

/** The text that each generated file should have, by its path. */
export async function apiReports() {
  const reports = new Map();
  const scratch = mkdtempSync(join(tmpdir(), "hvac-api-"));
  try {
    // One program for every entry point: making it is most of the work.
    const all = libraries.flatMap(entryPoints).map(({ types }) => types);
    const compilerState = CompilerState.create(configFor(libraries[0], all[0], scratch), {
      additionalEntryPoints: all,
    });
    for (const library of libraries) {
      const sections = entryPoints(library).map(({ specifier, types }) => {
        const code = declarations(configFor(library, types, scratch), compilerState, scratch);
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
