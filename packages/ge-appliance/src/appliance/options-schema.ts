import { wholeNumbers } from "@hvac/core";
import { isOwnAddress } from "@hvac/gea2-framing";
import { z } from "zod";
import { isSecretErd } from "../erds/index.js";

const DEFAULT_OWN_ADDRESS = 0xe4;
const DAY_MS = 86_400_000;

const whole = wholeNumbers(z.int);

const flag = z.boolean({ error: "must be true or false" });
const topicLevel = { error: "must be 1 to 200 characters without +, #, /, $, spaces or control characters" };

/** The options of a `GeAppliance` that are plain data, for checking URLs and configuration files. */
export const geOptionsSchema = z.strictObject({
  address: whole(0, 0xfe)
    .optional()
    .describe(
      "The bus address of the appliance's board, preferred when several answer. Default 0xA0 on GEA2, 0xC0 on " +
        "GEA3.",
    ),
  serial: z
    .string({ error: "must be the appliance's serial number, as text" })
    .min(1)
    .optional()
    .describe(
      "Use only the appliance with this serial number, and report another in its place as the wrong device. " +
        "Default: any appliance, but a hub keeps to the first that it meets.",
    ),
  ownAddress: whole(0, 0xfe)
    .refine(isOwnAddress, { error: "must not be 0xF0, a broadcast address, or 0xBE or 0xBF, the Wi-Fi module's" })
    .default(DEFAULT_OWN_ADDRESS)
    .describe("The bus address that this program sends from. Default 0xE4."),
  deviceId: z
    .string(topicLevel)
    .regex(/^[^+#/$\s\p{Cc}]{1,200}$/u, topicLevel)
    .optional()
    .describe("The appliance's id in GE's MQTT topics. Default: made from its type, model and serial number."),
  pollingIntervalMs: whole(0, DAY_MS)
    .default(3000)
    .describe(
      "The appliance's values (ERDs) are read in turn, one at a time. This is the time from one to the next, in" +
        " ms. Default 3000.",
    ),
  adaptive: flag
    .default(true)
    .describe("Also read the values that tend to change every refreshMs, and skip those that never do. Default true."),
  mode: z
    .enum(["auto", "subscribe", "poll"], { error: "must be auto, subscribe or poll" })
    .default("auto")
    .describe(
      "GEA3 only. With subscribe the appliance sends its changes, with poll it is asked for them, and auto " +
        "subscribes but polls if nothing comes. Default auto.",
    ),
  latencyMs: whole(0, 10_000)
    .optional()
    .describe(
      "GEA2 only. How late the adapter may hand over received bytes, in ms. Default: what the serial port or " +
        "serial server connection declares.",
    ),
  echo: z
    .enum(["auto", "on", "off"], { error: "must be auto, on or off" })
    .optional()
    .describe(
      "GEA2 only. Whether the adapter hands back what is sent, which reveals collisions. Default auto: on from " +
        "the first echo.",
    ),
  extraErds: z
    .array(
      whole(0, 0xffff).refine((erd) => !isSecretErd(erd), { error: "must not name an ERD that holds credentials" }),
      { error: "must be a list of ERD numbers" },
    )
    .default([])
    .describe(
      "The numbers of further values (ERDs) to look for, besides those known for the appliance's type. Default:" +
        " none.",
    ),
  allLists: flag
    .default(false)
    .describe("Look for the values of every appliance type, which takes minutes on GEA2. Default false."),
  batchReads: flag
    .default(false)
    .describe(
      "GEA2 only. Read up to eight changing values with one request, which not every board may answer. Default " +
        "false.",
    ),
  allowDangerousWrites: flag
    .default(false)
    .describe(
      "Allow raw writes that reset the board, start service mode, or overwrite its limits and sensor readings. " +
        "Default false.",
    ),
  timeoutMs: whole(1, 60_000)
    .optional()
    .describe("How long each try waits for its answer, in ms. Default 250, and more on GEA2 if latencyMs is above 50."),
  retries: whole(0, 100).default(2).describe("How often an unanswered read is sent again. Default 2."),
  settleMs: whole(0, 60_000)
    .optional()
    .describe(
      "GEA2 only. How long a board may go on repeating an answer, in ms. A request that could be confused by " +
        "the repeat waits this long. Default 150, and more if latencyMs is above 30.",
    ),
  identifyMs: whole(3, DAY_MS)
    .default(3000)
    .describe("How long to wait for boards to answer when looking for the appliance, in ms. Default 3000."),
  lostMs: whole(100, DAY_MS)
    .default(60_000)
    .describe("How long the appliance may be silent before it counts as lost, in ms. Default 60000."),
  refreshMs: whole(10, DAY_MS)
    .default(3000)
    .describe("How often adaptive polling reads a value that tends to change, in ms. Default 3000."),
  confirmMs: whole(0, DAY_MS)
    .default(3000)
    .describe(
      "How long the appliance may go on showing the old value after a change before the change counts as " +
        "failed, in ms. Default 3000.",
    ),
  retainMs: whole(10, DAY_MS)
    .default(30_000)
    .describe(
      "GEA3 only. How often the subscription is renewed, in ms. At most half of lostMs is used. Default 30000.",
    ),
  publicationTimeoutMs: whole(10, DAY_MS)
    .default(30_000)
    .describe(
      "GEA3 only. How long mode auto waits for the appliance to send a value before it polls instead, in ms. " +
        "Default 30000.",
    ),
});
