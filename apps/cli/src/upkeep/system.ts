// The machine's side of the service: its user, its environment, its unit and systemd.
import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { chmod, readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { HvacError, plainMessage } from "@hvac/core";
import { SYSTEM_SERVICE } from "@hvac/service/files";
import { UNIT_FILE } from "../unit-file.js";
import type { Owner } from "./hub-files.js";

const USER = "hvac";
export const ENVIRONMENT_FILE = "/etc/hvac.env";
/** Where systemd looks for a service's programs. */
const SERVICE_PATH = ["/usr/local/sbin", "/usr/local/bin", "/usr/sbin", "/usr/bin"];
/** The unit's `ProtectHome` and `PrivateTmp` hide these. */
const HIDDEN = /^\/(home|root|run\/user|tmp|var\/tmp)\//;

export const serviceFailure = (message: string): HvacError => new HvacError("SERVICE_FAILED", message);

function run(program: string, args: string[], options?: SpawnSyncOptions): { ok: boolean; output: string } {
  // After a plain `su`, root's PATH lacks the folder of useradd.
  const env = { ...process.env, PATH: `${process.env.PATH ?? ""}:/usr/sbin:/sbin` };
  const { status, error, stdout, stderr } = spawnSync(program, args, { env, ...options, encoding: "utf8" });
  return { ok: status === 0, output: error ? plainMessage(error) : (status === 0 ? stdout : stderr || stdout).trim() };
}

function mustRun(program: string, ...args: string[]): void {
  const { ok, output } = run(program, args);
  if (!ok) throw serviceFailure(`\`${[program, ...args].join(" ")}\` failed: ${output}`);
}

export const systemctl = (...args: string[]): void => mustRun("systemctl", ...args);

export const isServiceActive = (): boolean => run("systemctl", ["is-active", "hvac"]).ok;

const hasGroup = (name: string): boolean => run("getent", ["group", name]).ok;

export function findUser(name: string): (Owner & { home: string }) | undefined {
  const { ok, output } = run("getent", ["passwd", name]);
  const [, , uid, gid, , home = ""] = output.split(":");
  return ok ? { uid: Number(uid), gid: Number(gid), home } : undefined;
}

/** The user that the service runs as, which is made if need be. */
export function serviceUser(): Owner {
  if (!findUser(USER)) {
    const group = hasGroup(USER) ? ["--gid", USER] : ["--user-group"];
    const account = ["--home-dir", SYSTEM_SERVICE.dataDir, "--shell", "/usr/sbin/nologin"];
    mustRun("useradd", "--system", ...group, ...account, USER);
  }
  const user = findUser(USER);
  if (!user) throw serviceFailure(`The user ${USER} could not be made.`);
  return user;
}

/** Throws unless systemd runs this machine, and can reach both Node and the command. */
export function checkMachine(): void {
  if (!existsSync("/run/systemd/system"))
    throw serviceFailure("This machine does not run systemd. Start the hub with `hvac serve`, or use Docker.");
  for (const program of ["node", "hvac"]) {
    const path = SERVICE_PATH.map((folder) => join(folder, program)).find((each) => existsSync(each));
    if (path && !HIDDEN.test(realpathSync(path))) continue;
    const fault = path ? `${path} leads to ${realpathSync(path)}` : `${program} is not in /usr/bin or /usr/local/bin`;
    throw serviceFailure(`${fault}, so a service cannot run it. Install ${program} for the whole machine first.`);
  }
}

/** The variables that the owner has given the service. */
export function serviceVariables(): Record<string, string | undefined> {
  if (!existsSync(ENVIRONMENT_FILE)) return {};
  // Not Node's parser, for which a # in a password starts a comment. For systemd it does not.
  const lines = readFileSync(ENVIRONMENT_FILE, "utf8").matchAll(/^[ \t]*(\w+)[ \t]*=[ \t]*(["']?)(.*?)\2[ \t]*$/gm);
  return Object.fromEntries([...lines].map(([, name = "", , value]) => [name, value]));
}

/** Reads a configuration as the service would: with its command, user and variables. Gives what is wrong, if anything. */
export function faultAsService({ uid, gid }: Owner, configPath: string): string | undefined {
  const env = { PATH: SERVICE_PATH.join(":"), HVAC_DATA_DIR: SYSTEM_SERVICE.dataDir, ...serviceVariables() };
  const args = ["hvac", "serve", "--check", "--config", configPath];
  const { ok, output } = run("/usr/bin/env", args, { uid, gid, env, cwd: SYSTEM_SERVICE.dataDir });
  return ok ? undefined : output.replace(/^error: /m, "");
}

/** Writes the unit. If the owner had put another there, gives the path under which that is kept. */
export async function writeUnit(): Promise<string | undefined> {
  const { unitPath, unitHeading } = SYSTEM_SERVICE;
  let unit = await readFile(UNIT_FILE, "utf8");
  // systemd refuses to start a unit that names a group which the machine lacks.
  if (!hasGroup("dialout")) unit = unit.replace("Groups=dialout", `Groups=${hasGroup("uucp") ? "uucp" : ""}`);
  const old = existsSync(unitPath) ? await readFile(unitPath, "utf8") : unit;
  const kept = old === unit || old.startsWith(unitHeading) ? undefined : `${unitPath}.before`;
  if (kept) await writeFile(kept, old, { mode: 0o600 });
  const draft = `${unitPath}.tmp`;
  await writeFile(draft, unitHeading + unit, { flush: true });
  // Every user's commands read it, whatever root's umask is.
  await chmod(draft, 0o644);
  await rename(draft, unitPath);
  return kept;
}
