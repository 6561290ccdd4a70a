// Loaded into the service's hub. SIGUSR2 sets its time of day six minutes ahead, which the file `later` then confirms.
import { writeFileSync } from "node:fs";

process.on("SIGUSR2", () => {
  const { now } = Date;
  Date.now = () => now() + 6 * 60_000;
  writeFileSync("/run/stand-in/hub/later", "");
});
