import type { Value } from "@hvac/hub";
import type { Priority } from "../rules/rule.js";

/** Something that the owner should know. It is plain JSON. */
export interface Alert {
  /** The same when it fires and when it is resolved, and new each time that it fires anew. Safe in a URL. */
  readonly id: string;
  /** The rule's name, or for a built-in alert its kind, such as `leak`, `filter`, `fault` or `offline`. */
  readonly rule: string;
  readonly state: "firing" | "resolved";
  /** `null` if it concerns the whole house or several devices. */
  readonly device: string | null;
  readonly property: string | null;
  readonly value: Value;
  readonly unit: string | null;
  readonly message: string;
  /** When it fired or was resolved, in ISO 8601. */
  readonly at: string;
  readonly priority: Priority;
  readonly acknowledged: boolean;
  /** Whether it stays open, even once its cause has gone, until someone acknowledges it. */
  readonly needsAcknowledging: boolean;
}

export type Channel = "ntfy" | "webhook";

/** How one channel took the test message. */
export interface TestResult {
  readonly channel: Channel;
  readonly ok: boolean;
  readonly error: string | null;
}
