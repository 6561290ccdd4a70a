import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { findTool } from "./tools.js";

export const nginxPath = findTool("nginx");

/** The manual's `location` block, for a hub at `hubUrl` in place of the default address. */
export function manualBlock(hubUrl) {
  const manual = readFileSync(new URL("../../docs/http.md", import.meta.url), "utf8");
  return /```nginx\n(.*?)```/s.exec(manual)[1].replace("http://127.0.0.1:8370", hubUrl);
}

/** nginx cannot take any free port and tell which, so one is found for it. */
async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Runs nginx on loopback until the test ends, with `locations` in its one server. Gives the port. */
export async function startNginx(locations) {
  const folder = mkdtempSync(join(tmpdir(), "hvac-nginx-"));
  const port = await freePort();
  const tempPaths = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((use) => `${use}_temp_path ${use};`);
  writeFileSync(
    join(folder, "nginx.conf"),
    `daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
    http { access_log off; ${tempPaths.join(" ")} server { listen 127.0.0.1:${port}; ${locations} } }`,
  );
  const nginx = spawn(nginxPath, ["-p", folder, "-c", "nginx.conf", "-e", "stderr"]);
  let errors = "";
  nginx.stderr.on("data", (text) => (errors += text));
  const closed = once(nginx, "close");
  onTestFinished(async () => {
    nginx.kill("SIGKILL");
    await closed;
    rmSync(folder, { recursive: true });
  });
  // nginx writes its pid once it listens.
  await vi.waitUntil(() => nginx.exitCode !== null || existsSync(join(folder, "nginx.pid")), { timeout: 20_000 });
  if (nginx.exitCode !== null) throw new Error(`nginx did not start: ${errors}`);
  return port;
}
