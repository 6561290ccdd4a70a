import { existsSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { apiReports } from "../scripts/api-report.js";
import { libraries, root } from "../scripts/libraries.js";

const files = [...libraries.map(({ folder }) => relative(root, join(folder, "api-report.md"))), "docs/openapi.json"];
let reports;

beforeAll(async () => {
  reports = await apiReports();
}, 180_000);

test.each(files)("%s matches the built code", (file) => {
  const path = join(root, file);
  const advice = `${file} is out of date. If you meant this change, run "npm run api:update" and add a changeset`;
  expect(reports.get(path), advice).toBe(existsSync(path) ? readFileSync(path, "utf8") : "");
});
