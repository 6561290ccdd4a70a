import { readFileSync } from "node:fs";

/** The fenced blocks of one language in a Markdown file. */
export function codeBlocks(path: string, language: string): string[] {
  const fences = readFileSync(path, "utf8").matchAll(/^```(\w*)\n([\s\S]*?)^```$/gm);
  return [...fences].filter((fence) => fence[1] === language).map((fence) => fence[2]);
}
