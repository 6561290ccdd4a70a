import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

export const root = dirname(import.meta.dirname);

/**
 * @typedef {object} Library
 * @property {string} name
 * @property {string} version
 * @property {string} folder
 * @property {Record<string, { types: string }>} exports
 * @property {Record<string, string>} [dependencies]
 */

/**
 * Every package in packages/: its manifest, and the folder that holds it.
 * @type {Library[]}
 */
export const libraries = readdirSync(join(root, "packages")).map((name) => {
  const folder = join(root, "packages", name);
  return { ...JSON.parse(readFileSync(join(folder, "package.json"), "utf8")), folder };
});

/**
 * What a user can import from a library, each with its declaration file.
 * @param {Library} library
 */
export function entryPoints({ name, exports, folder }) {
  return Object.entries(exports).map(([subpath, { types }]) => ({
    specifier: name + subpath.slice(1),
    types: join(folder, types),
  }));
}
