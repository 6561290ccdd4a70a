// pnpm soak [--days 7 | --hours N] [--faults KIND,KIND] [--devices ID,ID] [--kills N] [--upsets N] [--seed N]
//
// Runs a house under seeded faults in simulated time, then kills and upsets the real `hvac serve` in real time.
// `--hours 0` or `--kills 0` leaves a part out.
// A seed repeats the first part exactly, and the second as far as real time allows.
import { soak } from "./soak.js";

for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));
const status = await soak(process.argv.slice(2), console);
// After a failure, parts of the house may still be running.
if (status !== 0) process.exit(status);
