import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { dbusDaemon, serveBluez } from "../../../test/support/bluez.js";
import { serveHci } from "../../../test/support/hci-controller.js";
import { socat } from "../../../test/support/pty.js";
import { VmiSimulator } from "../src/simulator/index.js";

// An application of its own, on the built packages. It never calls process.exit.
const application = `
  import { bleCentral } from "@hvac/transports/ble";
  import { discover, VmiClient } from "@hvac/vmi";

  const print = (value) => console.log(JSON.stringify(value));
  const central = bleCentral({ adapter: process.argv[1] });
  let found;
  for await (found of discover({ central, timeoutMs: 3_600_000 })) break;
  print({ address: found.address, name: found.name });

  const client = new VmiClient({ device: found.id, central, pollingIntervalMs: 3_600_000, reconnectDelayMs: 100 });
  client.start();
  await client.connect();
  print({ serial: client.info.serial, fanSpeed: client.state.fanSpeed, holidayDays: client.state.holidayDays });

  await client.setHoliday(7);
  print({ holidayDays: client.state.holidayDays });

  const slots = Array.from({ length: 24 }, (_, hour) => ({ speed: hour < 12 ? "low" : "high", preheatC: 14 }));
  print((await client.writeSchedule({ kind: "daily", slots })).slots);

  // The unit drops the link after this. The next poll is an hour away, so only a reconnection can bring the news.
  await client.set({ summerLimit: 30 });
  await new Promise((resolve) => client.on("change", () => client.state.holidayDays === 3 && resolve()));
  await client.clearHoliday();
  print({ available: client.available, holidayDays: client.state.holidayDays });

  await client.close();
  await central.close();
`;

test.for([
  { name: "a controller", usable: socat, serve: async (unit) => (await serveHci([unit])).adapter },
  { name: "BlueZ", usable: dbusDaemon, serve: (unit) => serveBluez([unit]).then(() => "dbus") },
])(
  "real noble on $name: scan, read, holiday, schedule, a dropped link, an exit",
  async ({ usable, serve }, { skip }) => {
    skip(!usable);
    const unit = new VmiSimulator({
      serial: "1234ABCD",
      state: { speed: "high" },
      quirks: { dropsAfterScheduleWrite: true },
    });
    const holidays = [];
    unit.on("command", ({ name }) => {
      if (name === "holiday") holidays.push(unit.state.holidayDays);
      if (name !== "summerLimit") return;
      // After the reply, which takes 180 ms.
      setTimeout(() => {
        unit.dropLink();
        unit.setState({ holidayDays: 3 });
      }, 500);
    });
    const adapter = await serve(unit);

    const { stdout, stderr } = await promisify(execFile)(
      process.execPath,
      ["--input-type=module", "-e", application, adapter],
      { cwd: fileURLToPath(new URL("..", import.meta.url)), timeout: 45_000 },
    );

    const slots = [
      ...Array(12).fill({ speed: "low", preheatC: 14 }),
      ...Array(12).fill({ speed: "high", preheatC: 14 }),
    ];
    const lines = stdout.trimEnd().split("\n");
    expect(lines.map((line) => JSON.parse(line))).toEqual([
      { address: unit.address, name: "VisionAir" },
      { serial: "1234ABCD", fanSpeed: "high", holidayDays: 0 },
      { holidayDays: 7 },
      slots,
      { available: true, holidayDays: 0 },
    ]);
    expect(stderr).toBe("");
    expect(holidays).toEqual([7, 0]);
    expect(unit.schedule).toMatchObject(slots);
    expect(unit.connected).toBe(false);
  },
);
