import { execFile } from "node:child_process";
import { join } from "node:path";
import { describe, test } from "vitest";

const PLANTS = new URL("support/soak-plants.js", import.meta.url);
const TIMEOUT_MS = 180_000;
const UPSET = "--hours 0 --kills 0 --upsets 1 --seed 1";

/** In a process of its own, since it measures the heap and runs on the built packages. */
function soak(flags, plant = undefined) {
  const env = { ...process.env, ...(plant && { SOAK_PLANT: plant, NODE_OPTIONS: `--import=${PLANTS}` }) };
  const options = { cwd: join(import.meta.dirname, ".."), env, timeout: TIMEOUT_MS };
  return new Promise((resolve) =>
    execFile(process.execPath, ["soak/run.js", ...flags.split(" ")], options, (error, stdout, stderr) =>
      resolve({ status: error ? error.code : 0, stdout, stderr }),
    ),
  );
}

describe.concurrent("the soak", { timeout: TIMEOUT_MS }, () => {
  test("hvac serve comes back from kill -9 with commands in flight", async ({ expect }) => {
    const { status, stdout, stderr } = await soak("--hours 0 --kills 2 --seed 1");
    expect([stderr, status]).toEqual(["", 0]);
    expect(stdout).toMatch(/kill 2, killAtStart 1.*\n.* [1-9]\d* done.*KILLED [1-9]/);
  });

  test("hvac serve sends nothing late or astray when half-open, swapped or frozen", async ({ expect }) => {
    const { status, stdout, stderr } = await soak(UPSET);
    expect([stderr, status]).toEqual(["", 0]);
    expect(stdout).toMatch(/halfOpen 1, swap 1, freeze 1.*\n.* [1-9]\d* done.*EXPIRED [1-9]/);
  });

  test("a house comes through every kind of fault, and a seed repeats its run", async ({ expect }) => {
    const runs = await Promise.all([1, 2].map(() => soak("--hours 0.1 --kills 0 --seed 1")));
    for (const { status, stderr } of runs) expect([stderr, status]).toEqual(["", 0]);
    const [first, second] = runs.map(({ stdout }) => /faults:.*longest.*? s/s.exec(stdout)[0]);
    expect(first.split("\n")[0].match(/[a-z] [1-9]/g)).toHaveLength(18);
    expect(first).toMatch(/[1-9]\d* done, [1-9]\d* failed.*[1-9]\d* of them toggles/s);
    expect(second).toBe(first);
  });

  const SIMULATED = "--hours 1 --kills 0 --seed 1";
  const only = (faults) => `--hours 1 --faults ${faults} --kills 0 --seed 1`;
  test.for([
    ["noStallWatch", "deadline", UPSET],
    ["noPins", "misdirected", UPSET],
    ["closeForReset", "replay", UPSET],
    ["journal", "replay", "--hours 0 --kills 1 --upsets 0 --seed 1"],
    ["noPins", "misdirected", only("geSwap")],
    ["noPins", "misdirected", only("vmiNamesake")],
    ["noDeadline", "deadline", only("delay")],
    ["noStallWatch", "deadline", only("freeze")],
    ["endlessStall", "recovery", only("freeze")],
    ["noReset", "recovery", only("halfOpen")],
    ["overtaking", "order", only("clockJump")],
    ["falseSupersede", "superseded", SIMULATED],
    ["lostEvent", "event", SIMULATED],
    ["stateNotRetained", "retained", SIMULATED],
    ["frozenState", "state", SIMULATED],
    ["falseSuccess", "applied", SIMULATED],
    ["falseFailure", "denied", SIMULATED],
    ["offlineQueue", "(replay|deadline)", SIMULATED],
    ["blindResend", "toggle", SIMULATED],
    ["throwingListener", "log", SIMULATED],
    ["heapLeak", "heapKb", SIMULATED],
    ["timerLeak", "timers", SIMULATED],
    ["listenerLeak", "listeners", SIMULATED],
    ["handleLeak", "handles", SIMULATED],
  ])(
    "the planted fault %s fails the check %s, and says how to repeat it",
    async ([plant, check, flags], { expect }) => {
      const { status, stderr } = await soak(flags, plant);
      expect(stderr).toMatch(
        new RegExp(`^FAILED ${check}: .*\nSeed 1, .*Repeat with: node soak/run.js ${flags}\n$`, "s"),
      );
      expect(status).toBe(1);
    },
  );

  test("a bad option is refused", async ({ expect }) => {
    expect(await soak("--days week")).toMatchObject({ status: 2, stderr: expect.stringContaining('not "week"') });
    expect(await soak("--faults flood")).toMatchObject({ status: 2, stderr: expect.stringContaining('not "flood"') });
  });
});
