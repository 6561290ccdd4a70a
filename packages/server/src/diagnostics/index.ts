// The entry point `@hvac/server/report`: the diagnostics file, without any HTTP code.

export { REPORT_FORMAT, REPORT_VERSION } from "./format.js";
export type { Report, ReportedChange, ReportedErd, Transition } from "./format.js";
export { parseReport } from "./parse.js";
export { recordChanges, type RecordOptions } from "./record.js";
export { diagnosticsReport, type ReportOptions, type ReportSetup } from "./report.js";
