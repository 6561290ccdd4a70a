import type { Property } from "@hvac/hub";

/** `mediumLow` as `medium low`. The hub ignores case, spaces and underscores, so it takes these back as they are. */
export function spellOut(option: string, separator = " "): string {
  return option.replace(/(?<=[a-z\d])(?=[A-Z])/g, separator).toLowerCase();
}

/** Each option with its name in Home Assistant. That reserves the name `none`, so such an option becomes `none_`. */
export function choicesOf({ options = [] }: Pick<Property, "options">, separator = " "): Map<string, string> {
  return new Map(options.map((option) => [option, spellOut(option, separator).replace(/^none$/, "none_")]));
}
