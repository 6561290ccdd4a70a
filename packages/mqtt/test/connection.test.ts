import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { FakeClock } from "@hvac/core/testing";
import { Hub } from "@hvac/hub";
import { expect, onTestFinished, test } from "vitest";
import { startBroker } from "../../../test/support/broker.js";
import { findTool } from "../../../test/support/tools.js";
import { tempFolder } from "../../../test/support/house.js";
import { MqttBridge } from "../src/index.js";
import { rig } from "./rig.js";

const openssl = findTool("openssl");

function certificate() {
  const folder = tempFolder();
  const [cert, key] = [join(folder, "cert.pem"), join(folder, "key.pem")];
  const flags = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=test -addext";
  execFileSync(openssl, [...flags.split(" "), "subjectAltName=IP:127.0.0.1", "-out", cert, "-keyout", key], {
    stdio: "ignore",
  });
  return { cert, key, pem: { cert: readFileSync(cert), key: readFileSync(key) } };
}

test("credentials work as options and in the URL, and reach no log", async () => {
  const password = "s3cret:/@#";
  const { broker, bridge, logger } = await rig(await startBroker({ users: { hub: password } }));
  const withLogin = (secret) => broker.url.replace("//", `//hub:${encodeURIComponent(secret)}@`);
  const good = [bridge({ username: "hub", password }), bridge({ name: "b", url: withLogin(password) })];
  const bad = [bridge({ name: "c", url: withLogin("s3cret") }), bridge({ name: "d", password })];
  await expect.poll(() => good.map(({ connected }) => connected)).toEqual([true, true]);
  await expect.poll(() => logger.lines.filter((line) => line.includes("Check username and password")).length).toBe(2);
  expect(bad.map(({ connected }) => connected)).toEqual([false, false]);
  expect(logger.lines.join()).not.toContain("s3cret");
});

test.skipIf(!openssl)("TLS verifies the broker, and shows a client certificate", async () => {
  const [server, { cert, key, pem }] = [certificate(), certificate()];
  const { bridge, logger } = await rig(await startBroker({ tls: { ...server.pem, ca: pem.cert, requestCert: true } }));
  const good = [bridge({ ca: server.cert, cert, key }), bridge({ name: "b", rejectUnauthorized: false, cert, key })];
  const bad = [bridge({ name: "c", cert, key }), bridge({ name: "d", ca: server.cert })];
  await expect.poll(() => good.map(({ connected }) => connected)).toEqual([true, true]);
  await expect.poll(() => logger.lines.filter((line) => line.startsWith("Cannot connect")).length).toBe(2);
  expect(logger.lines.join()).toMatch(/self.signed certificate/);
  expect(bad.map(({ connected }) => connected)).toEqual([false, false]);
  expect(() => bridge({ cert, key: server.key })).toThrow(/must be an unencrypted pair/);
});

test.skipIf(!openssl)("mqtt:// on a TLS port gets a hint", async () => {
  const { broker, bridge, logger } = await rig(await startBroker({ tls: certificate().pem }));
  bridge({ url: broker.url.replace("mqtts", "mqtt") });
  await expect.poll(() => logger.lines.join(), { timeout: 15_000 }).toContain("may need mqtts:// for TLS");
});

test.each([
  [{ url: "http://u:s3cret@127.0.0.1" }, /url must be like/],
  [{ url: "mqtt://u:12/s3cret@127.0.0.1" }, /url must be like/],
  [{ pasword: "s3cret" }, /Did you mean "password"/],
  [{ discoveryPrefix: "a/#" }, /discoveryPrefix must be/],
  [{ ca: "/no/such.pem" }, /ca must name a readable file/],
  [{ ca: import.meta.filename.replace(/test\/[^/]*$/, "package.json") }, /ca must name a PEM file/],
  [{ ca: "-----BEGIN s3cret" }, /not its content/],
  [{ cert: "a.pem" }, /given together/],
  [{ url: "mqtt://127.0.0.1", ca: "a.pem" }, /need a URL that starts with mqtts/],
  [{ name: "" }, /name must be/],
])("refuses %j", (options, message) => {
  const make = () => new MqttBridge({ hub: new Hub(), name: "home", url: "mqtts://127.0.0.1", ...options });
  expect(make).toThrow(message);
  expect(make).not.toThrow(/s3cret/);
});

test.each(["is down", "never answers", "stalls after accepting"])("closes promptly if the broker %s", async (fault) => {
  const CONNACK = Buffer.from([0x20, 2, 0, 0]);
  const sockets = new Set();
  const server = createServer((socket) => {
    sockets.add(socket.on("error", () => undefined).on("close", () => sockets.delete(socket)));
    socket.once("data", () => fault.startsWith("stalls") && socket.write(CONNACK));
  });
  onTestFinished(() => void server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `mqtt://127.0.0.1:${server.address().port}`;
  if (fault === "is down") server.close();
  const clock = new FakeClock();
  const bridge = new MqttBridge({ hub: new Hub(), name: "home", url, clock });
  bridge.start();
  await expect
    .poll(() => (fault.startsWith("stalls") ? bridge.connected : clock.timerCount + sockets.size))
    .toBeTruthy();
  const startMs = performance.now();
  await bridge.close();
  expect(performance.now() - startMs).toBeLessThan(3000);
  await expect.poll(() => clock.timerCount + sockets.size).toBe(0);
});
