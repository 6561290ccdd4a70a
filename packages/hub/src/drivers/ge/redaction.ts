import type { Redaction } from "../../driver.js";

/** The serial numbers of the appliance and its outdoor unit, and ERDs that hold accessories' Bluetooth addresses. */
const IDENTIFYING_ERD = /^(0002|7992|5671|577[1-7]|578[67]|61[13].|62[08].)$/;

/** What a diagnostics file leaves out for a GE appliance. */
export const geRedaction: Redaction = {
  isIdentifyingErd: (erd) => IDENTIFYING_ERD.test(erd.toString(16).padStart(4, "0")),
};
