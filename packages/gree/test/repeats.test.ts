// The client reuses a request, a reply and a timer from poll to poll. None of that may hide a change.
import { expect, test } from "vitest";
import { connected, HOST, house, KEY, pair } from "./client-house.js";

const POLL_MS = 3000;

/** The datagrams that the unit sends from now on. */
function repliesOn(network) {
  const replies = [];
  network.onSend = (datagram) => datagram.from.address === HOST && replies.push(datagram);
  return replies;
}

test.each(["ecb", "gcm"] as const)("a reply that differs in one digit is seen, there and back (%s)", async (cipher) => {
  const { client, clock, unit } = await connected({ cipher });
  for (const SetTem of [24, 25, 25, 24, 25]) {
    unit.setColumns({ SetTem });
    await clock.advance(POLL_MS);
    expect(client.state.temperature).toBe(SetTem);
  }
});

test("a repeated reply is taken in when another read has changed the state meanwhile", async () => {
  const { client, clock, unit } = await connected();
  await clock.advance(POLL_MS);
  unit.setColumns({ SetTem: 20 });
  expect(await clock.run(client.reread(["temperature"]))).toMatchObject({ temperature: 20 });
  unit.setColumns({ SetTem: 24 });
  await clock.advance(POLL_MS);
  expect(client.state.temperature).toBe(24);
});

test("after a new bind on a shared socket, the new key is used and the old key's reply is dropped", async () => {
  const { clock, network, addUnit, addClient } = house();
  const { unit } = await addUnit();
  // The patient client keeps the socket and its own connection through the other's new bind.
  const { client: patient, states } = addClient({ requestTimeoutMs: 600_000, pollingIntervalMs: 60_000 });
  const { client: quick } = addClient();
  for (const client of [patient, quick]) await clock.run(client.connect().then(() => client.extrasRead()));
  const replies = repliesOn(network);
  await clock.run(patient.refresh());
  const old = replies.at(-1);

  await unit.reboot({ key: KEY });
  unit.setColumns({ SetTem: 19 });
  await clock.advance(20_000);
  expect(quick.exportSession().key).toBe(KEY);
  expect(await clock.run(patient.refresh())).toMatchObject({ temperature: 19 });
  expect(states).not.toContainEqual(expect.stringContaining("reconnecting"));

  await unit.close();
  const impostor = await network.open({ localAddress: HOST, localPort: 7000, onMessage: () => undefined });
  const { discarded } = quick.stats;
  impostor.send(old.data, old.to);
  await clock.advance(0);
  await impostor.close();
  expect(quick.stats.discarded).toBe(discarded + 1);
});

test("the last reply, repeated by another sender, does not keep a silent unit available", async () => {
  const { client, clock, network, unit } = await connected();
  const replies = repliesOn(network);
  await clock.advance(POLL_MS);
  const last = replies.at(-1);
  const stranger = await network.open({ localAddress: "127.0.0.11", localPort: 7000, onMessage: () => undefined });
  network.onSend = ({ to }) => to.address === HOST && stranger.send(last.data, last.to);
  unit.online = false;
  await clock.advance(15_000);
  await stranger.close();
  expect(client.available).toBe(false);
});

test("the optional columns are read again after a read of them was lost", async () => {
  const { client, clock, unit } = await connected({}, { pollingIntervalMs: 3_600_000 });
  unit.setColumns({ OutEnvTem: 45 });
  unit.faults.loss = 1;
  await clock.advance(35_000);
  unit.faults.loss = 0;
  expect(client.state.outdoorTemperature).toBe(30);
  await clock.advance(30_000);
  expect([client.available, client.state.outdoorTemperature]).toEqual([true, 5]);
});

test("polls keep their times on a clock whose timers restart", async () => {
  const { client, clock, polls } = await pair();
  const after = clock.after.bind(clock);
  let restarts = 0;
  clock.after = (delayMs, callback) => {
    let timer = after(delayMs, callback);
    let isCancelled = false;
    return {
      cancel: () => ((isCancelled = true), timer.cancel()),
      restart() {
        restarts++;
        timer.cancel();
        // As in Node, a cancelled timer stays so.
        if (!isCancelled) timer = after(delayMs, callback);
        return true;
      },
    };
  };
  await clock.run(client.connect());
  await clock.advance(2 * POLL_MS);
  await clock.run(client.refresh());
  await clock.advance(1500);
  await clock.run(client.refresh());
  await clock.advance(2 * POLL_MS);
  expect(polls().map(({ atMs }) => atMs)).toEqual([0, 3000, 6000, 7000, 8500, 11_500, 14_500]);
  expect(restarts).toBeGreaterThan(0);
});

test("a socket error that a read's first try leaves unreported is still named when the read times out", async () => {
  const { client, clock, network, unit, failure } = await pair();
  const open = network.open.bind(network);
  let uncheckedCount = 0;
  let isDown = false;
  network.open = async (options) => {
    const socket = await open(options);
    const sendUnchecked = (data, to) => (uncheckedCount++, isDown || socket.send(data, to));
    return { ...socket, sendUnchecked };
  };
  await clock.run(client.connect().then(() => client.extrasRead()));
  await unit.close();
  const neighbour = await open({ localAddress: HOST, onMessage: () => undefined });
  isDown = true;
  const error = await failure(client.readColumns(["Pow"]));
  await neighbour.close();
  expect(uncheckedCount).toBeGreaterThan(0);
  expect([error.code, error.cause.code]).toEqual(["NO_REPLY", "PORT_REFUSED"]);
});
