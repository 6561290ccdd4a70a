import { isIPv4 } from "node:net";
import { InputError } from "@hvac/core";
import { checkGreeOptions, diagnose, discover, greeOptionsSchema, normalizeMac } from "@hvac/gree";
import type { DriverCode } from "../../driver.js";
import { parseOptions } from "../../options.js";
import { parseHostPort } from "../../url.js";
import { GreeConnection } from "./connection.js";
import { greeInfo } from "./info.js";
import { greeCatalog, otherGreeCatalogs } from "./properties.js";

const DEFAULT_PORT = 7000;

// The URL gives these three, so they cannot also be options.
const optionsSchema = greeOptionsSchema.omit({ host: true, port: true, subMac: true });

function formatUrl(host: string, port: number, subMac: string | null | undefined): string {
  return `gree://${host}${port === DEFAULT_PORT ? "" : `:${port}`}${subMac ? `/${subMac}` : ""}`;
}

export const greeDriver: DriverCode = {
  options: optionsSchema,

  target(url, typedOptions) {
    const [hostPort = "", sub, ...rest] = url.target.replace(/\/$/, "").split("/");
    if (rest.length > 0) throw new InputError("A GREE URL is gree://HOST[:PORT][/SUBMAC].");
    const { host, port = DEFAULT_PORT } = parseHostPort(hostPort);
    const subMac = sub === undefined ? undefined : normalizeMac(sub);
    const options = { ...parseOptions(optionsSchema, typedOptions), host, port, subMac };
    // DHCP can move a unit that is named by a LAN address, so look for its MAC when that address goes silent.
    const canMove = isIPv4(host) && !host.startsWith("127.");
    const { settleMs } = checkGreeOptions(options);
    const catalog = greeCatalog(options);
    return {
      url: formatUrl(host, port, subMac),
      pin: options.mac && normalizeMac(options.mac),
      catalog,
      otherCatalogs: otherGreeCatalogs(options, subMac !== undefined),
      defaults: { settleMs, discoveryTargets: canMove ? ["broadcast"] : [] },
      connect(environment) {
        const discoveryTargets = canMove && environment.followMoves ? ["broadcast"] : [];
        return new GreeConnection({ discoveryTargets, ...options }, catalog, environment);
      },
      diagnose: ({ clock, logger, transports }, { signal }) =>
        diagnose({ ...options, clock, logger, signal, network: transports.network }),
    };
  },

  async *discover({ targets, timeoutMs, signal }, { clock, logger, transports: { network } }) {
    for await (const unit of discover({
      targets: targets && [...targets],
      timeoutMs,
      signal,
      clock,
      logger,
      network,
    })) {
      yield { url: formatUrl(unit.address, unit.port, unit.subMac), info: greeInfo(unit) };
    }
  },
};
