import { ClosedError, toError } from "@hvac/core";
import type { Device } from "@hvac/hub";
import type { Service } from "@hvac/service";
import { pastCurves } from "./curves.js";
import { isAt, type SimulatedHouse } from "./house.js";

const STEP_MS = 2 * 60_000;
const STEPS = (24 * 3_600_000) / STEP_MS;
/** One device was away for 40 minutes, to show what a gap looks like. */
const OUTAGE = { id: "study", fromStep: 450, toStep: 470 };

/** As `settled`, but a failed attempt does not end the wait. */
async function online(device: Device): Promise<void> {
  while (!device.available) await new Promise((resolve) => device.once("change", resolve));
  await device.settled();
}

/**
 * Gives each simulated device a day of history as soon as it has answered, also one that is added later.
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
      const timesMs = Array.from({ length: STEPS + 1 }, (_, step) => untilMs - (STEPS - step) * STEP_MS);
      const curves = [...pastCurves(device.toJSON(), timesMs)];
      for (const [step, atMs] of timesMs.entries()) {
        const numbers = Object.fromEntries(curves.map(([name, values]) => [name, values[step] ?? null]));
        const isAway = id === OUTAGE.id && step >= OUTAGE.fromStep && step < OUTAGE.toStep;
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
