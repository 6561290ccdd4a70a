import { InputError, isExpired, NoReplyError, type Clock } from "@hvac/core";
import { encodeCommand, type Command } from "@hvac/vmi-codec";
import type { Link, SendLimits } from "./link.js";

/**
 * The command that sets the unit's clock to `date` in local time, as the unit knows no time zones. Throws an
 * `InputError` for a date that it cannot hold.
 */
export function clockCommand(date: Date): Command {
  if (!(date instanceof Date) || Number.isNaN(date.getTime())) throw new InputError("The time must be a valid Date.");
  const command: Command = {
    name: "clock",
    localTime: {
      year: date.getFullYear(),
      month: date.getMonth() + 1,
      day: date.getDate(),
      hour: date.getHours(),
      minute: date.getMinutes(),
      second: date.getSeconds(),
    },
  };
  encodeCommand(command);
  return command;
}

/** Sends `date`, or else the time at which each try goes out. The clock cannot be read, so the ACK is the only proof. */
export async function sendClock(
  link: Link,
  { clock, retries }: { clock: Clock; retries: number },
  date: Date | undefined,
  limits: SendLimits,
): Promise<void> {
  for (let tries = 0; tries <= retries; tries++) {
    await link.open(limits.signal);
    if (tries > 0 && isExpired(clock, limits.sendByMs)) break;
    if (await link.sendChange(clockCommand(date ?? new Date(clock.wallMs())), "ACK", limits)) return;
  }
  throw new NoReplyError("The unit did not acknowledge the time, so its clock may or may not be set.");
}
