import { FakeClock } from "@hvac/core/testing";
import { MemoryRadio } from "@hvac/transports/memory";
import { decodeFrame } from "@hvac/vmi-codec";
import { expect, onTestFinished, test } from "vitest";
import { VmiClient } from "../src/index.js";
import { VmiSimulator } from "../src/simulator/index.js";

test.each([
  ["purevent", "SCHEDULE"],
  ["urban", "WEEK_PROGRAMME"],
])("a %s's last frames are valid, and differ from what it sent only in their ids", async (model, schedule) => {
  const clock = new FakeClock();
  const unit = new VmiSimulator({ clock, model, serial: "1A2B3C4D", state: { co2Ppm: 800 } });
  const client = new VmiClient({ device: unit.address, central: new MemoryRadio([unit], { clock }), clock });
  onTestFinished(() => client.close());
  await clock.run(client.connect());
  await clock.run(client.readSchedule());

  const frames = Object.fromEntries(
    [...client.lastFrames()].map(([name, bytes]) => [name, decodeFrame(bytes, "fromDevice")]),
  );
  for (const name of ["STATE", "PROBES", "SENSORS", schedule]) expect(frames[name]).toMatchObject({ ok: true, name });
  expect(unit.state).toMatchObject({ ...frames.STATE.fields, serial: "1A2B3C4D" });
  expect(frames.STATE.fields.serial).toBe("AAAAAAAA");
  const { sensors } = frames.SENSORS.fields;
  expect(sensors.map(({ id }) => id)).toEqual(client.sensors.map((_, at) => `BBBBBB0${sensors[at].slot}`));
  expect(sensors).toContainEqual(expect.objectContaining({ co2Ppm: 800 }));
});
