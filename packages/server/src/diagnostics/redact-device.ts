import { capabilitiesOf, type DeviceHealth, type DeviceSnapshot } from "@hvac/hub";
import type { Redactor } from "./redact.js";

/**
 * Stand-ins for the messages that name other hardware. The hub may have forgotten that hardware since, so the
 * redactor would not know what to search for.
 */
const ANONYMOUS_MESSAGES: Readonly<Record<string, string>> = {
  WRONG_DEVICE: "Another device answers in this one's place.",
  DUPLICATE_DEVICE: "This device is in the hub under another id.",
};

export const anonymousMessage = ({ code, message }: { code: string; message: string }): string =>
  ANONYMOUS_MESSAGES[code] ?? message;

function redactHealth(health: DeviceHealth, redactor: Redactor): DeviceHealth {
  const { lastError, lastFailedCommand: command, replacement } = health;
  // A command's error may hold the device's name. OFFLINE also quotes an earlier error, which may name anything.
  const error = command?.error && {
    code: command.error.code,
    message:
      command.error.code === "OFFLINE" ? "The device was offline." : redactor.name(anonymousMessage(command.error)),
  };
  return redactor.json({
    ...health,
    lastError: lastError && { ...lastError, message: redactor.withoutHost(anonymousMessage(lastError)) },
    lastFailedCommand: command && { ...command, error: error ?? null },
    replacement: replacement && { ...replacement, value: replacement.value && redactor.placeholder(replacement.value) },
  });
}

export function redactDevice(device: DeviceSnapshot, redactor: Redactor): DeviceSnapshot {
  const { id, name, info } = device;
  const clean = redactor.json(device);
  const redacted = {
    ...clean,
    id: redactor.name(id),
    name: redactor.name(name),
    url: redactor.json(redactor.url()),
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
