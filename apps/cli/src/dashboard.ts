import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder of the built page. */
export const dashboardDir = (): string => dirname(fileURLToPath(import.meta.resolve("@hvac/dashboard/index.html")));
