// Loaded into the hub and its children through NODE_OPTIONS. It notes each process, and each use of fetch.
import { appendFileSync } from "node:fs";

const note = (entry) => appendFileSync(process.env.FETCH_TRAP_FILE, `${JSON.stringify(entry)}\n`);

note({ pid: process.pid, script: process.argv[1], isStrict: process.env.HVAC_MATTER_STRICT === "1" });
globalThis.fetch = async (url) => {
  note({ fetched: String(url?.url ?? url) });
  throw new Error("fetch is trapped");
};
