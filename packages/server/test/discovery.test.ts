import { HvacError } from "@hvac/core";
import { Hub } from "@hvac/hub";
import { MemoryNetwork } from "@hvac/transports/memory";
import { expect, test, vi } from "vitest";
import { served } from "./served.js";

test("discovery finds a unit, within its limits", async () => {
  const { unit, timed, call } = await served();
  const { url, mac } = await unit();
  expect((await timed("POST", "/api/discover", { targets: ["127.0.0.48/30"] })).body).toMatchObject([
    { url: url.replace(":7000", ""), kind: "gree", info: { hardwareId: mac } },
  ]);
  for (const [request, detail] of [
    [{ target: ["127.0.0.50"] }, 'Did you mean "targets"?'],
    [{ targets: [] }, "1 to 64"],
    [{ targets: ["127.0.0.0/8"] }, "4096"],
    [{ targets: ["127.0.0.50"], timeoutMs: 30_001 }, "1 to 30000"],
  ]) {
    const { body } = await call("POST", "/api/discover", request);
    expect(body).toMatchObject({ status: 400, detail: expect.stringContaining(detail) });
  }
});

test("one discovery runs at a time, and ends when its client goes away", async () => {
  const { call, timed, clock, logs } = await served();
  const request = { targets: ["127.0.0.50"] };
  const client = new AbortController();
  const first = call("POST", "/api/discover", request, { signal: client.signal });
  await vi.waitFor(() => expect(clock.timerCount).toBeGreaterThan(0), 20_000);
  expect((await call("POST", "/api/discover", request)).body).toMatchObject({ status: 409, code: "BUSY" });
  client.abort();
  await expect(first).rejects.toThrow();
  await vi.waitFor(() => expect(clock.timerCount).toBe(0), 20_000);
  expect(await timed("POST", "/api/discover", request)).toMatchObject({ status: 200, body: [] });
  expect(logs).toEqual([]);
});

test("discovery can be replaced, and needs no body", async () => {
  const discover = vi.fn(async function* () {});
  const { call } = await served({ discover });
  expect((await call("POST", "/api/discover")).body).toEqual([]);
  expect(discover).toHaveBeenCalledWith({ signal: expect.any(AbortSignal) });
});

test("a diagnosis says why a device is silent, and ends when its client goes away", async () => {
  const { call, timed, clock, gree } = await served();
  const spec = { url: "gree://127.0.0.51" };
  const client = new AbortController();
  const abandoned = call("POST", "/api/diagnose", spec, { signal: client.signal });
  await vi.waitFor(() => expect(clock.timerCount).toBeGreaterThan(0), 20_000);
  client.abort();
  await expect(abandoned).rejects.toThrow();
  await vi.waitFor(() => expect(clock.timerCount).toBe(0), 20_000);

  expect((await timed("POST", "/api/diagnose", spec)).body.at(-1)).toMatchObject({
    ok: false,
    causes: expect.any(Array),
  });
  await gree("study");
  expect((await call("POST", "/api/devices/study/diagnose")).body).toMatchObject([{ step: "link", ok: true }]);
});

test("a search that fails is told in a header beside what the others found, or else is the error", async () => {
  const detail = "Pas d'adaptateur — ☹\nhci0";
  const network = new MemoryNetwork();
  const refuse = () => Promise.reject(new HvacError("NO_ADAPTER", detail));
  const bluetooth = { scan: refuse, connect: refuse };
  const { unit, timed } = await served(({ clock }) => ({
    hub: new Hub({ clock, transports: { network, bluetooth } }),
  }));
  const request = { targets: ["127.0.0.50"], ble: true };
  expect((await timed("POST", "/api/discover", request)).body).toMatchObject({ code: "NO_ADAPTER", detail });
  await unit({ network });
  const { status, body, headers } = await timed("POST", "/api/discover", request);
  expect([status, body]).toMatchObject([200, [{ url: "gree://127.0.0.50" }]]);
  expect(JSON.parse(headers["hvac-discovery-failure"])).toEqual({ code: "NO_ADAPTER", detail });
});
