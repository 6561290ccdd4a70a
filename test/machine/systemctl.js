// A stand-in for systemctl. It runs the loaded unit's ExecStart with its user, folder and variables, but no sandbox.
import { execFileSync, spawn } from "node:child_process";
import { chownSync, copyFileSync, existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const STATE = "/run/stand-in";
const read = (path) => (existsSync(path) ? readFileSync(path, "utf8") : "");
const pairs = (text) => Object.fromEntries([...text.matchAll(/^(\w+)=(.*)/gm)].map(([, key, value]) => [key, value]));
const pid = Number(read(`${STATE}/pid`));
// A process that has ended stays listed, in state Z, until something collects it.
function isActive() {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

function start() {
  const unit = pairs(readFileSync(`${STATE}/loaded`, "utf8"));
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, unit.User])));
  mkdirSync(`${STATE}/hub`, { recursive: true });
  chownSync(`${STATE}/hub`, uid, gid);
  process.umask(unit.UMask);
  const env = {
    PATH: "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin",
    NODE_OPTIONS: `--import=${STATE}/clock.mjs`,
    ...pairs(unit.Environment),
    ...pairs(read(unit.EnvironmentFile.replace(/^-/, ""))),
  };
  const [program, ...args] = unit.ExecStart.split(" ");
  const log = openSync(`${STATE}/journal`, "a");
  const hub = spawn(program, args, { uid, gid, env, cwd: unit.WorkingDirectory, stdio: ["ignore", log, log] });
  writeFileSync(`${STATE}/pid`, String(hub.pid));
  hub.unref();
}

const commands = {
  "daemon-reload": () => copyFileSync("/etc/systemd/system/hvac.service", `${STATE}/loaded`),
  "enable hvac": () => writeFileSync(`${STATE}/enabled`, ""),
  "is-active hvac": () => (process.exitCode = isActive() ? 0 : 3),
  "start hvac": () => isActive() || start(),
  async "stop hvac"() {
    if (isActive()) process.kill(pid);
    while (isActive()) await sleep(50);
  },
};
await commands[process.argv.slice(2).join(" ")]();
