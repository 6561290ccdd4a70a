import { HvacError, NoReplyError, quote, WrongDeviceError } from "@hvac/core";
import { formatAddress } from "@hvac/gea2-framing";
import { Bus } from "./bus.js";
import type { CommonSettings } from "./follower.js";
import { BAUD_RATES, type Settings } from "./options.js";

const NO_ERDS = "The oldest water heaters (GEH50DEEDSRA without an update) have no ERDs and never answer";

/** Why nothing may answer, likeliest first. */
export function silenceCauses(settings: Settings): string[] {
  const { protocol } = settings;
  if (Bus.of(settings).hasSeenFrames)
    return [
      "Its boards can be heard, so the protocol and the wiring are right for receiving",
      "Check that the adapter can send, and the option address",
      ...(protocol === "gea2" ? ["The bus may be too busy for a slow adapter", NO_ERDS] : []),
    ];
  const other = protocol === "gea2" ? "gea3" : "gea2";
  const tryOther = `The jack does not show which protocol it speaks: try ${other} (${BAUD_RATES[other]} baud)`;
  return protocol === "gea2"
    ? [
        tryOther,
        "Check the appliance's power and the wiring: the bus is pin 7, ground is pin 8, and the levels are inverted",
        NO_ERDS,
      ]
    : [
        tryOther,
        "Check the appliance's power and the wiring: it sends on pin 4, listens on pin 5, and ground is pin 8",
      ];
}

/** `taken` are the boards that did answer, but belong to other appliances on the bus. */
export function nobodyAnswered(settings: Settings, taken: readonly number[] = []): NoReplyError {
  const { stream, protocol, address } = settings;
  if (taken.length)
    return new NoReplyError(
      `Nothing answered at ${formatAddress(address)} on ${stream.name}, and every board that did ` +
        `(${taken.map(formatAddress).join(", ")}) is in use as another appliance. Check the address and the power.`,
    );
  const advice = silenceCauses(settings).join(". ");
  return new NoReplyError(`No ${protocol.toUpperCase()} appliance answered on ${stream.name}. ${advice}.`);
}

export function anotherAppliance(
  { stream }: CommonSettings,
  expected: string | null,
  found: string | null,
): WrongDeviceError {
  const seen = found === null ? "" : `, with the serial number ${quote(found)}`;
  const own = expected === null ? "The expected one" : `The expected one, ${quote(expected)},`;
  return new WrongDeviceError(
    `Another appliance answers on ${stream.name}${seen}. ${own} does not. ` +
      "Check its power, and whether two cables or addresses have changed places.",
    found,
  );
}

export function wentSilent({ stream, lostMs }: Settings): NoReplyError {
  return new NoReplyError(
    `The appliance on ${stream.name} has been silent for ${lostMs / 1000} s. Check its power and the cable.`,
  );
}

export function offline({ stream }: CommonSettings, cause: Error | undefined): HvacError {
  const reason = cause ? ` ${cause.message}` : "";
  return new HvacError("OFFLINE", `The appliance on ${stream.name} is not connected.${reason}`, { cause });
}
