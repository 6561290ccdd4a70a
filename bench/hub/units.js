// A child process that serves simulated GREE units, and sends their URLs. Arguments: how many, and the reply time in ms.
// Each message after that gets the units' own reply times for the commands since the last.
import { GreeSimulator } from "../../packages/gree/dist/simulator/index.js";
import { udpNetwork } from "../../packages/transports/dist/udp.js";

const [count, delayMs] = process.argv.slice(2).map(Number);
/** Each room's reading changes this often, and no two at once. */
const CHANGE_MS = 60_000;

/**
 * For each command, the time from request to reply of both its round trips: the command, and reading it back.
 * @type {number[][]}
 */
const commands = [];

async function startUnit() {
  let receivedAtMs = 0;
  /** @type {number[] | undefined} */
  let trips;
  /** @type {typeof udpNetwork.open} */
  const open = async ({ onMessage, ...options }) => {
    const socket = await udpNetwork.open({
      ...options,
      onMessage(data, from) {
        receivedAtMs = performance.now();
        onMessage(data, from);
      },
    });
    /** @type {typeof socket.send} */
    const send = (data, to) => {
      // A hub has one request in flight to a unit, so this answers the last.
      if (trips && trips.length < 2) trips.push(performance.now() - receivedAtMs);
      socket.send(data, to);
    };
    return { ...socket, send };
  };
  const unit = await GreeSimulator.start({ network: { ...udpNetwork, open }, faults: { delayMs } });
  unit.on("command", () => commands.push((trips = [])));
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

process.on("message", () => process.send?.(commands.splice(0).map(([command, readBack]) => command + readBack)));
process.on("disconnect", () => process.exit());
process.send?.(units.map(({ url }) => url));
