import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { FakeClock } from "@hvac/core/testing";
import { parseOptions, UNKNOWN_INFO } from "@hvac/hub";
import { onTestFinished } from "vitest";
import { z } from "zod";
import { memoryFolder } from "../../../test/support/house.js";
import { startService } from "../src/index.js";

/** A driver for lamp://NAME, which notes each connection that it opens and closes. */
function lampDriver(links) {
  const options = z.object({ phrase: z.string().optional(), table: z.string().optional() });
  const reading = { available: true, info: UNKNOWN_INFO, properties: [], state: {} };
  return {
    kinds: [{ kind: "lamp", label: "Lamp", address: { hint: "Its name" } }],
    secretOptions: ["phrase"],
    pathOptions: ["table"],
    options,
    target(url, typed) {
      const given = parseOptions(options, typed);
      const connect = ({ onChange, logger }) => ({
        start() {
          links.push(`open ${url.target}`);
          logger.debug(`Opened with ${JSON.stringify(given)}`);
          onChange();
        },
        read: () => reading,
        set: async () => [],
        close: async () => void links.push(`close ${url.target}`),
      });
      return { url: `lamp://${url.target}`, connect };
    },
  };
}

/** Starts the service in this process. `content` is its file, unless that is there already. */
export async function running(content, { dataDir = memoryFolder(), ...options } = {}) {
  const path = options.configPath ?? join(dataDir, "hvac.yaml");
  const save = (text) => writeFileSync(path, text);
  if (content !== undefined) save(content);
  const [lines, links] = [[], []];
  const at = (level) => (message) => lines.push(`${level} ${message}`);
  const logger = { debug: at("debug"), info: at("info"), warn: at("warn"), error: at("error") };
  const drivers = [lampDriver(links)];
  const service = await startService({ dataDir, logger, drivers, server: { port: 0 }, ...options });
  onTestFinished(() => service.close());
  const api = (route, method = "GET", body) =>
    fetch(`${service.url}/api${route}`, {
      method,
      body: JSON.stringify(body),
      headers: body && { "content-type": "application/json" },
    });
  return {
    service,
    dataDir,
    path,
    save,
    links,
    api,
    log: () => lines.join("\n"),
    ids: () => service.hub.devices.map(({ id }) => id),
    reload: (text) => (save(text), service.reload()),
  };
}

/** As `running`, on a fake clock. `look` lets the watcher look at the file that many times, half a second apart. */
export async function watching(content, options) {
  const clock = new FakeClock();
  const after = clock.after.bind(clock);
  let sleeps = 0;
  clock.after = (delayMs, callback) => ((sleeps += delayMs === 500 ? 1 : 0), after(delayMs, callback));
  async function look(times) {
    for (let count = 0; count < times; count++) {
      const before = sleeps;
      await clock.advance(500);
      // Reading the file takes real time. The watcher is done when it goes to sleep again.
      while (sleeps === before) await delay(1);
    }
  }
  return { ...(await running(content, { ...options, clock })), look };
}

export const lamps = (...ids) => `devices:\n${ids.map((id) => `  ${id}: lamp://${id}\n`).join("")}`;
