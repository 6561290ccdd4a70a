// Rewrites the table of docs/devices.md from the reports in test/devices.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";

const FOLDER = join(import.meta.dirname, "../test/devices");
export const PAGE = join(import.meta.dirname, "../docs/devices.md");
const TABLE = /(?<=<!-- known-devices -->\n)[^]*(?=<!-- \/known-devices -->)/;

/**
 * @typedef {object} Seen The fields are explained in test/devices/README.md.
 * @property {string} device
 * @property {"lan" | "values" | "cloud"} origin
 * @property {string} source
 * @property {object} [state]
 * @property {object} [columns]
 * @property {object} [erds]
 */

/** @returns {{ name: string, path: string, seen: Seen }[]} Throws for a report that has no `.seen.json`. */
export function knownDevices() {
  const files = readdirSync(FOLDER).filter((file) => file.endsWith(".json"));
  return [...new Set(files.map((file) => file.replace(/(\.seen)?\.json$/, "")))].sort().map((name) => ({
    name,
    path: join(FOLDER, `${name}.json`),
    seen: JSON.parse(readFileSync(join(FOLDER, `${name}.seen.json`), "utf8")),
  }));
}

/** @param {string} path */
function familyOf(path) {
  const report = JSON.parse(readFileSync(path, "utf8"));
  if (report.erds) return { family: "GE", link: "its cable" };
  return report.scan || report.columns ? { family: "GREE", link: "a LAN" } : { family: "VMI", link: "Bluetooth" };
}

/** @param {string} text */
const escape = (text) => text.replace(/[|<[\]*\\]/g, "\\$&");

/** @param {string} source */
const linked = (source) => escape(source).replace(/([\w-]+\/[\w.-]+)#(\d+)/g, "[$&](https://github.com/$1/issues/$2)");

function table() {
  /** @type {Map<string, number>} Values by row. Several reports of one device share a row. */
  const rows = new Map();
  for (const { path, seen } of knownDevices()) {
    const { family, link } = familyOf(path);
    const origins = { lan: `Logged on ${link}`, values: "Published as values", cloud: "Read through a cloud" };
    const row = [family, escape(seen.device), origins[seen.origin], linked(seen.source)].join(" | ");
    const count = Object.keys({ ...seen.state, ...seen.columns, ...seen.erds }).length;
    rows.set(row, (rows.get(row) ?? 0) + count);
  }
  const lines = [...rows].map(([row, count]) => `| ${row} | ${count || "Its identity only"} |`);
  return ["| Family | Device | Evidence | Source | Values checked |", "|-|-|-|-|-|", ...lines].join("\n");
}

/** The page as it should be. */
export async function currentPage() {
  const page = readFileSync(PAGE, "utf8");
  if (!TABLE.test(page)) throw new Error(`${PAGE} has lost the comments that mark its table.`);
  return format(
    page.replace(TABLE, () => `\n${table()}\n\n`),
    { ...(await resolveConfig(PAGE)), filepath: PAGE },
  );
}

if (process.argv[1] === import.meta.filename) writeFileSync(PAGE, await currentPage());
