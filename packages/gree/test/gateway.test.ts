import { expect, test } from "vitest";
import { HOST, house, KEY } from "./client-house.js";

async function gateway(options = {}) {
  const home = house();
  const simulated = await home.addUnit({ subUnits: 3, faults: { delayMs: 12 }, ...options });
  const clients = simulated.unit.subMacs.map((subMac) => home.addClient({ subMac }).client);
  await home.clock.run(Promise.all(clients.map((client) => client.connect())));
  return { ...home, ...simulated, clients };
}

test("its units share one socket, one bind and one request in flight", async () => {
  const { clients, clock, unit, requests, seen, network } = await gateway();
  await clock.run(Promise.all(clients.map((client, index) => client.set({ temperature: 20 + index }))));
  await clock.advance(20_000);
  expect(unit.subMacs.map((subMac) => unit.columnsOf(subMac).SetTem)).toEqual([20, 21, 22]);
  expect(clients.map(({ state }) => state.temperature)).toEqual([20, 21, 22]);
  expect([seen("scan").length, seen("bind").length, network.socketCount]).toEqual([1, 1, 2]);
  const gapsMs = requests.slice(1).map(({ atMs }, index) => atMs - requests[index].atMs);
  expect(Math.min(...gapsMs)).toBe(12);
});

test("closing one unit leaves the others connected", async () => {
  const { clients, clock } = await gateway();
  await clients[0].close();
  expect((await clock.run(clients[1].set({ power: true }))).status).toBe("confirmed");
});

test("duplicated and reordered replies never cross between units", async () => {
  const { clients, clock, unit } = await gateway({ faults: { delayMs: 5, jitterMs: 900, duplication: 0.5 } });
  const seen = clients.map(() => new Set());
  clients.forEach((client, index) => {
    unit.setColumns({ SetTem: 17 + index }, unit.subMacs[index]);
    client.on("state", ({ temperature }) => temperature !== 24 && seen[index].add(temperature));
  });
  await clock.advance(120_000);
  expect(seen).toEqual([new Set([17]), new Set([18]), new Set([19])]);
});

test("a unit that does not exist fails alone", async () => {
  const { clients, clock, addClient, failure, timeMs } = await gateway();
  const { client } = addClient({ subMac: "02ffffffffff01" });
  expect((await failure(client.connect())).message).toContain("check subMac");
  client.start();
  for (let round = 0; round < 20; round++) {
    await clock.advance(13_000);
    expect(await timeMs(clients[0].set({ lights: round % 2 === 1 }))).toBeLessThan(700);
  }
  expect(clients.map(({ stats }) => stats.failures)).toEqual([0, 0, 0]);
});

test("every unit notices an outage, and one bind brings them back", async () => {
  const { clients, clock, unit, seen } = await gateway();
  unit.online = false;
  await clock.advance(25_000);
  expect(clients.map((client) => client.connectionState)).toEqual(Array(3).fill("reconnecting"));
  await unit.reboot({ key: KEY });
  await clock.advance(30_000);
  expect(clients.map((client) => client.connectionState)).toEqual(Array(3).fill("connected"));
  expect(seen("bind")).toHaveLength(2);
});

test("when another module takes the address, nothing meant for the old one reaches it", async () => {
  const { addUnit, addClient, clock, failure } = house();
  const old = await addUnit();
  const { client } = addClient();
  await clock.run(client.connect());
  await old.unit.close();
  const { commands } = await addUnit({ address: HOST, mac: "02ffffffffff" });
  await clock.advance(11_100);
  await clock.run(addClient().client.connect());
  expect((await failure(client.set({ power: true }))).code).toBe("OFFLINE");
  await clock.advance(60_000);
  expect([commands, client.lastError.code]).toEqual([[], "WRONG_DEVICE"]);
});
