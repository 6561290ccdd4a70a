import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const root = join(import.meta.dirname, "..");
const LIST = "packages/core/src/error-codes.ts";
/** The code of a process warning, which is no error. */
const NOT_ERRORS = ["HVAC_LISTENER_FAILED"];
/** A code that no search can find, since gea2-framing builds it from the words of a refusal. */
const COMPUTED = ["NO_FREE_SUBSCRIPTION"];

const parse = (path, text = readFileSync(join(root, path), "utf8")) =>
  ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);

function nodesOf(node, nodes = []) {
  nodes.push(node);
  ts.forEachChild(node, (child) => void nodesOf(child, nodes));
  return nodes;
}

const isCodeName = (node) => /^(code|(\w+_)?CODES)$/.test(node.name?.getText() ?? "");

/** The name that a call uses. For `super(...)` that is the parent class. */
function calleeOf(call) {
  if (call.expression.kind !== ts.SyntaxKind.SuperKeyword) return call.expression.getText().split(".").at(-1);
  return ts.findAncestor(call, ts.isClassLike).heritageClauses[0].types[0].expression.getText();
}

/**
 * The codes that the files give out, each with a file that does. A code is upper-case text that is stored under the
 * name `code` or in a table called `CODES`, or that is passed to a parameter called `code`.
 */
function codesIn(files) {
  const nodes = files.flatMap((file) => nodesOf(file));
  const codeParameters = new Set();
  for (const node of nodes.filter((node) => ts.isParameter(node) && isCodeName(node))) {
    const owner = node.parent.name ?? node.parent.parent.name;
    codeParameters.add(`${owner?.getText()}#${node.parent.parameters.indexOf(node)}`);
  }
  const isGivenAsCode = (node) => {
    const { parent } = node;
    if (ts.isCallOrNewExpression(parent))
      return codeParameters.has(`${calleeOf(parent)}#${parent.arguments?.indexOf(node)}`);
    if (parent.initializer === node && isCodeName(parent)) return true;
    const isPassedOn =
      ts.isPropertyAssignment(parent) ||
      ts.isObjectLiteralExpression(parent) ||
      ts.isArrayLiteralExpression(parent) ||
      ts.isAsExpression(parent) ||
      ts.isConditionalExpression(parent) ||
      parent.operatorToken?.kind === ts.SyntaxKind.QuestionQuestionToken;
    return isPassedOn && isGivenAsCode(parent);
  };
  const codes = nodes.filter((node) => ts.isStringLiteral(node) && /^[A-Z][A-Z_]+$/.test(node.text));
  return new Map(codes.filter(isGivenAsCode).map((node) => [node.text, node.getSourceFile().fileName]));
}

const sources = ["packages", "apps"]
  .flatMap((group) => readdirSync(join(root, group)).map((name) => `${group}/${name}/src`))
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => `${folder}/${name}`))
  .filter((path) => /\.tsx?$/.test(path));
const used = codesIn(sources.map((path) => parse(path)));
const { members } = parse(LIST).statements.find((node) => node.name?.text === "ErrorCodes");
const listed = members.map(({ name }) => name.getText());

test("every code that a source file gives out is an ErrorCode", () => {
  const missing = [...used].filter(([code]) => !listed.includes(code) && !NOT_ERRORS.includes(code));
  const advice = `Add each code, with its meaning, to ErrorCodes in ${LIST}. If it proves that a change was not taken, add it to a list in outcomes.ts beside that file too`;
  expect(Object.fromEntries(missing), advice).toEqual({});
});

test("every ErrorCode is given out by some source file", () => {
  const unused = listed.filter((code) => !used.has(code) && !COMPUTED.includes(code));
  expect(unused, `Remove these codes from ErrorCodes in ${LIST}`).toEqual([]);
});

test("every ErrorCode has its meaning in a comment", () => {
  expect(members.filter(({ jsDoc }) => !jsDoc).map(({ name }) => name.getText())).toEqual([]);
});

test("the search finds codes in each way that they are given out, and no other text", () => {
  const sample = `
    class Base { constructor(status, code) {} }
    class Child extends Base { constructor(given) { super(400, given ?? "BY_SUPER"); } }
    const fail = (code = "BY_DEFAULT") => new Base("NOT_THIS", isOdd ? "BY_CHOICE" : code);
    const CODES = { off: "BY_TABLE" };
    fail("BY_HELPER");
    report({ code: "BY_PROPERTY", method: "GET" }, error.code === "ENOENT");`;
  const expected = ["BY_SUPER", "BY_DEFAULT", "BY_CHOICE", "BY_TABLE", "BY_HELPER", "BY_PROPERTY"];
  expect([...codesIn([parse("sample.ts", sample)]).keys()]).toEqual(expected);
});
