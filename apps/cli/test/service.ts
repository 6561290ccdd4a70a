import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { GreeSimulator } from "@hvac/gree/simulator";
import { expect } from "vitest";
import { cleanUp } from "../../../test/support/side-by-side.js";
import { eventually, hvac, start, tempFolder } from "./hvac.js";

export async function serve(config, { dataDir = tempFolder(), env } = {}) {
  if (config !== undefined) writeFileSync(join(dataDir, "hvac.yaml"), config);
  const process = start(["serve", "--port", "0"], { dataDir, env });
  const [, url] = await process.sees(/listening on (http:[^,]+)/);
  const api = async (method, path, body) => {
    const response = await fetch(`${url}/api${path}`, {
      method,
      body: JSON.stringify(body),
      headers: body && { "content-type": "application/json" },
    });
    return { status: response.status, body: response.status === 204 ? undefined : await response.json() };
  };
  const online = (id) => eventually(async () => expect((await api("GET", `/devices/${id}`)).body.available).toBe(true));
  return { ...process, url, dataDir, api, online, command: (...args) => hvac(args, { dataDir }) };
}

export async function gree(options) {
  const unit = await GreeSimulator.start(options);
  cleanUp(() => unit.close());
  return unit;
}
