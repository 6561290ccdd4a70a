import type { LazyDriver } from "../driver.js";
import { ge } from "./ge/declaration.js";
import { gree } from "./gree/declaration.js";
import { vmi } from "./vmi/declaration.js";

/** The vendors that come with the hub. Each one's code is loaded when it is first needed. */
export const BUILT_IN_DRIVERS: readonly LazyDriver[] = [gree, ge, vmi];
