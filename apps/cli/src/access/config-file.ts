import type { ConfigFile } from "@hvac/service/config";
import { dataDir } from "@hvac/service/files";

/** The configuration that a command goes by. The code that reads it is loaded only now, as most commands need none. */
export async function configFile(): Promise<ConfigFile> {
  const { ConfigFile } = await import("@hvac/service/config");
  return ConfigFile.find(process.env.HVAC_CONFIG || undefined, dataDir());
}
