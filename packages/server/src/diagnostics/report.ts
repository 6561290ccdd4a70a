import type { CallOptions, Clock } from "@hvac/core";
import type { Device } from "@hvac/hub";
import { knownErds } from "../erd-entries.js";
import { REPORT_FORMAT, REPORT_VERSION, type Report } from "./format.js";
import { awaitErds, readColumns, readFrames, type Reader } from "./raw-values.js";
import { redactDevice } from "./redact-device.js";
import { redactColumns, redactErd, redactScan } from "./redact-raw.js";
import { Redactor } from "./redact.js";
import { reportSchema } from "./schema.js";

/** Who makes a report. */
export interface ReportSetup {
  readonly clock: Clock;
  /** That of hvac. */
  readonly version: string;
  /** Whether the devices are those of the demo. */
  readonly simulated: boolean;
}

/** How long a report may take. */
export interface ReportOptions extends CallOptions {
  /** Waits for every raw value, which can take minutes. Default: each read gets 2 s. */
  readonly complete?: boolean;
}

/** What it takes to rebuild a device, without what would tell which one it is. */
export async function diagnosticsReport(
  device: Device,
  { clock, version, simulated }: ReportSetup,
  { complete = false, signal }: ReportOptions = {},
): Promise<Report> {
  const reader: Reader = { device, clock, complete, signal };
  const { columns, erds, frames } = device.extensions;
  const gree = columns && (await readColumns(reader, columns));
  const erdsProblem = erds && (await awaitErds(reader, erds));
  const vmi = frames && (await readFrames(reader, frames));
  const snapshot = device.toJSON();
  const redactor = new Redactor(device, snapshot);
  const clean = (problem: string | undefined): string | undefined =>
    problem && redactor.json(redactor.withoutHost(problem));
  // The schema drops whatever else a driver has put into these objects, which nobody has checked for secrets.
  return reportSchema.parse({
    format: REPORT_FORMAT,
    formatVersion: REPORT_VERSION,
    createdAt: new Date(clock.wallMs()).toISOString(),
    versions: { hvac: version, node: process.versions.node, platform: `${process.platform} ${process.arch}` },
    simulated,
    device: redactDevice(snapshot, redactor),
    scan: columns?.scan && redactScan(columns.scan, redactor),
    columns: gree?.columns && redactColumns(gree.columns, redactor),
    columnsProblem: clean(gree?.columnsProblem),
    bus: erds?.bus,
    erds: erds && knownErds(erds).map((entry) => redactErd(entry, device.redaction, redactor)),
    erdsProblem: clean(erdsProblem),
    frames: vmi?.frames,
    framesProblem: clean(vmi?.framesProblem),
  } satisfies Report) as Report;
}
