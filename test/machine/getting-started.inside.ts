// Run by enter.js, on a machine of its own. An owner follows docs/getting-started.md, and then lives with the service.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { networkInterfaces } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect } from "vitest";
import { qrCode } from "../../apps/cli/src/output/qr-code.js";
import { card, heading, newPage, PATIENCE, test } from "../../apps/dashboard/test/browser.js";
import { GreeSimulator } from "../../packages/gree/src/simulator/index.js";
import { codeBlocks } from "../support/examples.js";

if (!existsSync("/run/stand-in") || Object.keys(networkInterfaces()).some((name) => !/^(lo|lan\d)$/.test(name)))
  throw new Error("This installs a service and broadcasts, so it runs only through enter.js.");

const [HOME, DATA, ORIGIN] = ["/var/lib/owner", "/var/lib/hvac", "http://192.0.2.1:8370"];
const CONFIG = `${DATA}/hvac.yaml`;
const PATH = "/usr/local/sbin:/usr/sbin:/usr/bin:/sbin:/bin";
const PHONE = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true };
/** The tarball's test has done these, and has put the result on this machine. */
const INSTALLING = ["npm pack", "sudo npm install -g ./hvac-*.tgz"];

const read = (path) => readFileSync(path, "utf8");
const idOf = (user, flag = "-u") => Number(execFileSync("id", [flag, user]));
const hubPid = () => Number(read("/run/stand-in/pid"));
const linkIn = (output) => /http:\/\/\S+/.exec(output)[0];
const commandsIn = (page) =>
  codeBlocks(join(import.meta.dirname, "../..", page), "sh")
    .flatMap((block) => block.trim().split("\n"))
    .map((line) => line.replace(/ +#.*/, ""));

let owner, unit, link;

/** Runs a line as the owner. After `sudo`, it runs as root, with the variables that sudo would give it. */
async function run(line) {
  const sudo = { HOME: "/var/lib/root", SUDO_USER: "owner", SUDO_UID: owner.uid, SUDO_GID: owner.gid };
  const user = line.startsWith("sudo ") ? { env: { PATH, ...sudo } } : { ...owner, env: { PATH, HOME } };
  const child = spawn("sh", ["-c", line.replace(/^sudo /, "")], {
    ...user,
    cwd: HOME,
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (output += text));
  const [status] = await once(child, "close");
  return { status, output };
}

async function succeeds(line) {
  const { status, output } = await run(line);
  expect(status, `${line}\n${output}`).toBe(0);
  return output;
}

async function fails(line) {
  const { status, output } = await run(line);
  expect(status, `${line}\n${output}`).not.toBe(0);
  return output;
}

const notTheServices = () =>
  readdirSync(DATA, { recursive: true }).filter((name) => statSync(join(DATA, name)).uid !== idOf("hvac"));

beforeAll(async () => {
  execFileSync("useradd", ["--create-home", "--home-dir", HOME, "owner"]);
  owner = { uid: idOf("owner"), gid: idOf("owner", "-g") };
  // From the factory, a unit is named after the end of its MAC.
  unit = await GreeSimulator.start({ address: "0.0.0.0", port: 7000, mac: "f4911e7aca59", name: "1e7aca59" });
  Object.assign(unit.columns, { Pow: 1, Mod: 1, SetTem: 24 });
});
afterAll(async () => {
  await run("sudo systemctl stop hvac");
  await unit.close();
});

test("the service is not installed without sudo, or with settings that it could not use", async () => {
  expect(await fails("hvac service install")).toMatch(/put sudo before/);
  await succeeds("echo 'name: ${HOUSE}' > hvac.yaml");
  expect(await fails("sudo hvac service install")).toMatch(/owner\/hvac\.yaml:1: .*HOUSE[^]*\/etc\/hvac\.env/);
  expect([readdirSync(DATA), readdirSync("/etc/systemd/system")]).toEqual([[], []]);
  await succeeds("rm hvac.yaml");
});

test("the page's commands work as written, and the README's are among them", async () => {
  const lines = commandsIn("docs/getting-started.md");
  expect(lines).toEqual(expect.arrayContaining(commandsIn("README.md").filter((line) => line.includes("hvac"))));
  expect(lines.filter((line) => line.includes("npm "))).toEqual(INSTALLING);
  const said = {};
  for (const line of lines.filter((each) => !INSTALLING.includes(each))) said[line] = await succeeds(line);

  expect(said["hvac list"]).toContain("air-conditioner");
  expect(said["hvac status"]).toContain("Bedroom");
  expect(said["sudo hvac service install --lan"]).toContain(`copied from ${HOME}/.local/share/hvac`);
  expect([existsSync("/run/stand-in/enabled"), statSync(`/proc/${hubPid()}`).uid]).toEqual([true, idOf("hvac")]);
  const { uid, mode } = statSync(`${HOME}/house.zip`);
  expect([uid, mode & 0o777]).toEqual([owner.uid, 0o600]);
  link = linkIn(said["sudo hvac pair"]);
  expect(said["sudo hvac pair"]).toContain(qrCode(link));
  expect(link).not.toContain(read(`${DATA}/token`).trim());
});

async function phoneAt(address) {
  // Until it has signed in, the hub refuses it.
  const page = await newPage(ORIGIN, { ...PHONE, provoked: /^\/api\/.* 401/ });
  await page.goto(address);
  return page;
}

test("a phone opens the QR code's address, and changes a setpoint", async () => {
  const bedroom = card(await phoneAt(link), "Bedroom");
  await bedroom.getByRole("button", { name: "Raise" }).tap();
  await expect.poll(() => unit.columns.SetTem, PATIENCE).toBe(25);
});

async function expectRefused(address, reason) {
  const page = await phoneAt(address);
  await heading(page, "Sign in").waitFor();
  await page.getByRole("alert").filter({ hasText: reason }).waitFor();
  expect(await page.evaluate(async () => (await fetch("api/devices")).status)).toBe(401);
}

test("a used code is refused", () => expectRefused(link, /used/));

test("an expired code is refused", async () => {
  const late = linkIn(await succeeds("sudo hvac pair"));
  process.kill(hubPid(), "SIGUSR2");
  await expect.poll(() => existsSync("/run/stand-in/hub/later"), PATIENCE).toBe(true);
  await expectRefused(late, /expired/);
});

test("without sudo, a command that needs the hub says so, and one by URL still works", async () => {
  for (const line of ["hvac list", "hvac backup mine.zip"]) expect(await fails(line)).toMatch(/put sudo before/);
  expect(await succeeds("hvac status gree://192.0.2.1")).not.toMatch(/warning/);
  expect(await fails("sudo hvac serve")).toMatch(/installed as a service/);
});

test("installing again keeps the service's data, and leaves the hub running if its settings have a mistake", async () => {
  await succeeds("sudo hvac rename bedroom Attic");
  const [settings, token, pid] = [read(CONFIG), read(`${DATA}/token`), hubPid()];
  appendFileSync(CONFIG, "nonsense: 1\n");
  expect(await fails("sudo hvac service install")).toMatch(/hvac\.yaml:\d+: .*nonsense/);
  await succeeds("sudo systemctl is-active hvac");
  expect(hubPid()).toBe(pid);

  writeFileSync(CONFIG, settings);
  expect(await succeeds("sudo hvac service install")).toMatch(/Nothing was copied/);
  expect(hubPid()).not.toBe(pid);
  expect([read(CONFIG), read(`${DATA}/token`)]).toEqual([settings, token]);
  expect(settings).toContain("Attic");
});

test("a restore waits for the service to stop, and root leaves every file to the service's user", async () => {
  expect(await fails("sudo hvac restore house.zip")).toMatch(/sudo systemctl stop hvac/);
  await succeeds("sudo systemctl stop hvac");
  await succeeds("touch hvac.yaml");
  await succeeds("sudo hvac restore house.zip");
  expect(await succeeds("sudo hvac list")).toContain("Bedroom");
  await succeeds("sudo hvac remove bedroom");
  expect(read(CONFIG)).not.toContain("Bedroom");
  expect(notTheServices()).toEqual([]);
});

test("root runs a driver of the service only if no other user could have changed it", async () => {
  const settings = read(CONFIG);
  const driver = 'throw new Error("The driver ran");';
  writeFileSync(`${DATA}/driver.mjs`, driver);
  writeFileSync(CONFIG, `${settings}drivers: [./driver.mjs]\n`);
  expect(await fails("sudo hvac serve --check")).toMatch(/driver\.mjs is not run under sudo/);

  writeFileSync("/etc/systemd/system/driver.mjs", driver);
  writeFileSync(CONFIG, `${settings}drivers: [/etc/systemd/system/driver.mjs]\n`);
  expect(await fails("sudo hvac serve --check")).toMatch(/The driver ran/);
  writeFileSync(CONFIG, settings);
});

test("a unit that was installed by hand is kept beside the new one", async () => {
  const path = "/etc/systemd/system/hvac.service";
  writeFileSync(path, "[Service]\nNice=5\n");
  expect(await succeeds("sudo hvac service install")).toContain(`${path}.before`);
  expect(read(`${path}.before`)).toBe("[Service]\nNice=5\n");
  await succeeds("sudo systemctl stop hvac");
});

test("a service that cannot start is reported", async () => {
  const taken = createServer().listen(8370, "0.0.0.0");
  await once(taken, "listening");
  const output = await fails("sudo hvac service install").finally(() => taken.close());
  expect(output).toMatch(/did not start.*journalctl/);
});
