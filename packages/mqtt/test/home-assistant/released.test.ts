import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { discoveryMessage } from "../../src/home-assistant/index.js";
import { simulated } from "./devices.js";
import { namesIn } from "./names.js";

// What `namesIn` gave for each of `DEVICES` with the code of release 0.1.0. Never make it again from newer code.
const RELEASED = JSON.parse(readFileSync(new URL("../fixtures/names-0.1.0.json", import.meta.url), "utf8"));

test.each(Object.keys(RELEASED))("%s keeps the entity ids and topics of 0.1.0", async (name) => {
  const { device } = await simulated(name);
  const { entities, ...rest } = RELEASED[name];
  const names = namesIn(discoveryMessage, device.toJSON());
  // A climate entity may have gained an action, which reads the state topic that it had already.
  const climate = "climate_main-entity";
  if (names.entities[climate])
    names.entities[climate] = names.entities[climate].replace(" action_topic=hvac/home/unit/state", "");
  expect(names).toEqual({
    ...rest,
    entities: { ...entities, "sensor_last-failure": expect.any(String) },
  });
});
