import type { Property } from "@hvac/core";
import { describeField, PROFILES, type ProfileName, type VersatiOptions } from "./index.js";

/** What a product is, as far as that is known before any unit answers. */
export interface ProfileDescription {
  /** What an owner calls it. */
  readonly label: string;
  /** True if its columns' meanings were never confirmed on a local network. */
  readonly unverified?: boolean | undefined;
  /** Every property that it can have, the optional ones too. */
  readonly properties: readonly Property[];
}

/** Describes a product other than an air conditioner, with the limits that `options` give. */
export function describeProfile(
  name: Exclude<ProfileName, "airConditioner">,
  options: VersatiOptions = {},
): ProfileDescription {
  const profile = PROFILES[name];
  return {
    label: profile.label,
    unverified: profile.unverified,
    properties: profile.fields.map((field) => describeField(profile, field, options, {})),
  };
}
