import { InputError, quote } from "@hvac/core";
import { PLACEHOLDER, REPORT_FORMAT, REPORT_VERSION, type Report } from "./format.js";
import { reportSchema } from "./schema.js";

const AGAIN = "Make a new one with `hvac report DEVICE`.";
const HEX = /^(?:[\da-f]{2})*$/i;

function decode(file: string | Uint8Array): string {
  if (typeof file !== "string") {
    // JSON begins with ASCII, so without a byte-order mark a zero byte shows UTF-16 and its order.
    const isLittle = (file[0] === 0xff && file[1] === 0xfe) || file[1] === 0;
    const isBig = (file[0] === 0xfe && file[1] === 0xff) || file[0] === 0;
    return new TextDecoder(isLittle ? "utf-16le" : isBig ? "utf-16be" : "utf-8").decode(file);
  }
  // UTF-16 that the caller read as UTF-8. Its ASCII is still there, and every raw value is ASCII.
  if (file.includes("\0"))
    return file
      .replaceAll("\0", "")
      .replace(/^\uFFFD+/, "")
      .replace(/\p{Cc}/gu, keepSpace);
  return file.replace(/^\uFEFF+/, "");
}

const keepSpace = (control: string): string => ("\r\n".includes(control) ? control : " ");

/** The JSON in a Markdown fence, if there is one. What stands before it becomes empty lines, to keep line numbers. */
function unfence(text: string): string {
  if (text.trimStart().startsWith("{")) return text;
  const [, before, , json = ""] = /^([^]*?(```+|~~~+)[\w ]*)(\s*\{[^]*?)(?:\2\s*$|\n[ \t]*\2|$)/.exec(text) ?? [];
  return before === undefined ? text : before.replace(/[^\n]/g, "") + json;
}

/** Whether the text ends before its first bracket is closed, with no closing bracket where a whole file has it. */
function isCutShort(json: string): boolean {
  const outsideStrings = json.replace(/"(?:[^"\\\n]|\\.)*"?/g, "");
  const isOpen = outsideStrings.split("{").length > outsideStrings.split("}").length;
  return isOpen && !/\n\}\s*$/.test(json);
}

function parseJson(json: string): unknown {
  if (json.trim() === "") throw new InputError(`The report is empty. ${AGAIN}`);
  try {
    return JSON.parse(json);
  } catch (thrown) {
    if (!json.trimStart().startsWith("{"))
      throw new InputError(`This is not an hvac report, which is JSON and begins with {. ${AGAIN}`);
    if (isCutShort(json)) throw new InputError(`The report is cut short: its end is missing. Copy the whole file.`);
    const position = /position (\d+)/.exec(String(thrown))?.[1];
    const place = position === undefined ? "" : ` at line ${json.slice(0, Number(position)).split("\n").length}`;
    throw new InputError(`The report is damaged: it is not valid JSON${place}. ${AGAIN}`);
  }
}

/** Gives the file with its `format` and `formatVersion`, or throws if this code cannot read its kind. */
function checkKind(value: unknown): object {
  const file = (value ?? {}) as Record<string, unknown>;
  const { format, formatVersion } = file;
  if (format === undefined && formatVersion === undefined && file.versions && file.device)
    return { ...file, format: REPORT_FORMAT, formatVersion: 0 };
  if (format !== REPORT_FORMAT) {
    const kind = format === undefined ? "JSON of another kind" : `a file of the format ${quote(format)}`;
    throw new InputError(`This is not an hvac report, but ${kind}. ${AGAIN}`);
  }
  if (typeof formatVersion === "number" && formatVersion > REPORT_VERSION)
    throw new InputError(
      `The report has format version ${formatVersion}, and this hvac reads up to ${REPORT_VERSION}. Update hvac.`,
    );
  return file;
}

const damaged = (place: string, fault: string): InputError =>
  new InputError(`The report is damaged: ${place} ${fault}. ${AGAIN}`);

function checkRawValues({ columns = {}, erds = [], frames = {} }: Report): void {
  for (const [name, value] of Object.entries(columns))
    if (typeof value !== "number" && typeof value !== "string")
      throw damaged(`the column ${quote(name)}`, `must be a number or text, not ${quote(value)}`);
  const seen = new Set<number>();
  for (const { erd, data } of erds) {
    if (!/^0x[\da-f]{1,4}$/i.test(erd)) throw damaged(quote(erd), "is not an ERD's number, such as 0x4024");
    if (seen.has(Number(erd))) throw damaged(`ERD ${erd}`, "is there twice");
    if (!HEX.test(data) && !PLACEHOLDER.test(data)) throw damaged(`ERD ${erd}`, "must hold pairs of hex digits");
    seen.add(Number(erd));
  }
  for (const [name, hex] of Object.entries(frames))
    if (!HEX.test(hex)) throw damaged(`the frame ${quote(name)}`, "must hold pairs of hex digits");
}

/**
 * Reads a report of this or an earlier version, also in UTF-16, with a byte-order mark or in a Markdown fence. Pass a
 * file's bytes, so that its encoding can be told. Throws an `InputError` that says what is wrong with it.
 */
export function parseReport(text: string | Uint8Array): Report {
  const result = reportSchema.safeParse(checkKind(parseJson(unfence(decode(text)))), { reportInput: true });
  if (!result.success) {
    const [issue] = result.error.issues;
    const fault = issue?.input === undefined ? "is missing" : `cannot be ${quote(issue.input)}`;
    throw damaged(issue?.path.join(".") ?? "a field", fault);
  }
  // The schema takes any word where the hub's types list words, such as a device's class.
  const report = result.data as Report;
  checkRawValues(report);
  return report;
}
