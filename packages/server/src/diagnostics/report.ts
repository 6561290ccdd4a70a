import { asHvacError, within, type CallOptions } from "@hvac/core";
import { capabilitiesOf } from "@hvac/hub";
import type { ColumnAccess, Device, DeviceHealth, DeviceSnapshot, Redaction } from "@hvac/hub";
import { z } from "zod";
import { LIMITS } from "../limits.js";
import type { Settings } from "../options.js";
import { entrySchema, knownErds } from "../erd-entries.js";
import { deviceSchema, stateSchema } from "../schemas.js";
import { Redactor } from "./redact.js";

export const reportSchema = z.object({
  createdAt: z.string(),
  versions: z.object({ hvac: z.string(), node: z.string(), platform: z.string() }),
  simulated: z.boolean(),
  device: deviceSchema,
  erds: z.array(entrySchema).optional(),
  columns: stateSchema.optional(),
  columnsProblem: z.string().optional().describe("Why `columns` is missing."),
});

type Report = z.output<typeof reportSchema>;
type Erd = z.output<typeof entrySchema>;

/** Catches the ERDs that the driver does not list, but that a user's definitions file names. */
const IDENTIFYING_NAME = /serial.?number|mac.?address/i;

function redactErd({ erd, data, name, fields }: Erd, redaction: Redaction, redactor: Redactor): Erd {
  const identifies =
    redaction.isIdentifyingErd?.(Number(erd)) === true ||
    IDENTIFYING_NAME.test([name, ...Object.keys(fields)].join()) ||
    redactor.isInBytes(data);
  return identifies
    ? { erd, data: redactor.placeholder(data), name, fields: {} }
    : { erd, data, name, fields: redactor.json(fields) };
}

/**
 * Stand-ins for the messages that name other hardware. The hub may have forgotten that hardware since, so the
 * redactor would not know what to search for.
 */
const PLAIN_MESSAGES: Readonly<Record<string, string>> = {
  WRONG_DEVICE: "Another device answers in this one's place.",
  DUPLICATE_DEVICE: "This device is in the hub under another id.",
};

const plainMessage = ({ code, message }: { code: string; message: string }): string => PLAIN_MESSAGES[code] ?? message;

function redactHealth(health: DeviceHealth, redactor: Redactor): DeviceHealth {
  const { lastError, lastFailedCommand: command, replacement } = health;
  // A command's error may hold the device's name. OFFLINE also quotes an earlier error, which may name anything.
  const error = command?.error && {
    code: command.error.code,
    message: command.error.code === "OFFLINE" ? "The device was offline." : redactor.name(plainMessage(command.error)),
  };
  return redactor.json({
    ...health,
    lastError: lastError && { ...lastError, message: plainMessage(lastError) },
    lastFailedCommand: command && { ...command, error: error ?? null },
    replacement: replacement && { ...replacement, value: replacement.value && redactor.placeholder(replacement.value) },
  });
}

function redactDevice(device: DeviceSnapshot, redactor: Redactor): DeviceSnapshot {
  const { id, name, info } = device;
  const clean = redactor.json(device);
  const redacted = {
    ...clean,
    id: redactor.name(id),
    name: redactor.name(name),
    health: redactHealth(device.health, redactor),
    info: {
      ...clean.info,
      hardwareId: info.hardwareId && redactor.placeholder(info.hardwareId),
      serial: info.serial && redactor.placeholder(info.serial),
      name: info.name && redactor.name(info.name),
    },
  };
  // The stable id is a copy of the hardware id or the id, so it is made again from their placeholders.
  return { ...redacted, capabilities: capabilitiesOf(redacted) };
}

async function readColumns(
  columns: ColumnAccess,
  { clock }: Settings,
  call: CallOptions,
): Promise<Pick<Report, "columns" | "columnsProblem">> {
  return within(clock, LIMITS.diagnosticsMs, call.signal, async (signal) => {
    try {
      return { columns: await columns.read([...(columns.regularNames ?? [])], { signal }) };
    } catch (thrown) {
      return {
        columnsProblem: signal.aborted ? "The unit did not answer in time." : plainMessage(asHvacError(thrown)),
      };
    }
  });
}

/** What a bug report needs to know of a device, without what would tell which one it is. */
export async function diagnosticsReport(device: Device, settings: Settings, call: CallOptions): Promise<Report> {
  const { columns, erds } = device.extensions;
  const raw =
    columns &&
    (device.available ? await readColumns(columns, settings, call) : { columnsProblem: "The unit is offline." });
  const snapshot = device.toJSON();
  const redactor = new Redactor(device, snapshot);
  return {
    createdAt: new Date(settings.clock.wallMs()).toISOString(),
    versions: { hvac: settings.version, node: process.versions.node, platform: `${process.platform} ${process.arch}` },
    simulated: settings.simulated,
    device: redactDevice(snapshot, redactor),
    erds: erds && knownErds(erds).map((entry) => redactErd(entry, device.redaction, redactor)),
    ...redactor.json(raw),
  };
}
