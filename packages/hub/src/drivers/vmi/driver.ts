import { InputError, type Finding } from "@hvac/core";
import type { GattCentral } from "@hvac/transports";
import { bleCentral } from "@hvac/transports/ble";
import { diagnose, discover, VmiClient, vmiOptionsSchema } from "@hvac/vmi";
import { z } from "zod";
import type { DriverCode } from "../../driver.js";
import { OptionError, parseOptions } from "../../options.js";
import { escapeTarget } from "../../url.js";
import { lendAdapter, withCentral } from "./centrals.js";
import { VMI_INFO, VmiConnection } from "./connection.js";
import { VMI_PROPERTIES } from "./properties.js";
import type { NamedProxy } from "./proxy.js";
import { vmiRedaction } from "./redaction.js";

const PROXY_RULE = "must be a host name or IPv4 address, with an optional :PORT";
const KEY_RULE = "must be the proxy's encryption key: 44 characters of base64, the last one =";

// The client's option `device` is left out, because it comes from the URL.
const optionsSchema = vmiOptionsSchema.omit({ device: true }).extend({
  adapter: z
    .string({ error: "must be like hci0, dbus or the path of a UART controller" })
    .min(1)
    .optional()
    .describe(
      "The Bluetooth adapter: hci0, hci1 and so on, dbus, raw or raw:hci1 to bypass BlueZ, or the path of a controller on a UART. Default: the first adapter.",
    ),
  proxy: z
    .string({ error: PROXY_RULE })
    .trim()
    .optional()
    .describe(
      "An ESPHome Bluetooth proxy to reach the unit through, as HOST or HOST:PORT. It must not be one that Home Assistant uses. Default: none.",
    ),
  proxyKey: z
    .string({ error: KEY_RULE })
    .trim()
    .regex(/^[A-Za-z\d+/]{43}=$/, KEY_RULE)
    .optional()
    .describe("The proxy's encryption key, in base64. Default: none, for a proxy without encryption."),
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

interface Route {
  readonly adapter?: string | undefined;
  readonly proxy?: string | undefined;
  readonly proxyKey?: string | undefined;
}

async function proxyOf({ adapter, proxy, proxyKey }: Route): Promise<NamedProxy | undefined> {
  if (proxy === undefined) {
    if (proxyKey === undefined) return undefined;
    throw new OptionError("proxyKey", "The option proxyKey needs the option proxy, which is the proxy's address.");
  }
  if (adapter !== undefined) throw new OptionError("proxy", "Give an adapter or a proxy, not both.");
  const { NamedProxy } = await import("./proxy.js");
  try {
    return new NamedProxy(proxy, proxyKey);
  } catch {
    // The value is not quoted: after a typing slip it may hold the key.
    throw new OptionError("proxy", `Bad option proxy: ${PROXY_RULE}.`);
  }
}

export const vmiDriver: DriverCode = {
  options: optionsSchema,
  redaction: vmiRedaction,

  async target(url, typedOptions) {
    const { adapter, proxy: address, proxyKey, ...rest } = parseOptions(optionsSchema, typedOptions);
    const options = { ...rest, device: parseDevice(url.target) };
    const proxy = await proxyOf({ adapter, proxy: address, proxyKey });
    // The client is made only so that bad options throw now. It does nothing until started.
    new VmiClient({ ...options, central: bleCentral({ adapter }) });
    return {
      url: formatUrl(options.device),
      pin: options.serial,
      catalog: VMI_PROPERTIES,
      connect: (environment) => new VmiConnection(options, proxy?.lend ?? lendAdapter(adapter), environment),
      diagnose(environment, { signal }) {
        const { clock, logger } = environment;
        const steps = (central: GattCentral): AsyncIterable<Finding> =>
          diagnose({ ...options, central, clock, logger, signal });
        if (!proxy) return withCentral(lendAdapter(adapter), environment, steps);
        return withCentral(proxy.lend, environment, async function* (central) {
          const first = await proxy.check(central, { signal });
          yield first;
          if (first.ok) yield* steps(central);
        });
      },
    };
  },

  async *discover({ ble, proxy: address, proxyKey, timeoutMs, signal }, environment) {
    const adapter = typeof ble === "string" ? ble : undefined;
    const route = parseOptions(optionsSchema, Object.entries({ proxy: address, proxyKey }));
    const proxy = await proxyOf({ ...route, adapter });
    const adapterQuery = adapter === undefined ? "" : `?adapter=${adapter}`;
    const query = proxy ? `?proxy=${proxy.address}` : adapterQuery;
    const { clock } = environment;
    for await (const { id, name } of withCentral(proxy?.lend ?? lendAdapter(adapter), environment, (central) =>
      discover({ central, timeoutMs, signal, clock }),
    )) {
      yield { url: formatUrl(id) + query, info: { ...VMI_INFO, name } };
    }
  },
};
