// The simulator's process: named groups of units on loopback, which count what they are asked.
import { seededRandom } from "../../packages/core/dist/testing.js";
import { GreeSimulator } from "../../packages/gree/dist/simulator/index.js";
import { serve } from "./child.js";

const DELAYS = { scanDelayMs: 60, delayMs: 12 };
/** @type {Record<string, { units: GreeSimulator[], polls: number }>} */
const groups = {};

export const functions = {
  /**
   * Gives the ports.
   * @param {string} name
   * @param {number} count
   * @param {"ecb" | "gcm"} cipher
   */
  async start(name, count, cipher) {
    groups[name] = { units: [], polls: 0 };
    const group = groups[name];
    for (let index = 0; index < count; index++) {
      const unit = await GreeSimulator.start({ cipher, faults: DELAYS, random: seededRandom(index + 1) });
      // Reads of the optional columns are not counted, so their cost raises our figure for each poll.
      unit.on("request", (request) => request.kind === "status" && request.cols.includes("Pow") && group.polls++);
      group.units.push(unit);
    }
    return group.units.map(({ port }) => port);
  },

  /**
   * Changes each room's temperature once a period, one room after another, so that replies do not stay the same.
   * @param {string} name
   * @param {number} periodMs
   */
  stir(name, periodMs) {
    const { units } = groups[name];
    let turn = 0;
    setInterval(() => {
      const unit = units[turn++ % units.length];
      unit.setColumns({ TemSen: unit.columns.TemSen === 65 ? 66 : 65 });
    }, periodMs / units.length);
  },

  /**
   * @param {string} name
   * @param {number} loss
   */
  lose(name, loss) {
    for (const { faults } of groups[name].units) faults.loss = loss;
  },

  /** @param {string} name */
  polls: (name) => groups[name].polls,
  /** @param {string} name */
  setpoints: (name) => groups[name].units.map(({ columns }) => columns.SetTem),
};

serve(functions);
