import { wholeNumbers } from "@hvac/core";
import { z } from "zod";

/** The section `matter` of a configuration. */
export const matterOptionsSchema = z.strictObject({
  enabled: z
    .boolean({ error: "must be true or false" })
    .default(false)
    .describe("Offer the devices to Apple Home, Google Home, Alexa and other Matter apps. Default: false"),
  port: wholeNumbers(z.int)(1, 65535)
    .default(5540)
    .describe("The UDP port that the apps talk to. Alexa works only with the default. Default: 5540"),
  networkInterface: z
    .string({ error: "must be the name of a network interface, such as eth0" })
    .optional()
    .describe("Announce the bridge on this interface only, for a machine with Docker or a VPN. Default: all"),
});

/** The checked section, with its defaults. */
export type MatterOptions = z.output<typeof matterOptionsSchema>;
