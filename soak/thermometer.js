/** @import { Clock, Timer } from "../packages/core/dist/index.js" */
/** @import { Broker } from "./broker.js" */
/** @import { Member } from "./members.js" */

const TOPIC = "zigbee2mqtt/room";
const REPORT_MS = 60_000;
export const STALE_MINUTES = 5;

/** A room sensor on the broker. Its room is always cold, so that the regulator always has work to do. */
export class Thermometer {
  spec = { url: `sensor://${TOPIC}`, staleAfter: `${STALE_MINUTES}m` };
  roomC = 17;
  #broker;
  #clock;
  /** @type {Timer | undefined} */
  #next;

  /** @type {Member} */
  member = {
    id: "thermometer",
    values: { currentTemperature: [16, 16.5, 17, 17.5, 18] },
    sensors: ["currentTemperature"],
    toggles: [],
    read: () => ({ currentTemperature: this.roomC }),
    change: (_, value) => {
      this.roomC = Number(value);
      if (this.isAlive) this.start();
    },
    onWrite: () => undefined,
  };

  /**
   * @param {Broker} broker
   * @param {Clock} clock
   */
  constructor(broker, clock) {
    this.#broker = broker;
    this.#clock = clock;
  }

  get isAlive() {
    return this.#next !== undefined;
  }

  /** Reports now, and from then on. */
  start() {
    this.stop();
    this.#broker.publish(TOPIC, JSON.stringify({ temperature: this.roomC, battery: 80 }));
    this.#next = this.#clock.after(REPORT_MS, () => this.start());
  }

  stop() {
    this.#next?.cancel();
    this.#next = undefined;
  }
}
