// One house: six GREE units, three GE appliances on serial ports, a VMI over Bluetooth, and three room sensors.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { until } from "../hub/rig.js";
import { HOUR_MS, TIME_ZONE, timeOfDay } from "../hub/times.js";

/** @import { MqttClient } from "mqtt" */
/** @import { Rig } from "../hub/rig.js" */

/** The ids of the devices that wired.js serves, in its order. Each is also the name of a port. */
const WIRED = ["tank", "guest", "cellar", "air"];
const SENSORS = ["sensor-0", "sensor-1", "sensor-2"];
const REPORT_MS = 30_000;

/**
 * Each sensor reports a new temperature twice a minute, as Zigbee2MQTT words it.
 * @param {MqttClient} mqtt
 */
function startSensors(mqtt) {
  let reports = 0;
  const report = () => {
    const reading = { temperature: 22 + (reports++ % 2) / 10, humidity: 48, battery: 90, linkquality: 120 };
    for (const id of SENSORS) mqtt.publish(`zigbee2mqtt/${id}`, JSON.stringify(reading), { retain: true });
  };
  report();
  setInterval(report, REPORT_MS).unref();
}

/**
 * Two entries a day. One is in force from the start, and neither comes due in the run.
 * @param {object} day
 * @param {object} night
 */
const daily = (day, night) => [
  { at: timeOfDay(Date.now() - 8 * HOUR_MS), set: day },
  { at: timeOfDay(Date.now() + 8 * HOUR_MS), set: night },
];

/**
 * Resolves once every device is online.
 * @param {Rig} rig
 * @param {{ matter?: boolean, machineZone?: string, without?: string }} options
 */
export async function startHouse(rig, { matter = false, machineZone, without }) {
  startSensors(await rig.startBroker());
  for (const port of WIRED) {
    const ends = [port, `${port}-far`].map((name) => join(rig.folder, name));
    await rig.startTool(
      "socat",
      ends.map((end) => `pty,raw,echo=0,link=${end}`),
    );
    await until("a serial port", async () => ends.every(existsSync));
  }
  const wired = await rig.startSimulators(new URL("wired.js", import.meta.url), [rig.folder]);
  const { ids, urls } = await rig.startUnits(6);
  const cooling = daily({ power: "on", mode: "cool", temperature: 22 }, { temperature: 25 });
  const config = {
    timeZone: TIME_ZONE,
    matter: { enabled: matter },
    devices: Object.fromEntries([
      ...ids.map((id, index) => [id, { url: urls[index], roomSensor: SENSORS[index] }]),
      ...WIRED.map((id, index) => [id, wired.urls[index]]),
      ...SENSORS.map((id) => [id, `sensor://zigbee2mqtt/${id}`]),
    ]),
    schedules: {
      ...Object.fromEntries(ids.map((id) => [id, cooling])),
      tank: daily({ temperature: "120 °F" }, { temperature: "120 °F" }),
      guest: daily({ power: "on" }, { power: "off" }),
      cellar: daily({ power: "on" }, { power: "off" }),
      air: daily({ fanSpeed: "medium" }, { fanSpeed: "low" }),
    },
    rules: { damp: { when: "sensor-0.humidity", above: 70, set: { air: { boost: "on" } } } },
  };
  for (const section of [config.devices, config.schedules]) Reflect.deleteProperty(section, without ?? "");
  const hub = await rig.startHub(config, machineZone);
  if (matter) await until("Matter", async () => hub.hasLogged("The Matter bridge is running"));
  return hub;
}
