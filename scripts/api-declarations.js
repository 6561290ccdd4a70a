// Reads an api-report.md back into declarations.
import ts from "typescript";

/**
 * @typedef {object} Section The part of a report that covers one entry point.
 * @property {Map<string, ts.Statement[]>} declarations By name. A function has one for each overload.
 * @property {Map<string, { from: string, name: string }>} imports By the name that the section uses.
 * @property {Map<string, string>} exportList What its `export { ... }` lines list: local names by public name.
 */

/** @param {ts.Statement} statement */
function declaredNames(statement) {
  const nodes = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
  return nodes.flatMap(
    (node) => ts.getNameOfDeclaration(/** @type {ts.DeclarationStatement} */ (node))?.getText() ?? [],
  );
}

/** @param {string} code @returns {Section} */
export function parseSection(code) {
  /** @type {Section} */
  const section = { declarations: new Map(), imports: new Map(), exportList: new Map() };
  for (const statement of ts.createSourceFile("entry.d.ts", code, ts.ScriptTarget.Latest, true).statements) {
    if (ts.isImportDeclaration(statement)) {
      const from = statement.moduleSpecifier.getText().slice(1, -1);
      const bindings = statement.importClause?.namedBindings;
      for (const { name, propertyName = name } of bindings && ts.isNamedImports(bindings) ? bindings.elements : [])
        section.imports.set(name.text, { from, name: propertyName.text });
    } else if (ts.isExportDeclaration(statement)) {
      const list = statement.exportClause;
      for (const { name, propertyName = name } of list && ts.isNamedExports(list) ? list.elements : [])
        section.exportList.set(name.text, propertyName.text);
    } else {
      for (const name of declaredNames(statement))
        section.declarations.set(name, [...(section.declarations.get(name) ?? []), statement]);
    }
  }
  return section;
}

/** The sections of some reports, by entry point, such as "@hvac/core/testing". @param {string[]} reports */
export function parseReports(reports) {
  const found = reports.flatMap((report) => [...report.matchAll(/^## (\S+)\n\n```ts\n(.*?)^```$/gms)]);
  return new Map(found.map(([, specifier, code]) => [specifier, parseSection(code)]));
}

/**
 * What `name` means in `section`, following imports into sibling packages. Undefined if no report declares it.
 * @param {Map<string, Section>} sections @param {Section} section @param {string} name
 * @returns {{ section: Section, statements: ts.Statement[] } | undefined}
 */
export function lookUp(sections, section, name) {
  const imported = section.imports.get(name);
  const sibling = imported && sections.get(imported.from);
  if (sibling) return lookUp(sections, sibling, sibling.exportList.get(imported.name) ?? imported.name);
  const statements = section.declarations.get(name);
  return statements && { section, statements };
}
