import { expect, test } from "vitest";
import { served } from "./served.js";

const hex = (text) => Buffer.from(text).toString("hex");

async function download({ timed }, id, hidden) {
  const { status, headers, text, body } = await timed("GET", `/api/devices/${encodeURIComponent(id)}/diagnostics`);
  expect(status).toBe(200);
  expect(headers["content-disposition"]).toMatch(/^attachment; filename="[\w-]+-diagnostics\.json"$/);
  const all = (text + headers["content-disposition"]).toLowerCase();
  for (const secret of hidden) expect(all).not.toContain(secret.toLowerCase());
  return body;
}

test("GREE: columns and firmware stay; the key and the MAC go, also from names", async () => {
  const hub = await served({ version: "1.2.3" });
  const key = "0123456789abcdeZ";
  const id = "ac-f4911e7a5bc3";
  const unit = await hub.gree(id, { mac: "f4911e7a5bc3", name: "GR-AC_5bc3", key }, { key, name: "Study 1e7a5bc3" });
  const hidden = [key, "f4911e", "5bc3"];
  expect(await download(hub, id, hidden)).toMatchObject({
    versions: { hvac: "1.2.3", node: process.versions.node },
    device: {
      name: expect.stringMatching(/^Study \[removed-\d\]$/),
      info: { firmware: "362001065279+U-WB05RT13V1.21.bin" },
      state: { temperature: 24 },
    },
    columns: { SetTem: 24, TemSen: 66 },
  });

  unit.online = false;
  expect((await download(hub, id, hidden)).columnsProblem).toBe("The unit did not answer in time.");
  await hub.clock.advance(300_000);
  expect((await download(hub, id, hidden)).columnsProblem).toBe("The unit is offline.");
});

test.each([{}, { textPaddedWithFf: true }, { garbageSerial: true }])(
  "GE with %j: the serial goes, raw and decoded",
  async (quirks) => {
    const hub = await served();
    const serial = "ZL123456Q";
    const id = `heater-${serial.toLowerCase()}`;
    await hub.ge(id, { serial, quirks, erds: { 0x7992: hex("OUT98765"), 0x4081: "010203040506" } });
    for (const erd of ["7992", "4081"]) {
      expect((await hub.timed("GET", `/api/devices/${id}/erds/${erd}`)).status).toBe(200);
    }
    const { erds, device } = await download(hub, id, [serial, hex(serial), hex("OUT98765"), "9cf307e2"]);
    expect(device.info.model).toBe("GEH50DFEJSRA");
    const byNumber = Object.fromEntries(erds.map((entry) => [entry.erd, entry]));
    expect(byNumber["0x0002"]).toMatchObject({ name: "Serial number", data: expect.stringContaining("removed") });
    expect([byNumber["0x4024"].data, byNumber["0x4081"].data]).toEqual(["04b0", "010203040506"]);
  },
);

test("VMI: the address, the serial and sensors' ids go, and the sensors stay apart", async () => {
  const hub = await served();
  const { address, state } = await hub.vmi("air");
  // The simulator never has two sensors in one room, which is when their ids show.
  const readings = Object.entries({ "0511AB01": 18, "0511AB02": 19 }).map(([id, value]) => ({
    property: { name: `bedroom${id}Temperature`, label: `Bedroom ${id} temperature`, type: "number", writable: false },
    value,
  }));
  const real = hub.hub.get("air");
  real.rename(`Loft ${address.toUpperCase()}`);
  const snapshot = real.toJSON();
  real.toJSON = () => ({
    ...snapshot,
    properties: readings.map(({ property }) => property),
    state: Object.fromEntries(readings.map(({ property, value }) => [property.name, value])),
  });
  const { device } = await download(hub, "air", [address, state.serial, "0511AB"]);
  expect(device.info.model).toBe("Purevent");
  expect(device.properties.map(({ name }) => device.state[name])).toEqual([18, 19]);
});

test.each([
  ["gree://127.0.0.51/09c4a41d000000", "09c4a41d"],
  ["vmi://00-A0-50-12-34-56", "12:34:56"],
  ["vmi://6f1c2a9e-77b0-4c1d-9e55-0a1b2c3d4e5f", "6f1c2a9e"],
  ["gea2:///dev/serial/by-id/usb-FTDI_FT232R_USB_UART_AQKXZPBI-if00-port0", "AQKXZPBI"],
  ["gea3:///dev/cu.usbserial-AQKXZPBI", "AQKXZPBI"],
])("%s, which never answered, is hidden in its URL and its error", async (url, secret) => {
  const hub = await served();
  if (url.startsWith("gea")) hub.unplugged(url.slice("gea2://".length));
  const device = await hub.hub.add("absent", { url });
  await hub.clock.advance(120_000);
  expect(device.url).toContain(secret);
  const { health } = (await download(hub, "absent", [secret])).device;
  expect(health.lastError.code).toBe(device.health.lastError.code);
});
