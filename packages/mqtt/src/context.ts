import type { Automation } from "@hvac/automation";
import type { Clock, Logger } from "@hvac/core";
import type { Hub } from "@hvac/hub";
import type { Settings } from "./connect-options.js";
import type { Link } from "./link.js";
import type { LastFailures } from "./results.js";
import type { Topics } from "./topics.js";

/** What the parts of a bridge share. */
export interface Context {
  readonly hub: Hub;
  readonly automation: Automation | undefined;
  readonly link: Link;
  readonly topics: Topics;
  readonly lastFailures: LastFailures;
  readonly settings: Settings;
  readonly version: string | undefined;
  /** A random id, by which a bridge tells its own messages from those of another hub with the same name. */
  readonly instanceId: string;
  readonly startedAtMs: number;
  readonly clock: Clock;
  readonly logger: Logger;
}

/** How long a broker gets to hand over what it has retained. MQTT does not mark the end. */
export const SURVEY_MS = 2000;
