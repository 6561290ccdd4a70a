import type { GreeSimulator } from "@hvac/gree/simulator";
import type { BrokerMessage, SharedBroker } from "@hvac/mqtt/drivers";
import { bathroomHumidityPct, ripple, scheduledC, warmth } from "./routine.js";

const REPORT_EVERY_MS = 20_000;
/** The share of the way to where the study is heading that it covers between two reports. */
const STUDY_PACE = 0.02;
const UNHEATED_STUDY_C = 16;
/** The study's unit hangs in the warm air under the ceiling, so it leaves the room this much below its setpoint. */
const STUDY_SHORTFALL_K = 0.4;
export const GREE_MODES = { cool: 1, heat: 4 };

export const SENSOR_TOPICS = {
  study: "zigbee2mqtt/Study",
  window: "zigbee2mqtt/Window",
  bathroom: "zigbee2mqtt/Bathroom",
};

const tenths = (value: number): number => Math.round(value * 10) / 10;

/**
 * Stands in for an MQTT broker with three zigbee2mqtt sensors on it, until the returned function is called.
 * It opens no socket, and the hub's own sensor driver reads the messages.
 */
export function startSensors(broker: SharedBroker, studyUnit: GreeSimulator): () => void {
  let deliver: ((message: BrokerMessage) => void) | undefined;
  let studyC = scheduledC("study", Date.now()) - STUDY_SHORTFALL_K;
  const report = (): void => {
    const nowMs = Date.now();
    const { Pow, Mod, SetTem } = studyUnit.columns;
    const isHeating = Pow === 1 && Mod === GREE_MODES.heat;
    studyC += ((isHeating ? Number(SetTem) - STUDY_SHORTFALL_K : UNHEATED_STUDY_C) - studyC) * STUDY_PACE;
    const payloads = {
      [SENSOR_TOPICS.study]: {
        temperature: tenths(studyC),
        humidity: tenths(46 + ripple(nowMs, "study")),
        battery: 87,
      },
      // To zigbee2mqtt, a contact that is made is a window that is closed.
      [SENSOR_TOPICS.window]: { contact: true, battery: 100 },
      [SENSOR_TOPICS.bathroom]: {
        temperature: tenths(22 + warmth(nowMs)),
        humidity: tenths(bathroomHumidityPct(nowMs)),
        battery: 64,
      },
    };
    for (const [topic, payload] of Object.entries(payloads))
      deliver?.({ topic, payload: JSON.stringify(payload), retained: false });
  };
  const detach = broker.attach({
    // The sensors report as soon as anyone listens, so that the page never opens without their readings.
    subscribe: () => void setImmediate(report),
    unsubscribe: () => undefined,
    publish: () => undefined,
    onMessage(listener) {
      deliver = listener;
      return () => (deliver = undefined);
    },
  });
  const timer = setInterval(report, REPORT_EVERY_MS);
  return () => {
    clearInterval(timer);
    detach();
  };
}
