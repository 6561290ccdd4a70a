import { encodeStatus, type Binding, type ColumnValue } from "../../protocol/index.js";
import type { ModuleHandle } from "../module/handle.js";
import { DUCTED_SUFFIX } from "../session.js";
import type { Reading } from "../unit/state.js";

const SCALE = "TemUnit";
const FAHRENHEIT = 1;
const MAX_AGE_MS = 10_000;

/** The latest answer of each controller. Its zones share it, since the module must not be asked too much. */
const answers = new WeakMap<Binding, { askedAtMs: number; scale: Promise<ColumnValue | undefined> }>();

function readScale(handle: ModuleHandle): Promise<ColumnValue | undefined> {
  const { binding, settings } = handle;
  const last = answers.get(binding);
  if (last && settings.clock.nowMs() - last.askedAtMs < MAX_AGE_MS) return last.scale;
  const ducted = binding.mac + DUCTED_SUFFIX;
  const scale = handle
    .ask({
      kind: "brief",
      encode: () => encodeStatus(binding, [SCALE], ducted),
      matches: (reply) =>
        (reply.kind === "dat" || reply.kind === "noData") &&
        (reply.mac ?? ducted) === ducted &&
        reply.cols.every((name) => name === SCALE),
    })
    .then(
      ({ reply }) => (reply.kind === "dat" ? reply.values[SCALE] : undefined),
      () => last?.scale,
    );
  answers.set(binding, { askedAtMs: settings.clock.nowMs(), scale });
  return scale;
}

/** A zone's setpoint depends on whether the wall panel shows °F, which only the ducted unit is known to tell. */
export async function withPanelScale(handle: ModuleHandle, reading: Reading): Promise<Reading> {
  if (!reading.answered.includes(SCALE) || reading.values[SCALE] === FAHRENHEIT) return reading;
  const scale = await readScale(handle);
  return scale === undefined ? reading : { ...reading, values: { ...reading.values, [SCALE]: scale } };
}
