import { expect, test } from "vitest";
import { hvac, start } from "./hvac.js";

const KEY = "QRTIErOb/fcE9Ukd/5qA3RGYMn0Y+p06U58SCtOXvPc=";

test("discover, set, status and doctor reach a simulated VMI through its proxy", async () => {
  const simulator = start(["simulate", "vmi", "--port", "0", "--key", KEY]);
  const [url, keyless, proxy] = await simulator.sees(/(vmi:\S+proxy=(\S+))&proxyKey=\S{44}/);

  const found = await hvac(["discover", "--proxy", proxy, "--proxy-key", KEY, "--timeout", "3", "--json"]);
  expect(found.json).toMatchObject([{ url: keyless, info: { name: "VisionAir" } }]);
  expect(await hvac(["set", url, "fan_speed=high", "--no-wait"])).toMatchObject({ status: 0 });
  expect((await hvac(["status", url, "--json"])).json).toMatchObject([{ state: { fanSpeed: "high" } }]);

  const steps = (await hvac(["doctor", url, "--json"])).json;
  expect(steps[0]).toMatchObject({ step: "proxy", ok: true, detail: expect.stringContaining("Home Assistant") });
  expect(steps.at(-1)).toMatchObject({ step: "read", ok: true });
  expect(await hvac(["doctor", keyless])).toMatchObject({ status: 1, stdout: expect.stringMatching(/needs its key/) });
  const wrong = await hvac(["status", `${keyless}&proxyKey=${"A".repeat(43)}=`]);
  expect(wrong).toMatchObject({ status: 1, stderr: expect.stringMatching(/the key is wrong/) });
  expect(await simulator.stop()).toMatchObject({ status: 0 });
});
