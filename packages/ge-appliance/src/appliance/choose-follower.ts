import { requireName } from "@hvac/core";
import type { GeApplianceOptions } from "./appliance-types.js";
import type { CommonSettings, Follower } from "./follower.js";
import { PURPOSES, toSettings } from "./options.js";
import { SourceFollower } from "./source-follower.js";
import type { GeSourceOptions } from "./source.js";
import { Supervisor } from "./supervisor.js";

/** Checks an appliance's options, and makes what follows it: on its wire, or through an `ErdSource`. */
export function followerFor(options: GeApplianceOptions | GeSourceOptions): {
  settings: CommonSettings;
  follower: Follower;
} {
  if ("source" in options) {
    const follower = new SourceFollower(options);
    return { settings: follower.settings, follower };
  }
  const { pin, keepToFirst } = options;
  const purpose = options.purpose === undefined ? undefined : requireName("purpose", options.purpose, PURPOSES);
  const settings = { ...toSettings(options, ["stored", "pin", "keepToFirst", "purpose"]), pin, keepToFirst, purpose };
  return { settings, follower: new Supervisor(settings, options.stored) };
}
