// Finds what a release's API reports promise and today's no longer do. Each line is looked for in its own declaration.
// A declaration may move to a sibling package that it is re-exported from, and a member may move to a base type.
import ts from "typescript";
import { lookUp, parseReports } from "./api-declarations.js";

/** @import { Section } from "./api-declarations.js" */
/** @typedef {{ name: string | undefined, text: string }} Member */
/** @typedef {{ bases: string[], members: Member[] }} Shape */

/** @param {ts.Node} node */
const hasMembers = (node) => ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node);
/** @param {ts.Node} node */
const isExported = (node) => node.getText().startsWith("export ");
/** @param {ts.Node} node */
const textOf = (node) => node.getText().replace(/^export /, "");

/**
 * The lines of `text`, each prefixed with the lines that enclose it, so that a nested field only matches in its place.
 * @param {string} text
 */
function placedLines(text) {
  /** @type {string[]} */
  const enclosing = [];
  return text.split("\n").map((indented) => {
    const line = indented.trim();
    const placed = [...enclosing, line].join(" ");
    if (/^[}\])]/.test(line)) enclosing.pop();
    if (/[{[(]$/.test(line)) enclosing.push(line);
    return placed;
  });
}

/** The lines of `released` that even the closest of `candidates` lacks. @param {string} released @param {string[]} candidates */
function missingLines(released, candidates) {
  const lines = placedLines(released);
  const gaps = candidates.map(placedLines).map((kept) => lines.filter((line) => !kept.includes(line)));
  return [lines, ...gaps].reduce((fewest, gap) => (gap.length < fewest.length ? gap : fewest));
}

/**
 * The bases and members of the class or interface `name`, inherited ones included, with `typeArguments` filled in.
 * @param {Map<string, Section>} sections @param {Section} section @param {string} name @param {string[]} typeArguments
 * @returns {Shape}
 */
function shapeOf(sections, section, name, typeArguments) {
  const found = lookUp(sections, section, name);
  /** @type {Shape} */
  const shape = { bases: [], members: [] };
  if (!found) return shape;
  for (const declaration of found.statements.filter(hasMembers)) {
    const given = new Map(
      declaration.typeParameters?.map((each, at) => [each.name.text, typeArguments[at] ?? each.default?.getText()]),
    );
    /** @param {ts.Node} node */
    const fill = (node) => node.getText().replace(/"[^"]*"|\w+/g, (word) => given.get(word) ?? word);
    const own = declaration.members.map((member) => ({
      name: ts.isConstructorDeclaration(member) ? "constructor" : member.name?.getText(),
      text: fill(member),
    }));
    shape.members.push(...own);
    for (const clause of declaration.heritageClauses ?? []) {
      for (const base of clause.types) {
        shape.bases.push(`${ts.tokenToString(clause.token)} ${fill(base)}`);
        // A class gets nothing from an interface that it only implements.
        if (clause.token !== ts.SyntaxKind.ExtendsKeyword) continue;
        const { bases, members } = baseShape(sections, found.section, base, fill);
        shape.bases.push(...bases);
        shape.members.push(...members.filter((member) => !own.some((other) => other.name === member.name)));
      }
    }
  }
  return shape;
}

/**
 * What is inherited from `base`, which may be narrowed by `Omit` or `Pick`.
 * @param {Map<string, Section>} sections @param {Section} section @param {ts.TypeNode} base
 * @param {(node: ts.Node) => string} fill
 * @returns {Shape}
 */
function baseShape(sections, section, base, fill) {
  if (!ts.isExpressionWithTypeArguments(base) && !ts.isTypeReferenceNode(base)) return { bases: [], members: [] };
  const name = (ts.isTypeReferenceNode(base) ? base.typeName : base.expression).getText();
  const typeArguments = [...(base.typeArguments ?? [])];
  if (name !== "Omit" && name !== "Pick") return shapeOf(sections, section, name, typeArguments.map(fill));
  const keys = fill(typeArguments[1]).split(" | ");
  // Keys that are not spelt out could hide any member, so none counts as inherited.
  if (!keys.every((key) => /^"\w+"$/.test(key))) return { bases: [], members: [] };
  const { members } = baseShape(sections, section, typeArguments[0], fill);
  return { bases: [], members: members.filter((member) => keys.includes(`"${member.name}"`) === (name === "Pick")) };
}

/**
 * The first line of a class or interface, less its bases, with its first `parameterCount` type parameters. Further
 * ones are left out if they have a default, since old code need not give them.
 * @param {ts.InterfaceDeclaration | ts.ClassDeclaration} declaration @param {number} parameterCount
 */
function headOf(declaration, parameterCount) {
  const parameters = declaration.typeParameters?.filter((each, at) => at < parameterCount || !each.default) ?? [];
  const [kind] = textOf(declaration).split(` ${declaration.name?.text}`);
  return parameters.length > 0 ? `${kind} <${parameters.map(textOf).join(", ")}>` : kind;
}

/** @param {Map<string, Section>} sections Today's. @param {Section} section @param {string} name @param {ts.Statement} released */
function lossesOf(sections, section, name, released) {
  const statements = lookUp(sections, section, name)?.statements;
  if (!statements) return ["its declaration"];
  const isPublic = section.exportList.has(name) || section.declarations.get(name)?.some(isExported);
  if (isExported(released) && !isPublic) return ["its export"];
  if (!hasMembers(released)) return missingLines(textOf(released), statements.map(textOf));

  const parameters = released.typeParameters?.map((each) => each.name.text) ?? [];
  const head = headOf(released, parameters.length);
  if (!statements.filter(hasMembers).some((today) => headOf(today, parameters.length) === head)) return [head];
  const { bases, members } = shapeOf(sections, section, name, parameters);
  const releasedBases = (released.heritageClauses ?? []).flatMap(({ token, types }) =>
    types.map((base) => `${ts.tokenToString(token)} ${base.getText()}`),
  );
  const memberTexts = members.map(({ text }) => text);
  return [
    ...releasedBases.filter((base) => !bases.includes(base)),
    ...released.members.flatMap((member) => missingLines(member.getText(), memberTexts)),
  ];
}

/**
 * One sentence for each released line that is gone or changed. Import lines do not count.
 * @param {string[]} releasedReports @param {string[]} todaysReports Those of every package, since types move between them.
 */
export function apiLosses(releasedReports, todaysReports) {
  const sections = parseReports(todaysReports);
  return [...parseReports(releasedReports)].flatMap(([specifier, released]) => {
    const section = sections.get(specifier);
    if (!section) return [`${specifier} is gone`];
    const unlisted = [...released.exportList.keys()].filter(
      (name) => !section.exportList.has(name) && !section.declarations.get(name)?.some(isExported),
    );
    const changed = [...released.declarations].flatMap(([name, statements]) =>
      statements.flatMap((each) => lossesOf(sections, section, name, each)).map((line) => `${name} lost ${line}`),
    );
    return [...unlisted.map((name) => `${name} lost its export`), ...changed].map((loss) => `${specifier}: ${loss}`);
  });
}
