import { readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { GreeSimulator } from "@hvac/gree/simulator";
import { describe, expect, onTestFinished, test } from "vitest";
import { startBroker } from "../../../test/support/broker.js";
import { tempFolder } from "../../../test/support/house.js";
import { lamps, running, watching } from "./running.js";

const until = (read) => expect.poll(read, { timeout: 20_000 });

test("the file is edited under a running hub, and the untouched devices never reconnect", async () => {
  const macs = ["020000000001", "020000000002", "020000000003"];
  const units = await Promise.all(macs.map((mac) => GreeSimulator.start({ mac })));
  onTestFinished(() => Promise.all(units.map((unit) => unit.close())));
  const broker = await startBroker();
  const mqtt = await broker.client();
  const head = `name: home\nmqtt: { url: "${broker.url}" }\ndevices:\n  still: lamp://still\n  hall: ${units[0].url}\n`;
  const study = (more = "") => `  study: { url: "${units[1].url}"${more} }\n`;
  const attic = `  attic: ${units[2].url}\n`;
  const { service, save, ids, links, log, api } = await running(head + study());
  const { hub } = service;
  const announced = () =>
    [...mqtt.latest.keys()].filter((topic) => topic.startsWith("homeassistant/device/") && mqtt.latest.get(topic));
  await Promise.all(hub.devices.map((device) => device.ready()));
  await until(() => announced().filter((topic) => macs.some((mac) => topic.includes(mac)))).toHaveLength(2);
  const [devices, entities] = [hub.devices, announced()];
  const dropped = new Set();
  hub.on("change", ({ id, available }) => available || dropped.add(id));

  save(head + study() + attic);
  await until(() => hub.find("attic")?.available).toBe(true);
  await until(announced).toHaveLength(entities.length + 1);

  save(head + study(", name: Library") + attic);
  await until(() => hub.get("study").name).toBe("Library");
  expect(dropped).not.toContain("study");

  save(head + study(", name: Library, silent: true") + attic);
  await until(() => dropped.has("study") && hub.get("study").available).toBe(true);
  expect(hub.get("study").pin.value).toBe(macs[1]);

  save(head + study(", name: Library, silent: true"));
  await until(ids).toEqual(["still", "hall", "study"]);
  await until(announced).toEqual(entities);

  save(head + study(", name: Den, silnet: true"));
  const problem = /hvac.yaml:6: .*Did you mean "silent"/;
  await until(() => service.config.problem).toMatch(problem);
  expect(log()).toMatch(problem);
  expect(await (await api("/hub")).text()).toContain("silnet");
  expect(hub.get("study").name).toBe("Library");

  save(head + study(", name: Den, silent: true"));
  await until(() => [hub.get("study").name, service.config.problem]).toEqual(["Den", null]);

  expect(links).toEqual(["open still"]);
  expect(dropped).not.toContain("hall");
  expect(hub.devices.map((device) => devices.indexOf(device))).toEqual([0, 1, 2]);
  expect(announced()).toEqual(entities);
});

describe("saving", () => {
  test("by rename, through a link, and by pointing the link elsewhere", async () => {
    const folder = tempFolder();
    const [link, first, second] = ["hvac.yaml", "1.yaml", "2.yaml"].map((name) => join(folder, name));
    symlinkSync(first, link);
    const { look, ids, links } = await watching(lamps("a"), { configPath: link });
    writeFileSync(second, lamps("a", "b"));
    renameSync(second, first);
    await look(2);
    expect(ids()).toEqual(["a", "b"]);
    writeFileSync(second, lamps("a", "b", "c"));
    rmSync(link);
    symlinkSync(second, link);
    await look(2);
    expect(links).toEqual(["open a", "open b", "open c"]);
  });

  test("a file that did not exist at the start", async () => {
    const { look, ids, save } = await watching();
    save(lamps("a"));
    await look(2);
    expect(ids()).toEqual(["a"]);
  });

  test.each(["", lamps("a"), `${lamps("a")}  b: la`, undefined])(
    "slowly, by way of %j, changes nothing",
    async (part) => {
      const { look, save, path, links, log } = await watching(lamps("a", "b"));
      if (part === undefined) rmSync(path);
      else save(part);
      await look(4);
      save(lamps("a", "b"));
      await look(6);
      expect(links).toEqual(["open a", "open b"]);
      expect(log()).not.toMatch(/^(error|warn)/m);
    },
  );

  test.each(["", "log: { level: info }\n", "devices:\n", undefined])("%j never removes every device", async (rest) => {
    const { look, save, path, ids, service } = await watching(lamps("a", "b"));
    if (rest === undefined) rmSync(path);
    else save(rest);
    await look(6);
    expect(service.config.problem).toContain("devices: {}");
    await service.reload();
    expect(ids()).toEqual(["a", "b"]);
    save("devices: {}\n");
    await look(6);
    expect([ids(), service.config.problem]).toEqual([[], null]);
  });
});

describe("beside the hub's own edits", () => {
  test("both are kept, and nothing connects twice", async () => {
    const { service, save, api, path, links, look } = await watching(lamps("a"));
    save(lamps("a", "b"));
    const [added] = await Promise.all([api("/devices", "POST", { id: "c", url: "lamp://c" }), service.reload()]);
    await look(6);
    expect([added.status, links.toSorted()]).toEqual([201, ["open a", "open b", "open c"]]);
    expect(readFileSync(path, "utf8")).toContain(lamps("a", "b"));
  });

  test("one of them can be undone by hand", async () => {
    const { service, api, reload } = await running(lamps("a"));
    await api("/devices/a", "PATCH", { name: "Desk" });
    expect(service.hub.get("a").name).toBe("Desk");
    await reload(lamps("a"));
    expect(service.hub.get("a").name).toBe("a");
  });

  test.each(["", lamps("a")])("a file that is written as far as %j is not replaced", async (part) => {
    const { save, api, path } = await running(lamps("a", "b"), { watch: false });
    save(part);
    const response = await api("/devices", "POST", { id: "c", url: "lamp://c" });
    expect([(await response.json()).code, readFileSync(path, "utf8")]).toEqual(["CONFIG_CONFLICT", part]);
  });

  test("the last device can be removed, and one that a program added stays", async () => {
    const { service, api, ids } = await running(lamps("a"));
    await service.hub.add("own", { url: "lamp://own" });
    await api("/devices/a", "DELETE");
    expect([(await service.reload()).problem, ids()]).toEqual([null, ["own"]]);
  });
});

test("settings that need a restart say so until they are put back, and the rest is applied", async () => {
  const { reload, ids, log, api } = await running(lamps("a"));
  // The port is the program's, so the file's does not matter.
  const settings = "name: other\nhttp: { port: 1, token: a-new-token }\nhistory: { retentionDays: 7 }\n";
  const restartNeeded = ["name", "history.retentionDays", "http.token"];
  expect(await reload(settings + lamps("a", "b"))).toEqual({ problem: null, restartNeeded });
  expect(ids()).toEqual(["a", "b"]);
  expect(log()).toContain(`warn Restart the hub to apply the change to ${restartNeeded.join(", ")}`);
  expect(await (await api("/hub")).text()).toContain("http.token");
  expect((await reload(lamps("a", "b"))).restartNeeded).toEqual([]);
});

test("the log level changes for running devices too, and new secrets are masked", async () => {
  const { reload, log, dataDir } = await running(lamps("a", "b"));
  expect(log()).not.toContain("Opened");
  await reload(`log: { level: debug }
devices:
  a: { url: "lamp://a", phrase: open-sesame, table: a.csv }
  b: lamp://b?phrase=open-sesame-twice
`);
  expect(log()).toContain(`Opened with ${JSON.stringify({ phrase: "[redacted]", table: join(dataDir, "a.csv") })}`);
  expect(log()).toContain('Opened with {"phrase":"[redacted]"}');
});

test("MQTT starts, moves and stops while the devices stay connected", async () => {
  const brokers = [await startBroker(), await startBroker()];
  const [first, second] = await Promise.all(brokers.map((broker) => broker.client()));
  const withMqtt = (options, ids = ["a"]) => `name: home\n${options && `mqtt: { ${options} }\n`}${lamps(...ids)}`;
  const { reload, links } = await running(withMqtt(""));
  await reload(withMqtt(`url: "${brokers[0].url}"`));
  await first.sees("hvac/home/status").toBe("online");
  const broken = await reload(withMqtt(`url: "mqtts://127.0.0.1:${brokers[1].port}", ca: gone.pem`, ["a", "b"]));
  expect(broken.problem).toContain("gone.pem");
  await reload(withMqtt(`url: "${brokers[1].url}"`));
  await second.sees("hvac/home/status").toBe("online");
  await first.sees("hvac/home/status").toBe("offline");
  expect(await reload(withMqtt(""))).toEqual({ problem: null, restartNeeded: [] });
  await second.sees("hvac/home/status").toBe("offline");
  expect(links).toEqual(["open a"]);
});
