// A child process that serves simulated GREE units, and sends their URLs. Arguments: how many, and the reply time in ms.
import { GreeSimulator } from "../../packages/gree/dist/simulator/index.js";

const [count, delayMs] = process.argv.slice(2).map(Number);
/** Each room's reading changes this often, and no two at once. */
const CHANGE_MS = 60_000;

const units = [];
while (units.length < count) units.push(await GreeSimulator.start({ faults: { delayMs } }));

const startMs = performance.now();
let changes = 0;
setInterval(() => {
  for (; changes < ((performance.now() - startMs) / CHANGE_MS) * count; changes++) {
    const unit = units[changes % count];
    unit.setColumns({ TemSen: unit.columns.TemSen ^ 1 });
  }
}, 50);

process.on("disconnect", () => process.exit());
process.send(units.map(({ url }) => url));
