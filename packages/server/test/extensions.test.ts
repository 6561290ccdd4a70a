import { expect, test } from "vitest";
import { served } from "./served.js";

test("columns are read and written, and other extensions are absent", async () => {
  const { gree, get, timed } = await served();
  const unit = await gree("study");
  expect((await timed("PATCH", "/api/devices/study/columns", { SetTem: 19 })).body).toEqual({ SetTem: 19 });
  expect(unit.columns.SetTem).toBe(19);
  expect((await timed("GET", "/api/devices/study/columns?names=Pow,SetTem")).body).toEqual({ Pow: 0, SetTem: 19 });
  expect((await get("/api/devices/study/columns")).body.detail).toContain('"names" must be');
  for (const path of ["erds", "erds/4024", "schedule"]) {
    expect((await get(`/api/devices/study/${path}`)).body).toMatchObject({ status: 404, code: "NOT_SUPPORTED" });
  }
});

test("ERDs are listed, read and written, but never a credential", async () => {
  const { ge, timed } = await served();
  await ge("water", { quirks: { credentials: true } });
  const erds = "/api/devices/water/erds";
  const written = await timed("PUT", `${erds}/0x4024`, { data: "04 C4" });
  expect(written.body).toMatchObject({ erd: "0x4024", data: "04c4", name: expect.any(String) });
  expect((await timed("GET", `${erds}/4024`)).body).toEqual(written.body);
  const { body: all } = await timed("GET", `${erds}?wait=discovery`);
  expect(all).toContainEqual(written.body);
  expect(all.map(({ erd }) => erd)).not.toContain("0x6002");
  expect((await timed("GET", `${erds}/6002`)).body).toMatchObject({
    status: 400,
    detail: expect.stringContaining("credentials"),
  });
  expect((await timed("GET", `${erds}/12345`)).body.detail).toContain("four hex digits");
  expect((await timed("PUT", `${erds}/4024`, { data: "4c4" })).body.detail).toContain("odd number");
});

test("a schedule that was read can be edited and sent back", async () => {
  const { vmi, timed } = await served();
  await vmi("air");
  const path = "/api/devices/air/schedule";
  const { body: schedule } = await timed("GET", path);
  const slot = schedule.days[0][7];
  slot.speed = slot.speed === "high" ? "low" : "high";
  expect((await timed("PUT", path, schedule)).body).toEqual(schedule);
  expect((await timed("GET", path)).body).toEqual(schedule);
  slot.speed = "gale";
  expect((await timed("PUT", path, schedule)).body).toMatchObject({
    status: 400,
    detail: expect.stringMatching(/hour 7/i),
  });
});
