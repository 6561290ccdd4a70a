import { BAUD_RATES, detectProtocol, diagnose, GeAppliance } from "@hvac/ge-appliance";
import type { ByteStream } from "@hvac/transports";
import { serialStream } from "@hvac/transports/serial";
import type { DriverCode, Environment } from "../../driver.js";
import { GeConnection, geInfo } from "./connection.js";
import { DefinitionFiles } from "./definitions.js";
import { parseGeOptions, schemaWithAliases } from "./options.js";
import { formatUrl, parsePort, streamFor } from "./streams.js";

const hexAddress = (address: number): string => `0x${address.toString(16).toUpperCase().padStart(2, "0")}`;

/** The serial numbers of the appliance and its outdoor unit, and ERDs that hold accessories' Bluetooth addresses. */
const IDENTIFYING_ERD = /^(0002|7992|5671|577[1-7]|578[67]|61[13].|62[08].)$/;

export const geDriver: DriverCode = {
  options: schemaWithAliases,
  redaction: { isIdentifyingErd: (erd) => IDENTIFYING_ERD.test(erd.toString(16).padStart(4, "0")) },

  async target({ scheme, kind, target }, typedOptions) {
    const protocol = kind === "gea3" ? "gea3" : "gea2";
    const port = parsePort(target, scheme.endsWith("+tcp"));
    const url = formatUrl(protocol, port);
    const { baudRate = BAUD_RATES[protocol], definitions: path, ...options } = parseGeOptions(typedOptions);
    // The constructor checks the options against each other. Nothing is opened, and the appliance is thrown away.
    new GeAppliance({ ...options, protocol, stream: serialStream({ path: url, baudRate }) });
    const files = path === undefined ? undefined : new DefinitionFiles(path);
    await files?.load();
    const stream = (environment: Environment): ByteStream => streamFor(url, port, baudRate, environment);
    return {
      url,
      pin: options.serial,
      subAddress: options.address === undefined ? undefined : hexAddress(options.address),
      stream,
      checkFiles: () => (files?.error ? Promise.reject(files.error) : Promise.resolve()),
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
