// Runs soaks one after another, so that they share one start and its compiled code. Its argument is a JSON list of
// `{ flags, plant }`, and it prints a JSON line with each one's exit status and output.
import { soak } from "../../soak/soak.js";

const PLANTS = new URL("soak-plants.js", import.meta.url);

/** In simulated time the hub runs in this process, and in real time in a child. */
async function plantFor(flags, name) {
  if (!flags.startsWith("--hours 0 ")) return (await import(PLANTS)).plant(name);
  Object.assign(process.env, { SOAK_PLANT: name, NODE_OPTIONS: `--import=${PLANTS}` });
  return () => Object.assign(process.env, { SOAK_PLANT: "", NODE_OPTIONS: "" });
}

for (const { flags, plant } of JSON.parse(process.argv[2])) {
  const result = { stdout: "", stderr: "" };
  const output = { log: (text) => (result.stdout += `${text}\n`), error: (text) => (result.stderr += `${text}\n`) };
  const undo = plant && (await plantFor(flags, plant));
  const status = await soak(flags.split(" "), output);
  undo?.();
  console.log(JSON.stringify({ ...result, status }));
}
// Some planted faults leave timers behind.
process.stdout.write("", () => process.exit());
