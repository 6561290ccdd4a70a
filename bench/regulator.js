// How well the regulator holds a modelled room. It runs in simulated time, so the figures are the same on any machine.
import { Regulator } from "../packages/automation/dist/index.js";
import { seededRandom } from "../packages/core/dist/testing.js";
import { score } from "./regulator/room-model.js";
import { SCENARIOS, variedRoom } from "./regulator/rooms.js";

/** @import { Room, Score } from "./regulator/room-model.js" */

const VARIED_ROOMS = 200;
const SEED = 1;
/** The model's known errors with no regulation. Other figures would mean that the model itself has changed. */
const UNREGULATED = "1.176, 2.024, 1.691, 1.739 K; 10.5 starts and 4.12 kWh a day";

/** @param {Room} room */
const unregulated = (room) => score(room, ({ targetC }) => targetC);

/** @param {Room} room */
function regulated(room) {
  const regulator = new Regulator({ step: room.stepK, min: 16, max: 30 });
  const mode = room.sign > 0 ? "heat" : "cool";
  return score(room, ({ minute, ageMinutes, targetC, roomC, setpointC }) =>
    regulator.next({ nowMs: minute * 60_000, mode, targetC, roomC, roomAgeMs: ageMinutes * 60_000, setpointC }),
  );
}

/** @type {(scores: Score[], key: keyof Score) => number} */
const mean = (scores, key) => scores.reduce((sum, each) => sum + each[key], 0) / scores.length;

/** @param {Score[]} scores */
const errors = (scores) => `${scores.map(({ errorK }) => errorK.toFixed(3)).join(", ")} K`;

/** @type {(work: string, value: number, limit: number, unit?: string) => { work: string, measured: string, target: string, met: boolean }} */
const atMost = (work, value, limit, unit = "") => ({
  work,
  measured: `${value.toFixed(2)}${unit}`,
  target: `at most ${limit.toFixed(2)}${unit}`,
  met: value <= limit,
});

/** @type {(work: string, measured: string) => { work: string, measured: string, target: string, met: null }} */
const figure = (work, measured) => ({ work, measured, target: "", met: null });

/** @param {Score[]} scores */
function summary(scores) {
  const sorted = scores.map(({ errorK }) => errorK).sort((a, b) => a - b);
  const [high, worst] = [sorted[Math.floor(sorted.length * 0.9)], sorted[sorted.length - 1]];
  return [
    `error ${mean(scores, "errorK").toFixed(2)} K (90th percentile ${high.toFixed(2)}, worst ${worst.toFixed(2)})`,
    `${mean(scores, "commands").toFixed(1)} commands`,
    `${mean(scores, "nightCommands").toFixed(1)} at night`,
    `${mean(scores, "starts").toFixed(1)} starts`,
    `${mean(scores, "kWh").toFixed(2)} kWh`,
  ].join(", ");
}

export function scenarioRows() {
  const scenarios = Object.values(SCENARIOS);
  const [plain, held] = [scenarios.map(unregulated), scenarios.map(regulated)];
  const baseline = `${errors(plain)}; ${mean(plain, "starts").toFixed(1)} starts and ${mean(plain, "kWh").toFixed(2)} kWh a day`;
  return [
    { work: "Four scenarios, unregulated", measured: baseline, target: UNREGULATED, met: baseline === UNREGULATED },
    figure("Four scenarios, regulated", `${errors(held)}; ${mean(held, "kWh").toFixed(2)} kWh a day`),
    atMost("Mean error", mean(held, "errorK"), 0.53, " K"),
    atMost("Worst scenario", Math.max(...held.map(({ errorK }) => errorK)), 0.7, " K"),
    atMost("Commands a day", mean(held, "commands"), 6),
    atMost("Commands a night", mean(held, "nightCommands"), 1.5),
    atMost("Compressor starts a day", mean(held, "starts"), mean(plain, "starts")),
  ];
}

/** The regulator's gains were chosen in the four scenarios, so these rooms show how it does elsewhere. */
function variedRows() {
  const random = seededRandom(SEED);
  const rooms = Array.from({ length: VARIED_ROOMS }, () => variedRoom(random));
  const [variedPlain, variedHeld] = [rooms.map(unregulated), rooms.map(regulated)];
  const worseByK = variedHeld.map(({ errorK }, index) => errorK - variedPlain[index].errorK).filter((byK) => byK > 0);
  return [
    figure(`${VARIED_ROOMS} varied rooms, unregulated`, summary(variedPlain)),
    figure(`${VARIED_ROOMS} varied rooms, regulated`, summary(variedHeld)),
    figure("Varied rooms made worse", `${worseByK.length}, by at most ${Math.max(0, ...worseByK).toFixed(2)} K`),
  ];
}

export async function run() {
  return [...scenarioRows(), ...variedRows()];
}
