import { execFile } from "node:child_process";
import { join } from "node:path";
import { describe, test } from "vitest";
import { FAULTS } from "../soak/faults/index.js";

const TIMEOUT_MS = 400_000;
/** These runs are over before optimised code would repay the work of compiling it. */
const BRIEF_RUN = ["--no-opt", "--single-threaded-gc", "--min-semi-space-size=16"];

/** The soak needs a process of its own, since it measures the heap and runs on the built packages. */
function node(...args) {
  const options = { cwd: join(import.meta.dirname, ".."), timeout: TIMEOUT_MS };
  return new Promise((resolve) =>
    execFile(process.execPath, args, options, (error, stdout, stderr) =>
      resolve({ status: error ? error.code : 0, stdout, stderr }),
    ),
  );
}

const soak = (flags) => node("soak/run.js", ...flags.split(" "));

/** Gives a function for the result of each of `runs`. They share one process, which starts when first asked for. */
function inOneProcess(runs) {
  let ended;
  return async (run) => {
    const { stdout, stderr } = await (ended ??= node(
      ...BRIEF_RUN,
      "test/support/soak-runner.js",
      JSON.stringify(runs),
    ));
    const line = stdout.split("\n")[runs.indexOf(run)];
    if (!line) throw new Error(`The process ended before this run. ${stderr}`);
    return JSON.parse(line);
  };
}

// Each planted fault gets only the devices and faults that it needs.
const served = (plant, check, narrowing, counts = "--kills 0 --upsets 1") => ({
  plant,
  check,
  flags: `--hours 0 ${narrowing} ${counts} --seed 1`,
});
const SERVED_PLANTS = [
  served("noStallWatch", "deadline: ", "--faults freeze --devices ecb"),
  served("noPins", "misdirected: ", "--faults geSwap --devices gea3"),
  served("closeForReset", "replay: ", "--faults halfOpen --devices gea3"),
  served("journal", "replay: proxied", "--devices proxied", "--kills 1 --upsets 0"),
];

const simulated = (plant, check, faults, devices, hours = 1) => ({
  plant,
  check,
  flags: `--hours ${hours} --faults ${faults} --devices ${devices} --kills 0 --seed 1`,
});
const SIMULATED_PLANTS = [
  simulated("noPins", "misdirected: ", "geSwap", "gea3,twin"),
  simulated("noPins", "misdirected: ", "vmiNamesake", "purevent"),
  simulated("noDeadline", "deadline: ", "delay", "ecb"),
  simulated("noStallWatch", "deadline: ", "freeze", "ecb"),
  simulated("endlessStall", "recovery: ", "freeze", "ecb"),
  simulated("noReset", "(recovery|state): ", "halfOpen", "gea3", 0.3),
  simulated("overtaking", "order: ", "clockJump", "ecb"),
  simulated("falseSupersede", "superseded: ", "loss", "ecb"),
  simulated("lostEvent", "event: ", "loss", "ecb"),
  simulated("stateNotRetained", "retained: ", "loss", "ecb"),
  simulated("frozenState", "state: ", "loss", "ecb"),
  simulated("falseSuccess", "applied: ", "outage", "ecb"),
  simulated("falseFailure", "denied: ", "loss", "ecb"),
  simulated("offlineQueue", "(replay|deadline): ", "brokerRestart", "mirror", 0.1),
  simulated("blindResend", "toggle: ", "clockJump", "purevent"),
  simulated("throwingListener", "log: ", "loss", "ecb"),
  simulated("heapLeak", "heapKb: ", "clockJump", "ecb", 0.9),
  simulated("timerLeak", "timers: ", "clockJump", "ecb", 0.9),
  simulated("listenerLeak", "listeners: ", "clockJump", "ecb", 0.9),
  simulated("handleLeak", "handles: ", "clockJump", "ecb", 0.9),
  simulated("retainedWrites", "(replay|deadline): adapter", "adapterRestart", "adapter"),
  simulated("closeForReset", "(replay|deadline): server", "serverSilent", "server", 0.2),
  simulated("closeForReset", "(replay|deadline): proxied", "proxySilent", "proxied"),
  simulated("patientMirror", "(replay|deadline): mirror", "farSilent", "mirror"),
  simulated("noLateRestore", "leftOff: ", "modeCut", "heatpump", 0.5),
  simulated("unloggedEntry", "schedule: .*neither applied nor skipped", "entryCut", "scheduled"),
  simulated("doubleEntry", "schedule: .*settled twice", "entryCut", "scheduled"),
  simulated("unsentEntry", "schedule: .*nobody overruled", "sensorDies", "scheduled"),
  simulated("repeatedEntry", "schedule: .*(sent again|after a person's)", "entryCut", "scheduled"),
  simulated("restlessRegulator", "regulation: .*after the last change", "sensorDies", "room"),
  simulated("backwardRegulator", "regulation: .*whose target is", "sensorDies", "room"),
  simulated("idleRegulator", "regulation: .*still set to", "reloadBroken", "room", 24),
  simulated("immortalSensor", "sensor: ", "sensorDies", "room"),
  simulated("reconnectAll", "reload: .*was disconnected", "reloadMqtt", "ecb"),
  simulated("keepsRemoved", "reload: .*still there", "reloadRemoved", "ecb,gcm"),
  simulated("hidesBrokenFile", "reload: .*not reported", "reloadBroken", "ecb"),
];

/** These come first, and then again with the same seed. They wait for sockets and files, where a run could go astray. */
const REPEATED = ["loss", "freeze", "brokerRestart", "proxyRestart", "farRestart", "reloadChanged"];
const OTHERS = Object.keys(FAULTS).filter((kind) => !REPEATED.includes(kind));
const WHOLE_HOUSE = [REPEATED, REPEATED, OTHERS].map((kinds) => ({
  flags: `--hours 0.01 --faults ${kinds} --kills 0 --seed 1`,
}));
const simulatedResult = inOneProcess([...WHOLE_HOUSE, ...SIMULATED_PLANTS]);
const SERVED_HOUSE = { flags: "--hours 0 --kills 2 --upsets 1 --seed 1" };
const servedResult = inOneProcess([SERVED_HOUSE]);

function expectCaught(expect, { status, stderr }, { check, flags }) {
  expect(stderr).toMatch(new RegExp(`^FAILED ${check}.*\nSeed 1, .*Repeat with: node soak/run.js ${flags}\n$`, "s"));
  expect(status).toBe(1);
}

describe.concurrent("the soak", { timeout: TIMEOUT_MS }, () => {
  test("a house comes through every kind of fault, and a seed repeats its run", async ({ expect }) => {
    const runs = await Promise.all(WHOLE_HOUSE.map(simulatedResult));
    for (const { status, stderr } of runs) expect([stderr, status]).toEqual(["", 0]);
    const [first, second, rest] = runs.map(({ stdout }) => /faults:.*longest.*? s/s.exec(stdout)[0]);
    expect([first, rest].flatMap((report) => report.split("\n")[0].match(/[a-z] [1-9]/g))).toHaveLength(33);
    expect(rest).toMatch(/[1-9]\d* done, [1-9]\d* failed.*[1-9]\d* of them toggles.*entries applied [1-9]/s);
    expect(second).toBe(first);
  });

  test("hvac serve comes back from kill -9 with commands in flight", async ({ expect }) => {
    const { status, stdout, stderr } = await servedResult(SERVED_HOUSE);
    expect([stderr, status]).toEqual(["", 0]);
    expect(stdout).toMatch(/kill 2, killAtStart 1.*\n.* [1-9]\d* done.*KILLED [1-9]/);
  });

  test("hvac serve sends nothing late or astray when half-open, swapped or frozen", async ({ expect }) => {
    const { status, stdout, stderr } = await servedResult(SERVED_HOUSE);
    expect([stderr, status]).toEqual(["", 0]);
    expect(stdout).toMatch(/halfOpen 1, geSwap 1, freeze 1.*\n.* [1-9]\d* done.*EXPIRED [1-9]/);
  });

  test.for(SERVED_PLANTS)("in real time, the planted fault $plant fails the check $check", async (run, { expect }) => {
    expectCaught(expect, await inOneProcess([run])(run), run);
  });

  test("a bad option is refused", async ({ expect }) => {
    expect(await soak("--days week")).toMatchObject({ status: 2, stderr: expect.stringContaining('not "week"') });
    expect(await soak("--faults flood")).toMatchObject({ status: 2, stderr: expect.stringContaining('not "flood"') });
    expect(await soak("--devices attic")).toMatchObject({ status: 2, stderr: expect.stringContaining('not "attic"') });
  });

  test.for(SIMULATED_PLANTS)("the planted fault $plant fails the check $check", async (run, { expect }) => {
    expectCaught(expect, await simulatedResult(run), run);
  });
});
