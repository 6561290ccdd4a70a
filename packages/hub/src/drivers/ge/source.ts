// The entry point `@hvac/hub/ge`, for drivers that reach a GE appliance through something other than a wire.

import type { ErdSource } from "@hvac/ge-appliance";
import type { ConnectionEnvironment, Target } from "../../driver.js";
import { GeConnection } from "./connection.js";
import { checkDefinitions, definitionsAt } from "./definitions.js";

export { geInfo } from "./connection.js";
export { geSourceOptionsSchema } from "./options.js";
export { geRedaction } from "./redaction.js";

/** What `geSourceTarget` takes. */
export interface GeSourceSetup {
  /** In its usual spelling, with no options. */
  readonly url: string;
  /** The appliance's id on GE's MQTT topics. */
  readonly topicId: string;
  /** As checked by `geSourceOptionsSchema`. */
  readonly options: { serial?: string; allowDangerousWrites?: boolean; definitions?: string };
  /** Called for each connection. */
  readonly createSource: (environment: ConnectionEnvironment) => ErdSource;
}

/** A device with the properties, checks, pin and raw access of a wired GE appliance, whose ERDs come from a source. */
export async function geSourceTarget({ url, topicId, options, createSource }: GeSourceSetup): Promise<Target> {
  const { serial, allowDangerousWrites, definitions: path } = options;
  const files = await definitionsAt(path);
  return {
    url,
    pin: serial,
    checkFiles: () => checkDefinitions(files),
    connect: (environment) =>
      new GeConnection(
        { source: createSource(environment), serial, allowDangerousWrites, files, topicId },
        environment,
      ),
  };
}
