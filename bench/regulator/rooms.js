import { DEFAULT_ROOM } from "./room-model.js";

/** @import { Room } from "./room-model.js" */

/** @type {Record<string, Room>} */
export const SCENARIOS = {
  winter: { ...DEFAULT_ROOM, outdoorStartC: 4, outdoorEndC: -6, sunW: 400, nightC: 19, outputBiasK: 4 },
  mild: { ...DEFAULT_ROOM, outdoorStartC: 4, outdoorEndC: 10, sunW: 300, outputBiasK: 1, hiddenShiftK: 2 },
  summer: {
    ...DEFAULT_ROOM,
    sign: -1,
    outdoorStartC: 28,
    outdoorEndC: 33,
    outdoorSwingK: 5,
    sunW: 900,
    dayC: 24,
    nightC: 25,
    outputBiasK: 1,
    hiddenShiftK: 2,
  },
  faults: {
    ...DEFAULT_ROOM,
    outdoorStartC: -6,
    outdoorEndC: 2,
    sunW: 400,
    nightC: 19,
    biasK: 1,
    outputBiasK: 3,
    reportAtK: 0.5,
    heartbeatMinutes: 120,
    windowOpen: [1920, 1950],
    sensorDead: [3210, 3810],
  },
};

/**
 * A room, unit, sensor and weather drawn at random.
 * @param {() => number} random
 * @returns {Room}
 */
export function variedRoom(random) {
  /** @type {(from: number, to: number) => number} */
  const between = (from, to) => from + random() * (to - from);
  const heats = random() < 2 / 3;
  const outdoorC = () => (heats ? between(-8, 10) : between(27, 34));
  const dayC = Math.round(heats ? between(20, 22) : between(23, 25));
  const faultAt = Math.round(between(1500, 5000));
  const hasFaults = random() < 0.25;
  return {
    ...DEFAULT_ROOM,
    sign: heats ? 1 : -1,
    airJPerK: DEFAULT_ROOM.airJPerK * between(0.6, 1.6),
    massJPerK: DEFAULT_ROOM.massJPerK * between(0.5, 2),
    airToMassWPerK: DEFAULT_ROOM.airToMassWPerK * between(0.7, 1.4),
    airToOutdoorsWPerK: DEFAULT_ROOM.airToOutdoorsWPerK * between(0.6, 1.4),
    massToOutdoorsWPerK: DEFAULT_ROOM.massToOutdoorsWPerK * between(0.6, 1.4),
    ratedW: between(2000, 3500),
    minOutput: between(0.2, 0.5),
    unitGainPerK: between(0.15, 0.5),
    unitIntegralGainPerK: between(0.005, 0.02),
    bandK: between(0.5, 1.2),
    unitSensorLagMinutes: between(2, 10),
    roomSensorLagMinutes: between(2, 15),
    stepK: random() < 0.25 ? 0.5 : 1,
    reportAtK: between(0.1, 0.5),
    heartbeatMinutes: between(10, 120),
    outdoorStartC: outdoorC(),
    outdoorEndC: outdoorC(),
    outdoorSwingK: between(2, 6),
    sunW: heats ? between(0, 500) : between(400, 1100),
    dayC,
    nightC: dayC + Math.round(heats ? between(-3, 0) : between(0, 2)),
    biasK: between(-1, 2),
    outputBiasK: between(0, 4),
    hiddenShiftK: between(0, 3),
    ...(hasFaults && { windowOpen: [1920, 1950], sensorDead: [faultAt, faultAt + 600] }),
  };
}
