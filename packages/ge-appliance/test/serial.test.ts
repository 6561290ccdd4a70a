import { toHex } from "@hvac/core";
import { serialStream } from "@hvac/transports/serial";
import { expect, onTestFinished, test } from "vitest";
import { ptyPair, socat } from "../../../test/support/pty.js";
import { probeLists } from "../src/erds/index.js";
import { BAUD_RATES, GeAppliance } from "../src/index.js";
import { GeSimulator } from "../src/simulator/index.js";

const PATIENTLY = { timeout: 20_000, interval: 20 };
const sorted = (erds) => [...erds.keys()].sort((a, b) => a - b);

// A pty has no baud rate, so the simulator paces the bytes, on the real clock.
test.skipIf(!socat).each([
  {
    protocol: "gea2",
    model: "waterHeater",
    erd: 0x4024,
    first: [125, "04e2"],
    panel: [110, "044c"],
    last: [130, "0514"],
  },
  { protocol: "gea3", model: "zoneline", erd: 0x7709, first: [70, "02bc"], panel: [75, "02ee"], last: [68, "02a8"] },
])(
  "$protocol on a real serial port: discovers, reads, writes, and recovers from an unplug",
  async ({ protocol, model, erd, first, panel, last }) => {
    const pty = await ptyPair();
    const port = (path) => serialStream({ path, baudRate: BAUD_RATES[protocol] });
    const simulator = await GeSimulator.start({ protocol, model, serial: "PTY12345", stream: port(pty.far) });
    onTestFinished(() => simulator.close());
    // A busy machine never proves the link fast, and then each absent ERD costs 0.2 s. So leave fewer absent.
    for (const spare of probeLists(0).energy) if (!simulator.erds.has(spare)) simulator.setErd(spare, "00000000");
    const appliance = new GeAppliance({ protocol, stream: port(pty.near) });
    onTestFinished(() => appliance.close());
    const failures = [];
    appliance.on("failure", ({ code }) => failures.push(code));

    await appliance.connect();
    await appliance.discovered();
    expect(appliance.address).toBe(simulator.address);
    expect(appliance.identity.serial).toBe("PTY12345");
    await expect.poll(() => sorted(appliance.erds), PATIENTLY).toEqual(sorted(simulator.erds));
    expect(await appliance.readErd(erd)).toEqual(simulator.erds.get(erd));
    await appliance.set({ temperature: first[0] });
    expect([appliance.state.temperature, toHex(simulator.erds.get(erd))]).toEqual(first);
    expect(failures).toEqual([]);

    await pty.unplug();
    await expect.poll(() => appliance.available, PATIENTLY).toBe(false);
    expect(failures[0]).toBe("DISCONNECTED");
    await expect(appliance.set({ temperature: first[0] + 1 })).rejects.toMatchObject({ code: "OFFLINE" });
    simulator.setErd(erd, panel[1]);
    await expect.poll(() => failures, PATIENTLY).toContain("PORT_NOT_FOUND");

    await pty.plug();
    await expect.poll(() => appliance.available, PATIENTLY).toBe(true);
    // The change made meanwhile is seen, and the refused write was not sent late.
    expect([appliance.state.temperature, toHex(simulator.erds.get(erd))]).toEqual(panel);
    await appliance.set({ temperature: last[0] });
    expect([appliance.state.temperature, toHex(simulator.erds.get(erd))]).toEqual(last);
  },
);
