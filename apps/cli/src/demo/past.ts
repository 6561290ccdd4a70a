import { ClosedError, toError } from "@hvac/core";
import type { Device } from "@hvac/hub";
import type { Service } from "@hvac/service";
import { pastCurves } from "./curves.js";
import { isAt, type SimulatedHouse } from "./house.js";
import { HOUR_MS, PAST_DAYS } from "./routine.js";

const DAY_MS = 24 * HOUR_MS;
/** The last day is drawn in detail. Earlier ones are seen only from afar, and cost less to make. */
const STEP_MS = { lastDay: 2 * 60_000, earlier: HOUR_MS };
/** One device was away for 40 minutes, to show what a gap looks like. */
const OUTAGE = { id: "study", fromAgoMs: 9 * HOUR_MS, lengthMs: 40 * 60_000 };

function pastTimesMs(untilMs: number): number[] {
  const timesMs = [];
  for (let agoMs = PAST_DAYS * DAY_MS; agoMs >= 0; agoMs -= agoMs > DAY_MS ? STEP_MS.earlier : STEP_MS.lastDay) {
    timesMs.push(untilMs - agoMs);
  }
  return timesMs;
}

/** As `settled`, but a failed attempt does not end the wait. */
async function online(device: Device): Promise<void> {
  while (!device.available) await new Promise((resolve) => device.once("change", resolve));
  await device.settled();
}

/**
 * Gives each simulated device a month of history as soon as it has answered, also one that is added later.
 * `startMs` is a time before the service began to record. Resolves when the present devices have theirs.
 */
export async function seedHistory(
  { hub, history, logger }: Service,
  house: SimulatedHouse,
  startMs: number,
): Promise<void> {
  const seededIds = new Set<string>();

  async function seed(device: Device, untilMs: number): Promise<void> {
    const { id } = device;
    // A real device gets no made-up history, and a simulator that is added again still has its history from before.
    if (!house.urls.some((url) => isAt(device, url)) || seededIds.has(id)) return;
    try {
      await online(device);
      seededIds.add(id);
      const timesMs = pastTimesMs(untilMs);
      const curves = [...pastCurves(device.toJSON(), timesMs)];
      for (const [step, atMs] of timesMs.entries()) {
        const numbers = Object.fromEntries(curves.map(([name, values]) => [name, values[step] ?? null]));
        const intoOutageMs = atMs - (untilMs - OUTAGE.fromAgoMs);
        const isAway = id === OUTAGE.id && intoOutageMs >= 0 && intoOutageMs < OUTAGE.lengthMs;
        history.record(id, atMs, step === 0 ? { ...device.state, ...numbers } : numbers, !isAway);
      }
    } catch (thrown) {
      if (thrown instanceof ClosedError) return;
      logger.warn(`${device.name} gets no simulated history: ${toError(thrown).message}`);
    }
  }

  hub.on("added", (device) => void seed(device, Date.now() - 1000));
  await Promise.all(hub.devices.map((device) => seed(device, startMs)));
}
