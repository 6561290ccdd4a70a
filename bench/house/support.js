import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/**
 * Imports a file of test/support, which is TypeScript. It must not use vitest.
 * @param {string} name
 */
export async function importSupport(name) {
  const entryPoints = [fileURLToPath(new URL(`../../test/support/${name}.ts`, import.meta.url))];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: "esm", platform: "node", write: false });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}
