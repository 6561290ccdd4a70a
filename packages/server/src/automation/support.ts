import type { Automation } from "@hvac/automation";
import type { Settings } from "../options.js";
import { Problem } from "../problems.js";

/** The hub's automation, or a 404. */
export function automationOf({ automation }: Settings): Automation {
  if (automation) return automation;
  throw new Problem(404, "NO_AUTOMATION", "This hub runs no automation.");
}
