import { plainMessage } from "@hvac/core";
import { needsToken, startServer, type ServerOptions } from "@hvac/server";
import { removeHubAddress, writeHubAddress } from "../address-file.js";
import { HTTP_SECTION, type Config } from "../config/schema.js";
import { changedOptions } from "./changes.js";
import type { Outlet } from "./outlet.js";
import { phoneAddress } from "./page-address.js";
import { storedToken } from "./token.js";

export interface HttpSetup {
  readonly dataDir: string;
  readonly configPath: string;
  /** These win over the file. One that is `undefined` counts as not given. */
  readonly overrides: Partial<ServerOptions> | undefined;
  readonly matter: ServerOptions["matter"];
  readonly onToken: (token: string | undefined) => void;
  readonly onListening: (url: string) => void;
}

/**
 * The HTTP API and the page. New settings wait for a restart: moving the server would cut off commands in flight,
 * and a mistake could lock the owner out of the page that reports it.
 */
export function httpOutlet({ dataDir, configPath, onToken, onListening, ...setup }: HttpSetup): Outlet<Config["http"]> {
  const given = Object.entries<unknown>(setup.overrides ?? {}).filter(([, value]) => value !== undefined);
  const overrides: Partial<ServerOptions> = Object.fromEntries(given);
  return {
    ...HTTP_SECTION,
    async start(settings, context) {
      const { hub, name, logger } = context;
      const options = { ...context, matter: setup.matter, ...settings, ...overrides };
      const stored = options.token === undefined && needsToken(options) ? await storedToken(dataDir) : undefined;
      const token = options.token ?? stored?.token;
      onToken(token);
      const server = await startServer({ memory: context.store, lanAddress: phoneAddress, ...options, token });
      const { url } = server;
      await writeHubAddress(dataDir, { url, token, configPath }).catch((thrown: unknown) => {
        logger.warn(`Commands will need HVAC_URL to find this hub: ${plainMessage(thrown)}`);
      });
      onListening(url);
      const devices = hub.devices.length === 1 ? "1 device" : `${hub.devices.length} devices`;
      logger.info(`The hub "${name}" is listening on ${url}, with ${devices} from ${configPath}`);
      if (stored && !options.onlySources) logger.info(`It needs a token, which is in ${stored.path}`);
      return {
        async stop() {
          await removeHubAddress(dataDir).catch(() => undefined);
          await server.close();
        },
        apply: (changed) => changedOptions(settings, changed).filter((option) => !(option in overrides)),
      };
    },
  };
}
