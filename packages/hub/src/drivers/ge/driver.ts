import { toError } from "@hvac/core";
import {
  BAUD_RATES,
  detectProtocol,
  diagnose,
  GeAppliance,
  loadDefinitions,
  type Definitions,
} from "@hvac/ge-appliance";
import type { ByteStream } from "@hvac/transports";
import { serialStream } from "@hvac/transports/serial";
import type { Driver, Environment } from "../../driver.js";
import { OptionError } from "../../options.js";
import { GeConnection, geInfo } from "./connection.js";
import { parseGeOptions, schemaWithAliases } from "./options.js";
import { formatUrl, parsePort, streamFor } from "./streams.js";

// The files are several megabytes, and every appliance names the same ones.
const definitionsByPath = new Map<string, Definitions>();

async function definitionsAt(path: string): Promise<Definitions> {
  try {
    const definitions = definitionsByPath.get(path) ?? (await loadDefinitions(path));
    definitionsByPath.set(path, definitions);
    return definitions;
  } catch (thrown) {
    throw new OptionError("definitions", toError(thrown).message);
  }
}

export const geDriver: Driver = {
  options: schemaWithAliases,

  async target({ scheme, kind, target }, typedOptions) {
    const protocol = kind === "gea3" ? "gea3" : "gea2";
    const port = parsePort(target, scheme.endsWith("+tcp"));
    const url = formatUrl(protocol, port);
    const { baudRate = BAUD_RATES[protocol], definitions: path, ...options } = parseGeOptions(typedOptions);
    new GeAppliance({ ...options, protocol, stream: serialStream({ path: url, baudRate }) });
    const definitions = path === undefined ? undefined : await definitionsAt(path);
    const stream = (environment: Environment): ByteStream => streamFor(url, port, baudRate, environment);
    return {
      url,
      stream,
      connect: (environment) =>
        new GeConnection({ ...options, protocol, definitions, stream: stream(environment) }, environment),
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
        const query = found.length > 1 ? `?address=0x${address.toString(16).toUpperCase().padStart(2, "0")}` : "";
        yield { url: formatUrl(protocol, port) + query, kind: protocol, info: geInfo(identity) };
      }
    }
  },
};
