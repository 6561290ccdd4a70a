import { InputError } from "@hvac/core";
import { bleCentral } from "@hvac/transports/ble";
import { diagnose, discover, VmiClient, vmiOptionsSchema } from "@hvac/vmi";
import { z } from "zod";
import type { DriverCode } from "../../driver.js";
import { parseOptions } from "../../options.js";
import { escapeTarget } from "../../url.js";
import { withCentral } from "./centrals.js";
import { VMI_INFO, VmiConnection } from "./connection.js";
import { VMI_PROPERTIES } from "./properties.js";
import { vmiRedaction } from "./redaction.js";

// The client's option `device` is left out, because it comes from the URL.
const optionsSchema = vmiOptionsSchema.omit({ device: true }).extend({
  adapter: z
    .string({ error: "must be like hci0, dbus or the path of a UART controller" })
    .min(1)
    .optional()
    .describe(
      "The Bluetooth adapter: hci0, hci1 and so on, dbus, or the path of a controller on a UART. Default: the first adapter.",
    ),
});

/** An address in its usual spelling; a name or an id as it is. */
function parseDevice(text: string): string {
  const device = text.replace(/[\s/]+$/, "").trim();
  const digits = device.replace(/[:-]/g, "").toLowerCase();
  if (/^[\da-f]{12}$/.test(digits)) return digits.replace(/..(?!$)/g, "$&:");
  if (device !== "" && !device.includes(":")) return device;
  throw new InputError("A VMI's URL holds its address, as in vmi://00:a0:50:12:34:56, or its name or id.");
}

const formatUrl = (device: string): string => `vmi://${escapeTarget(device)}`;

export const vmiDriver: DriverCode = {
  options: optionsSchema,
  redaction: vmiRedaction,

  target(url, typedOptions) {
    const { adapter, ...rest } = parseOptions(optionsSchema, typedOptions);
    const options = { ...rest, device: parseDevice(url.target) };
    // The client is made only so that bad options throw now. It does nothing until started.
    new VmiClient({ ...options, central: bleCentral({ adapter }) });
    return {
      url: formatUrl(options.device),
      pin: options.serial,
      catalog: VMI_PROPERTIES,
      connect: (environment) => new VmiConnection(options, adapter, environment),
      diagnose(environment, { signal }) {
        const { clock, logger } = environment;
        return withCentral(adapter, environment, (central) => diagnose({ ...options, central, clock, logger, signal }));
      },
    };
  },

  async *discover({ ble, timeoutMs, signal }, environment) {
    const adapter = typeof ble === "string" ? ble : undefined;
    const query = adapter === undefined ? "" : `?adapter=${adapter}`;
    const { clock } = environment;
    for await (const { id, name } of withCentral(adapter, environment, (central) =>
      discover({ central, timeoutMs, signal, clock }),
    )) {
      yield { url: formatUrl(id) + query, info: { ...VMI_INFO, name } };
    }
  },
};
