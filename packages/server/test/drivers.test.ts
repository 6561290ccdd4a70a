import { HvacError } from "@hvac/core";
import { FakeClock } from "@hvac/core/testing";
import { Hub, parseOptions, UNKNOWN_INFO } from "@hvac/hub";
import { expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { served } from "./served.js";

const options = z.strictObject({ passWord: z.string().optional(), zone: z.string().optional() });
const properties = [{ name: "target", label: "Target", type: "number", writable: true, role: "setpoint" }];

/** A careless driver, which quotes the password "wrong…" in its error and any password in its info. */
const acme = {
  kinds: [
    {
      kind: "acme",
      label: "Acme",
      address: { hint: "Its address" },
      fields: [
        { option: "passWord", label: "Password", required: true },
        { option: "zone", label: "Zone" },
      ],
    },
  ],
  options,
  secretOptions: ["passWord"],
  redaction: { identifiers: () => ["Rosewood"] },
  target(url, typed) {
    const { passWord = "" } = parseOptions(options, typed);
    const info = { ...UNKNOWN_INFO, model: "T1 of Rosewood", firmware: `1.0 ${passWord}` };
    const available = !passWord.startsWith("wrong");
    const refusal = new HvacError("DENIED", `GET /?p=${encodeURIComponent(passWord)} refused ${passWord}`);
    return {
      url: `acme://${url.target}`,
      connect: ({ onFailure }) => ({
        start: () => available || onFailure(refusal),
        read: () => ({ available, info, properties, state: { target: 20 } }),
        close: async () => undefined,
      }),
    };
  },
};

async function withAcme() {
  const hub = new Hub({ clock: new FakeClock(), drivers: [acme] });
  onTestFinished(() => hub.close());
  return { ...(await served({ hub })), hub };
}

test("the kinds come with the inputs of their form, and secret ones are marked", async () => {
  const { body } = await (await withAcme()).get("/api/kinds");
  expect(body.map(({ kind }) => kind)).toEqual(["gree", "gea2", "gea3", "vmi", "acme"]);
  expect(body[1].address.hostPortScheme).toBe("gea2+tcp");
  expect(body[4]).toEqual({
    ...acme.kinds[0],
    schemes: ["acme"],
    fields: [
      { option: "passWord", label: "Password", required: true, secret: true },
      { option: "zone", label: "Zone", secret: false },
    ],
  });
});

test("a device is added under any id that the configuration takes, and has capabilities", async () => {
  const { call, get } = await withAcme();
  const { status, headers } = await call("POST", "/api/devices", {
    id: "客厅",
    url: "acme://1",
    name: "n".repeat(200),
  });
  expect(status).toBe(201);
  expect((await get(headers.location)).body.capabilities).toEqual({
    class: "thermostat",
    modes: [],
    roles: { setpoint: "target" },
    stableId: "客厅",
    stableIdSource: "hub",
  });
  for (const name of ["n".repeat(201), "two\nlines", " "]) {
    expect((await call("PATCH", headers.location, { name })).body.detail).toContain("one line of up to 200");
  }
});

test.each([
  [{ url: "acme://1", passWord: "wrong horse/staple" }],
  [{ url: "acme://1?pass_word=wrong%20horse%2Fstaple" }],
])(
  "diagnostics hold no secret of %j, even after it has changed, and none of the driver's identifiers",
  async (spec) => {
    const { hub, get } = await withAcme();
    const device = await hub.add("hall", spec);
    const report = async () => (await get("/api/devices/hall/diagnostics")).text;
    expect(await report()).toContain("GET /?p=[secret] refused [secret]");
    await hub.update("hall", { url: "acme://1", passWord: "battery" });
    expect(device.available).toBe(true);
    expect(await report()).toContain("1.0 [secret]");
    expect(await report()).not.toMatch(/horse|battery|Rosewood/);
  },
);
