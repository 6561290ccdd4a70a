// The simulator's process: named groups of units on loopback, which count what they are asked.
import { seededRandom } from "../../packages/core/dist/testing.js";
import { GreeSimulator } from "../../packages/gree/dist/simulator/index.js";
import { serve } from "./child.js";

const DELAYS = { scanDelayMs: 60, delayMs: 12 };
const groups = new Map();

serve({
  /** Gives the ports. */
  async start(name, count, cipher) {
    const group = { units: [], polls: 0 };
    groups.set(name, group);
    for (let index = 0; index < count; index++) {
      const unit = await GreeSimulator.start({ cipher, faults: DELAYS, random: seededRandom(index + 1) });
      // A read of the optional columns is no poll, so its cost falls on the polls.
      unit.on("request", ({ kind, cols }) => kind === "status" && cols.includes("Pow") && group.polls++);
      group.units.push(unit);
    }
    return group.units.map(({ port }) => port);
  },

  /** Changes each room's temperature once a period, one room after another, so that replies do not stay the same. */
  stir(name, periodMs) {
    const { units } = groups.get(name);
    let turn = 0;
    setInterval(() => {
      const unit = units[turn++ % units.length];
      unit.setColumns({ TemSen: unit.columns.TemSen === 65 ? 66 : 65 });
    }, periodMs / units.length);
  },

  lose(name, loss) {
    for (const { faults } of groups.get(name).units) faults.loss = loss;
  },

  polls: (name) => groups.get(name).polls,
  setpoints: (name) => groups.get(name).units.map(({ columns }) => columns.SetTem),
});
