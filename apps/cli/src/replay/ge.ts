import { fromHex, InputError } from "@hvac/core";
import { GeSimulator, type GeSimulatorOptions } from "@hvac/ge-appliance/simulator";
import type { Report } from "@hvac/server/report";

export interface GeReplay {
  readonly vendor: "ge";
  readonly options: GeSimulatorOptions;
  /** Whether the appliance has a serial number, which the report leaves out. */
  readonly hasSerial: boolean;
  readonly gaps: readonly string[];
}

const [SERIAL, TYPE, WATTS_OR_ENERGY] = [0x0002, 0x0008, 0xd007];
const TEXT_BYTES = 32;

/** A report made through an adapter may not say which protocol is behind it. */
function protocolOf({ bus, device }: Report, erds: ReadonlyMap<number, Uint8Array>): "gea2" | "gea3" {
  if (bus) return bus.protocol;
  if (device.kind === "gea2" || device.kind === "gea3") return device.kind;
  // The protocol changes the meaning of this ERD alone: on GEA2, two bytes of it are watts.
  return erds.get(WATTS_OR_ENERGY)?.length === 2 ? "gea2" : "gea3";
}

export function geReplay(report: Report): GeReplay {
  const erds = new Map<number, Uint8Array>();
  const removed: string[] = [];
  for (const { erd, data } of report.erds ?? []) {
    if (!data.startsWith("[")) erds.set(Number(erd), fromHex(data));
    else if (Number(erd) !== SERIAL) removed.push(erd);
  }
  if (!erds.get(TYPE)?.length)
    throw new InputError(
      "The report does not say what sort of appliance this is (ERD 0x0008), so it cannot be served. " +
        "Make a new one while the appliance is online.",
    );

  const protocol = protocolOf(report, erds);
  const gaps: string[] = [];
  if (removed.length > 0)
    gaps.push(`These ERDs were taken out for privacy, and are not served: ${removed.join(", ")}.`);
  if (report.erdsProblem) gaps.push(`ERDs may be missing. ${report.erdsProblem}`);
  else if (report.device.health.discovery) gaps.push("ERDs may be missing, as the search for them had not ended.");
  if (!report.bus && report.device.kind !== protocol)
    gaps.push(`The report does not name the appliance's protocol, so it is served as ${protocol.toUpperCase()}.`);
  else if (!report.bus) gaps.push("The report does not give the board's address, so the usual one is used.");
  const address = report.bus?.address ?? undefined;
  const hasSerial = report.device.info.serial !== null;
  return { vendor: "ge", options: { protocol, address, erds, exactErds: true }, hasSerial, gaps };
}

/** `serial` stands in for the appliance's own. */
export async function startGeReplay(
  { options, hasSerial }: GeReplay,
  serial: string,
  place: Pick<GeSimulatorOptions, "stream" | "clock" | "logger">,
): Promise<GeSimulator> {
  const simulator = await GeSimulator.start({ ...options, ...place });
  if (hasSerial) simulator.setErd(SERIAL, Buffer.from(serial.padEnd(TEXT_BYTES, "\0")));
  return simulator;
}
