import { spawnSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { toHex } from "@hvac/core";
import { GeSimulator } from "@hvac/ge-appliance/simulator";
import { listenTcp } from "@hvac/transports/tcp";
import { VmiSimulator } from "@hvac/vmi/simulator";
import { expect, onTestFinished, test } from "vitest";
import { startBroker } from "../../../test/support/broker.js";
import { serveHci } from "../../../test/support/hci-controller.js";
import { socat } from "../../../test/support/pty.js";
import { networkNamespace } from "../../../test/support/tools.js";
import { hvac, MAIN, start, tempFolder } from "./hvac.js";
import { gree, serve } from "./service.js";

test.skipIf(!socat)("for each vendor, a value set on one outlet reaches the device and the other outlet", async () => {
  const unit = await gree();
  const line = await listenTcp({ host: "127.0.0.1", port: 0 });
  const heater = await GeSimulator.start({ protocol: "gea2", model: "waterHeater", stream: line.stream });
  onTestFinished(() => heater.close().then(() => line.stream.close()));
  const vmi = new VmiSimulator({ model: "purevent", faults: { delayMs: 5 } });
  const [{ adapter }, broker] = [await serveHci([vmi]), await startBroker()];
  const hub = await serve(`name: home
mqtt: { url: "${broker.url}" }
devices:
  absent: gea3:///dev/hvac-absent
  cooling: ${unit.url}
  water: { url: "gea2+tcp://127.0.0.1:${line.port}", latencyMs: 5 }
  air: { url: "vmi://${vmi.address}", adapter: "${adapter}" }
`);
  const mqtt = await broker.client();
  for (const [id, name, [first, second], atDevice] of [
    ["cooling", "temperature", [19, 27], () => unit.columns.SetTem],
    ["water", "temperature", [125, 130], () => parseInt(toHex(heater.erds.get(0x4024)), 16) / 10],
    ["air", "fanSpeed", ["high", "medium"], () => vmi.state.speed],
  ]) {
    await hub.online(id);
    expect((await hub.api("PATCH", `/devices/${id}/state`, { [name]: first })).status).toBe(200);
    expect(atDevice()).toBe(first);
    await expect.poll(() => mqtt.json(`hvac/home/${id}/state`)?.[name], { timeout: 10_000 }).toBe(first);
    await mqtt.publish(`hvac/home/${id}/set/${name}`, String(second));
    await expect.poll(() => mqtt.json(`hvac/home/${id}/result`)?.ok, { timeout: 10_000 }).toBe(true);
    expect([atDevice(), (await hub.api("GET", `/devices/${id}`)).body.state[name]]).toEqual([second, second]);
  }
  expect([...mqtt.latest.keys()].filter((topic) => topic.startsWith("homeassistant/device/"))).toHaveLength(3);

  // The hub owns the serial line and the radio, so it carries these.
  expect((await hub.command("erd", "read", "water", "4024", "--json")).json).toMatchObject([{ data: "0514" }]);
  expect((await hub.command("vmi", "schedule", "air", "7=high", "--json")).json[0].days[0][7].speed).toBe("high");
  expect((await hub.command("gree", "get", "cooling", "SetTem", "--json")).json).toEqual([{ SetTem: 27 }]);
  expect(await hub.command("doctor", "absent")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("no serial port"),
  });

  expect((await hub.stop()).status).toBe(0);
  await mqtt.sees("hvac/home/status").toBe("offline");
});

test("status and set by id go through the hub, with its token, and no log holds a secret", async () => {
  const unit = await gree();
  const token = "a-token-for-the-test";
  const hub = await serve(
    `http:\n  token: \${TOKEN}\nlog: { level: debug }\ndevices:\n  study: ${unit.url}\n  absent: gea2:///dev/hvac-absent\n`,
    { env: { TOKEN: token } },
  );
  await hub.sees(/is online/);
  const watch = start(["status", "study", "--watch"], { dataDir: hub.dataDir });
  await watch.sees(/fanSpeed/);
  expect(await hub.command("set", "study", "fan_speed=High", "--no-wait", "--json")).toMatchObject({
    status: 0,
    json: [{ state: { fanSpeed: "high" } }],
  });
  expect(unit.columns.WdSpd).toBe(5);
  await watch.sees(/: fanSpeed high/);
  expect(await hub.command("set", "study", "mode=col")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"cool"'),
  });
  expect(await hub.command("status", "studdy")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"study"'),
  });
  expect(await hub.command("status", "absent", "--json")).toMatchObject({ status: 1, json: [{ available: false }] });
  expect(await hvac(["status", "study"], { env: { HVAC_URL: hub.url } })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("HVAC_TOKEN"),
  });

  const { stderr } = await hub.stop();
  expect(
    stderr
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toContainEqual(expect.objectContaining({ level: "info", device: "study" }));
  for (const secret of [token, unit.key]) expect(stderr).not.toContain(secret);
  expect(await hvac(["status", "study"], { env: { HVAC_URL: hub.url } })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("hvac serve"),
  });
});

test("a device added over HTTP works at once, survives kill -9, and can be removed", async () => {
  const unit = await gree();
  const first = await serve();
  expect((await first.api("POST", "/devices", { url: unit.url, name: "Küche" })).status).toBe(201);
  const [{ id }] = (await first.api("GET", "/devices")).body;
  await first.online(id);
  await first.stop("SIGKILL");
  const second = await serve(undefined, { dataDir: first.dataDir });
  await second.online(id);
  expect((await second.api("GET", `/devices/${id}`)).body.name).toBe("Küche");
  expect((await second.api("DELETE", `/devices/${id}`)).status).toBe(204);
  expect(readFileSync(join(first.dataDir, "hvac.yaml"), "utf8")).not.toContain(unit.url);
});

test("a second hub on the same data folder or port is refused, and the first goes on", async () => {
  const hub = await serve();
  expect(await hub.command("serve", "--port", "0", "--json")).toMatchObject({
    status: 1,
    json: [{ error: { code: "DATA_DIR_IN_USE" } }],
  });
  expect(await hvac(["serve", "--port", new URL(hub.url).port, "--json"])).toMatchObject({
    status: 1,
    json: [{ error: { code: "ADDRESS_IN_USE" } }],
  });
  expect((await hub.command("status", "nothing")).stderr).toContain("no device");
});

test("extra host names make the hub generate a token, once, for its owner only", async () => {
  const hub = await serve("http: { allowedHosts: [hvac.example] }\n");
  const path = join(hub.dataDir, "token");
  const token = readFileSync(path, "utf8").trim();
  expect([(await hub.api("GET", "/devices")).status, statSync(path).mode & 0o777]).toEqual([401, 0o600]);
  expect((await hub.stop()).stderr).not.toContain(token);
  const { url } = await serve(undefined, { dataDir: hub.dataDir });
  expect((await fetch(`${url}/api/devices`, { headers: { authorization: `Bearer ${token}` } })).status).toBe(200);
});

test("a bad configuration ends with status 2 and one line", async () => {
  const path = join(tempFolder(), "hvac.yaml");
  writeFileSync(path, "htpp:\n  port: 1\n");
  expect(await hvac(["serve", "--config", path])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: .*hvac.yaml:1: .*"http".*\n$/),
  });
});

const namespace = networkNamespace();

test.skipIf(!namespace)("with no configuration it sends nothing", () => {
  // The namespace counts every IP packet that is sent, or that finds no route.
  const script = `mkfifo log; "$0" "$1" serve --port 0 --host 0.0.0.0 2>log & hub=$!
    exec 3<log; read -r line <&3; echo "$line"; sleep 1; kill $hub; wait $hub; cat /proc/net/snmp`;
  const cwd = tempFolder();
  const [command, ...args] = [...namespace, "sh", "-c", script, process.execPath, MAIN];
  const { stdout } = spawnSync(command, args, {
    cwd,
    encoding: "utf8",
    timeout: 30_000,
    env: { ...process.env, HVAC_DATA_DIR: cwd },
  });
  const [names, counts] = stdout.match(/^Ip: .*/gm).map((line) => line.split(" "));
  expect(stdout).toContain("listening");
  expect(["OutRequests", "OutNoRoutes"].map((name) => counts[names.indexOf(name)])).toEqual(["0", "0"]);
});
