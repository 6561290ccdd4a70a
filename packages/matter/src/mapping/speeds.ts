import type { Property } from "@hvac/hub";

export const isAutomatic = (speed: string): boolean => /auto|smart/i.test(speed);

/** The fixed speeds of a fan, slowest first. */
export const speedsOf = (fanSpeed: Property | undefined): string[] =>
  (fanSpeed?.options ?? []).filter((option) => option !== "off" && !isAutomatic(option));

export const automaticSpeedOf = ({ options = [] }: Property): string | undefined =>
  options.includes("auto") ? "auto" : options.find(isAutomatic);
