import { BAUD_RATES, DEFAULT_ADDRESSES, detectProtocol, diagnose, GeAppliance } from "@hvac/ge-appliance";
import type { ByteStream } from "@hvac/transports";
import { serialStream } from "@hvac/transports/serial";
import type { DriverCode, Environment } from "../../driver.js";
import { escapeTarget } from "../../url.js";
import { GeConnection, geInfo } from "./connection.js";
import { checkDefinitions, definitionsAt } from "./definitions.js";
import { GE_SPELLINGS, parseGeOptions, schemaWithAliases } from "./options.js";
import { geRedaction } from "./redaction.js";
import { formatUrl, parsePort, streamFor } from "./streams.js";

const hexAddress = (address: number): string => `0x${address.toString(16).toUpperCase().padStart(2, "0")}`;

export const geDriver: DriverCode = {
  options: schemaWithAliases,
  spellings: GE_SPELLINGS,
  redaction: geRedaction,

  async target({ scheme, kind, target }, typedOptions) {
    const protocol = kind === "gea3" ? "gea3" : "gea2";
    const port = parsePort(target, scheme.endsWith("+tcp"));
    const url = formatUrl(protocol, port);
    const { baudRate = BAUD_RATES[protocol], definitions: path, ...options } = parseGeOptions(typedOptions);
    // The constructor checks the options against each other. Nothing is opened, and the appliance is thrown away.
    new GeAppliance({ ...options, protocol, stream: serialStream({ path: url, baudRate }) });
    const files = await definitionsAt(path);
    const stream = (environment: Environment): ByteStream => streamFor(url, port, baudRate, environment);
    return {
      url,
      pin: options.serial,
      publishedAt: options.deviceId === undefined ? undefined : `gea+mqtt://${escapeTarget(options.deviceId)}`,
      defaults: { baudRate, address: DEFAULT_ADDRESSES[protocol], echo: "auto" },
      subAddress: options.address === undefined ? undefined : hexAddress(options.address),
      stream,
      checkFiles: () => checkDefinitions(files),
      connect: (environment) =>
        new GeConnection({ ...options, protocol, files, stream: stream(environment) }, environment),
      diagnose: (environment, { signal }) => {
        const { clock, logger } = environment;
        return diagnose({ ...options, protocol, stream: stream(environment), clock, logger, signal });
      },
    };
  },

  async *discover({ serialPorts = [], signal }, environment) {
    const { clock, logger } = environment;
    for (const port of serialPorts.map((text) => parsePort(text, /^[\w.-]+:\d+$/.test(text)))) {
      const openStream = (protocol: "gea2" | "gea3"): ByteStream =>
        streamFor(formatUrl(protocol, port), port, BAUD_RATES[protocol], environment);
      const found = await detectProtocol({ openStream, signal, clock, logger });
      for (const { protocol, address, identity } of found) {
        const query = found.length > 1 ? `?address=${hexAddress(address)}` : "";
        yield { url: formatUrl(protocol, port) + query, info: geInfo(identity) };
      }
    }
  },
};
