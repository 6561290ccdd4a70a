// A child process that serves simulated GREE units, and sends their URLs. Arguments: how many, and the reply time in ms.
// After that it answers these messages:
// - { commands: true }: the `Command`s since the last such message, in order;
// - { column, value }: how many units have that value;
// - { warmBy }: nothing, once every room is that many degrees warmer.
import { GreeSimulator } from "../../packages/gree/dist/simulator/index.js";
import { udpNetwork } from "../../packages/transports/dist/udp.js";
import { machineNowMs } from "../figures.js";

/**
 * @typedef {object} Command
 * @property {number} atWallMs When it reached the unit.
 * @property {number[]} timesMs When it came and was answered, and then the same for the read that followed it.
 */

const [count, delayMs] = process.argv.slice(2).map(Number);
/** Each room's reading changes this often, and no two at once. */
const CHANGE_MS = 60_000;

/** @type {Command[]} */
const commands = [];

async function startUnit() {
  let receivedAtMs = 0;
  /** @type {number[] | undefined} */
  let timesMs;
  /** @type {typeof udpNetwork.open} */
  const open = async ({ onMessage, ...options }) => {
    const socket = await udpNetwork.open({
      ...options,
      onMessage(data, from) {
        receivedAtMs = machineNowMs();
        onMessage(data, from);
      },
    });
    /** @type {typeof socket.send} */
    const send = (data, to) => {
      // A hub has one request in flight to a unit, so this answers the last.
      if (timesMs && timesMs.length < 4) timesMs.push(receivedAtMs, machineNowMs());
      socket.send(data, to);
    };
    return { ...socket, send };
  };
  const unit = await GreeSimulator.start({ network: { ...udpNetwork, open }, faults: { delayMs } });
  unit.on("command", () => commands.push({ atWallMs: Date.now(), timesMs: (timesMs = []) }));
  return unit;
}

/** @type {GreeSimulator[]} */
const units = [];
while (units.length < count) units.push(await startUnit());

const startMs = performance.now();
let changes = 0;
setInterval(() => {
  for (; changes < ((performance.now() - startMs) / CHANGE_MS) * count; changes++) {
    const unit = units[changes % count];
    unit.setColumns({ TemSen: Number(unit.columns.TemSen) ^ 1 });
  }
}, 50);

/** @param {{ column?: string, value?: number, warmBy?: number }} question */
function answer({ column, value, warmBy }) {
  if (column !== undefined) return units.filter(({ columns }) => columns[column] === value).length;
  if (warmBy === undefined) return commands.splice(0);
  for (const unit of units) unit.setColumns({ TemSen: Number(unit.columns.TemSen) + warmBy });
  return null;
}

process.on("message", (question) => process.send?.(answer(/** @type {object} */ (question))));
process.on("disconnect", () => process.exit());
process.send?.(units.map(({ url }) => url));
