import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { manifestOf } from "./pack-natives.js";

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

/** @param {string} folder */
function notice(folder) {
  const { name, version, license, author } = manifestOf(folder);
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[sc]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), "utf8").trim());
  if (texts.length === 0) {
    if (!license) throw new Error(`${name} ${version} states no licence, so it cannot be bundled`);
    texts.push(`The package has no licence file. Its author: ${author?.name ?? author ?? "not stated"}`);
  }
  return [`${name} ${version} (${license ?? "see below"})`, ...texts].join("\n\n");
}

/**
 * The licences of the packages that `files` belong to, as one text.
 * @param {string[]} files
 */
export function licenceNotices(files) {
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  const heading =
    "These packages are compiled into hvac and its dashboard. Those in node_modules state their own licences.";
  return `${[heading, ...[...folders].map(notice).sort()].join(`\n\n${"-".repeat(80)}\n`)}\n`;
}
