import type { DriverCode, DriverDeclaration, Target } from "./driver.js";
import type { Kind } from "./url.js";

/** A device as a user names it: a URL, a name to show, and any of its driver's options. */
export interface DeviceSpec {
  readonly url: string;
  readonly name?: string | undefined;
  readonly [option: string]: unknown;
}

/** A spec that its driver has accepted. */
export interface ResolvedSpec {
  readonly spec: DeviceSpec;
  readonly kind: Kind;
  readonly driver: DriverDeclaration & DriverCode;
  readonly target: Target;
}
