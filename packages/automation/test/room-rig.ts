import { UNKNOWN_INFO } from "@hvac/hub";
import { z } from "zod";
import { automatedHome, MINUTE, planOf } from "./control-rig.js";

/** A thermometer and a window contact that report when a test says so. */
function probeDriver(probe, unit) {
  const properties = [
    { name: "currentTemperature", label: "Room", type: "number", writable: false, unit, role: "currentTemperature" },
    { name: "open", label: "Open", type: "boolean", writable: false, role: "door" },
  ];
  const connect = ({ onChange }) => {
    probe.onChange = onChange;
    return {
      start: () => undefined,
      read: () => ({ available: true, info: UNKNOWN_INFO, properties, ...structuredClone(probe.reading) }),
      set: async () => [],
      close: async () => undefined,
    };
  };
  return {
    kinds: [{ kind: "probe", label: "Probe", address: { hint: "Any name" } }],
    options: z.object({}),
    target: () => ({ url: "probe://room", connect }),
  };
}

export const regulatedPlan = ({ id = "bedroom", settings = {}, ...rest } = {}) =>
  planOf({ id, devices: { [id]: { roomSensor: "probe", ...settings } }, ...rest });

/** As `automatedHome`, with a probe. The GREE unit is heating to 21 °C. */
export async function regulatedHome({ setUp, sensorUnit = "°C", plan, ...options } = {}) {
  const probe = { reading: { state: { currentTemperature: null, open: false }, reportedAtMs: {} } };
  const id = options.id ?? "bedroom";
  const rig = await automatedHome(plan ?? regulatedPlan(options), {
    drivers: [probeDriver(probe, sensorUnit)],
    setUp: async (home) => ({ probe: { url: "probe://room" }, ...(await setUp?.(home)) }),
  });
  const report = (name, value, { retained = false } = {}) => {
    probe.reading.state[name] = value;
    if (retained) delete probe.reading.reportedAtMs[name];
    else probe.reading.reportedAtMs[name] = rig.clock.wallMs();
    probe.onChange();
  };
  const room = () => rig.status(id).regulation;
  return Object.assign(rig, {
    probe,
    report,
    room,
    shown: () => rig.liveHub.get(id).state,
    alerts: () => rig.automation.alerts.open.map(({ rule }) => rule),
    seenAtRemote: () => rig.log.filter(({ origin }) => origin === "remote").map(({ changes }) => changes),
    /** The room stays at one temperature, whatever the unit does. */
    async stay(degrees, minutes) {
      for (let passed = 0; passed < minutes; passed += 10) {
        report("currentTemperature", degrees);
        await rig.clock.advance(Math.min(10, minutes - passed) * MINUTE);
      }
    },
    /** A cold room teaches an offset of about 2 K, and then is at its target. */
    async learn(coldDegrees = 19, targetDegrees = 21) {
      await rig.stay(coldDegrees, 270);
      await rig.stay(targetDegrees, 120);
      rig.commands.length = 0;
    },
  });
}
