import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { startBroker } from "../../../test/support/broker.js";
import { tempFolder } from "../../../test/support/house.js";
import { findTool } from "../../../test/support/tools.js";

export const mosquitto = findTool("mosquitto");

/** Mosquitto on loopback, with `settings` in its configuration. It takes any user name, and `acl` is its ACL file. */
export async function startMosquitto({ settings = "", acl = undefined } = {}) {
  // Only its free port and its clients are wanted.
  const { url, port, client, stop } = await startBroker();
  await stop();
  const folder = tempFolder();
  const lines = [`user ${userInfo().username}`, `listener ${port} 127.0.0.1`, "allow_anonymous true", settings];
  if (acl) {
    writeFileSync(join(folder, "acl"), acl);
    lines.push(`acl_file ${join(folder, "acl")}`);
  }
  writeFileSync(join(folder, "mosquitto.conf"), `${lines.join("\n")}\n`);
  const child = spawn(mosquitto, ["-c", join(folder, "mosquitto.conf")], { stdio: ["ignore", "ignore", "pipe"] });
  onTestFinished(async () => void (child.kill() && (await once(child, "exit"))));
  let log = "";
  child.stderr.on("data", (text) => (log += text));
  await expect.poll(() => log, { timeout: 20_000, interval: 10 }).toContain(" running");
  return { url, port, client };
}
