// A room with one air conditioner, by the minute. Air and furniture are one mass, and the building is another.
// The unit's inner loop, its sensor's bias and the losses are assumptions. docs/performance.md gives the sources.

export const DEFAULT_ROOM = {
  /** 1 heats, and -1 cools. */
  sign: 1,
  airJPerK: 630_000,
  massJPerK: 4_950_000,
  airToMassWPerK: 277,
  airToOutdoorsWPerK: 35,
  massToOutdoorsWPerK: 25,
  ratedW: 2500,
  /** The least share of its rating at which the compressor runs. */
  minOutput: 0.4,
  unitGainPerK: 0.3,
  unitIntegralGainPerK: 0.01,
  /** The compressor starts and stops this far from the setpoint. */
  bandK: 1,
  unitSensorLagMinutes: 5,
  roomSensorLagMinutes: 5,
  stepK: 1,
  /** The room's sensor reports at a change of this much, and otherwise after `heartbeatMinutes`. */
  reportAtK: 0.2,
  heartbeatMinutes: 50,
  outdoorStartC: 0,
  outdoorEndC: 0,
  outdoorSwingK: 4,
  sunW: 0,
  dayC: 21,
  nightC: 21,
  /** The unit's sensor is off by the first, and by the second more at the rated output. */
  biasK: 0,
  outputBiasK: 0,
  /** The unit aims this far beyond its setpoint. */
  hiddenShiftK: 0,
  /** Ranges of minutes, without their ends. */
  windowOpen: [-Infinity, -Infinity],
  sensorDead: [-Infinity, -Infinity],
};

/** @typedef {typeof DEFAULT_ROOM} Room */
/** @typedef {{ minute: number, targetC: number, roomC: number, ageMinutes: number, setpointC: number }} Seen */
/** @typedef {{ errorK: number, commands: number, nightCommands: number, starts: number, kWh: number }} Score */

const DAY_MINUTES = 1440;
const MINUTES = 4 * DAY_MINUTES;
const SCORED_DAYS = 3;

/** @type {(value: number, min: number, max: number) => number} */
const clamp = (value, min, max) => Math.min(max, Math.max(min, value));

/** @type {(minute: number, range: number[], extraMinutes?: number) => boolean} */
const isWithin = (minute, [from, until], extraMinutes = 0) => minute >= from && minute < until + extraMinutes;

/**
 * Runs four days. Each minute it yields what a controller sees, and takes the setpoint. The last three days are scored.
 * @param {Room} room
 * @returns {Generator<Seen, Score, number>}
 */
export function* simulate(room) {
  const { sign, nightC, ratedW, minOutput } = room;
  let [airC, massC, unitSensorC, roomSensorC, setpointC, targetC] = Array(6).fill(nightC);
  let [outputW, integral, isRunning, sinceSwitchMinutes, targetSince] = [0, 0, false, 99, -Infinity];
  let report = { roomC: nightC, minute: -Infinity };
  const sums = { squares: 0, samples: 0, commands: 0, nightCommands: 0, starts: 0, wattMinutes: 0 };

  for (let minute = 0; minute < MINUTES; minute++) {
    const hour = (minute % DAY_MINUTES) / 60;
    const isScored = minute >= DAY_MINUTES;
    const isDay = hour >= 6 && hour < 22;
    const trendC = room.outdoorStartC + ((room.outdoorEndC - room.outdoorStartC) * minute) / MINUTES;
    const outdoorC = trendC + room.outdoorSwingK * Math.cos((2 * Math.PI * (hour - 15)) / 24);
    const sunW = room.sunW * Math.max(0, Math.sin((2 * Math.PI * (hour - 7)) / 24));
    const gainsW = hour >= 18 && hour < 22 ? 350 : 150;
    if (targetC !== (isDay ? room.dayC : nightC)) [targetC, targetSince] = [isDay ? room.dayC : nightC, minute];

    const hasNews =
      Math.abs(roomSensorC - report.roomC) >= room.reportAtK || minute - report.minute >= room.heartbeatMinutes;
    if (hasNews && !isWithin(minute, room.sensorDead)) report = { roomC: Math.round(roomSensorC * 10) / 10, minute };

    const answerC = yield { minute, targetC, roomC: report.roomC, ageMinutes: minute - report.minute, setpointC };
    const nextC = clamp(Math.round(answerC / room.stepK) * room.stepK, 16, 30);
    if (isScored && nextC !== setpointC) {
      sums.commands++;
      if (!isDay && minute !== targetSince) sums.nightCommands++;
    }
    setpointC = nextC;

    const demandK = sign * (setpointC - unitSensorC) + room.hiddenShiftK;
    if (isRunning && demandK <= -room.bandK && sinceSwitchMinutes >= 6) [isRunning, sinceSwitchMinutes] = [false, 0];
    else if (!isRunning && demandK >= room.bandK && sinceSwitchMinutes >= 3) {
      [isRunning, sinceSwitchMinutes, integral] = [true, 0, minOutput];
      if (isScored) sums.starts++;
    }
    sinceSwitchMinutes++;
    if (isRunning) integral = clamp(integral + room.unitIntegralGainPerK * demandK, minOutput, 1.2);
    const output = isRunning ? clamp(integral + room.unitGainPerK * demandK, minOutput, 1.2) : 0;
    outputW += (output * ratedW - outputW) / 3;
    if (isScored) sums.wattMinutes += (output * ratedW) / (5.8 - 2 * output);

    const toMassW = room.airToMassWPerK * (airC - massC);
    const lossW = (room.airToOutdoorsWPerK + (isWithin(minute, room.windowOpen) ? 200 : 0)) * (airC - outdoorC);
    airC += (60 * (sign * outputW + gainsW + sunW / 2 - toMassW - lossW)) / room.airJPerK;
    massC += (60 * (toMassW + sunW / 2 - room.massToOutdoorsWPerK * (massC - outdoorC))) / room.massJPerK;
    const biasK = sign * (room.biasK + (room.outputBiasK * outputW) / ratedW);
    unitSensorC += (airC + biasK - unitSensorC) / room.unitSensorLagMinutes;
    roomSensorC += (airC - roomSensorC) / room.roomSensorLagMinutes;

    if (isScored && minute - targetSince >= 60 && !isWithin(minute, room.windowOpen, 30)) {
      sums.squares += (airC - targetC) ** 2;
      sums.samples++;
    }
  }
  return {
    errorK: Math.sqrt(sums.squares / sums.samples),
    commands: sums.commands / SCORED_DAYS,
    nightCommands: sums.nightCommands / SCORED_DAYS,
    starts: sums.starts / SCORED_DAYS,
    kWh: sums.wattMinutes / 60_000 / SCORED_DAYS,
  };
}

/** @type {(room: Room, control: (seen: Seen) => number) => Score} */
export function score(room, control) {
  const run = simulate(room);
  for (let step = run.next(); ; step = run.next(control(step.value))) if (step.done) return step.value;
}
