import type { Activity } from "@hvac/automation";

const ORIGINS = new Map([
  ["http", "From this page or an app"],
  ["mqtt", "From Home Assistant or MQTT"],
  ["cli", "From the command line"],
  ["matter", "From a smart home app"],
  ["program", "From a program"],
  ["remote", "At the device or its remote control"],
  ["device", "By the device itself"],
  ["schedule", "By the schedule"],
  ["timer", "By a timer"],
  ["away", "As planned for away"],
  ["rule", "By a rule"],
  ["window", "Because of the window"],
  ["regulator", "To hold the room at its temperature"],
]);

/** The hub's causes that read badly after "Because of". */
const CAUSES = new Map([
  ["resuming", "Back to the schedule"],
  ["away", "As you are away"],
  ["a timer", "By a timer"],
  ["the end of a timer", "The timer ended"],
  ["the end of away", "Away ended"],
  ["the end of a hold", "Back to the schedule"],
  ["away beginning", "Away began"],
  ["planning away", "Away was planned"],
  ["the window opening", "The window opened"],
  ["the window closing", "The window closed"],
]);

/** Nothing is said of a change that simply worked. */
export const OUTCOMES: Record<Activity["outcome"], string | undefined> = {
  applied: undefined,
  seen: undefined,
  superseded: "Replaced by a newer change",
  skipped: "Skipped",
  failed: "Did not work",
  unconfirmed: "Sent, but not confirmed",
  takenBack: "Undone by the device",
};

export const originInWords = (origin: string): string => ORIGINS.get(origin) ?? `From ${origin}`;

export const causeInWords = (cause: string): string =>
  CAUSES.get(cause) ?? (/^the (schedule|rule)/.test(cause) ? `By ${cause}` : `Because of ${cause}`);
