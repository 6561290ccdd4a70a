import { FakeClock, seededRandom } from "@hvac/core/testing";
import { MemoryNetwork } from "@hvac/transports/memory";
import { expect, onTestFinished } from "vitest";
import { GreeClient, type GreeClientOptions } from "../src/index.js";
import { GreeSimulator, type GreeSimulatorOptions } from "../src/simulator/index.js";

export const HOST = "127.0.0.10";
export const KEY = "Kk9secretKey0001";

export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

/** A network in memory with fake time. When the test ends, it checks that closing left no socket or timer. */
export function house() {
  const clock = new FakeClock();
  const network = new MemoryNetwork();
  const owned: { close(): Promise<void> }[] = [];
  onTestFinished(async () => {
    for (const one of owned.reverse()) await one.close();
    expect({ timers: clock.timerCount, sockets: network.socketCount }).toEqual({ timers: 0, sockets: 0 });
  });

  async function addUnit(options: GreeSimulatorOptions = {}) {
    const defaults = { network, clock, address: HOST, port: 7000, random: seededRandom(1) };
    const unit = await GreeSimulator.start({ ...defaults, ...options });
    owned.push(unit);
    const requests = [];
    const commands = [];
    unit.on("request", (request) => requests.push({ ...request, atMs: clock.nowMs() }));
    unit.on("command", (command) => commands.push({ ...command, atMs: clock.nowMs() }));
    const seen = (kind: string) => requests.filter((request) => request.kind === kind);
    const polls = () => seen("status").filter(({ cols }) => cols[0] === "Pow");
    return { unit, requests, commands, seen, polls };
  }

  function addClient(options: Partial<GreeClientOptions> = {}) {
    const client = new GreeClient({ host: HOST, network, clock, random: seededRandom(2), ...options });
    owned.push(client);
    const states: string[] = [];
    const warnings: string[] = [];
    client.on("connectionState", (state, error) => states.push(error ? `${state} ${error.code}` : state));
    client.on("warning", (message) => warnings.push(message));
    return { client, states, warnings };
  }

  /** The error that `promise` rejects with. */
  const failure = (promise: Promise<unknown>) =>
    clock.run(
      promise.then(
        (value) => expect.fail(`It resolved with ${JSON.stringify(value)}`),
        (error) => error,
      ),
    );

  /** How much fake time `promise` takes. */
  async function timeMs(promise: Promise<unknown>) {
    const startMs = clock.nowMs();
    await clock.run(promise);
    return clock.nowMs() - startMs;
  }

  return { clock, network, addUnit, addClient, failure, timeMs };
}

/** One unit and an idle client. */
export async function pair(unitOptions: GreeSimulatorOptions = {}, clientOptions: Partial<GreeClientOptions> = {}) {
  const home = house();
  return { ...home, ...(await home.addUnit(unitOptions)), ...home.addClient(clientOptions) };
}

/** One unit and a client that has read it all. */
export async function connected(unit: GreeSimulatorOptions = {}, client: Partial<GreeClientOptions> = {}) {
  const home = await pair(unit, client);
  await home.clock.run(home.client.connect());
  await home.clock.run(home.client.extrasRead());
  return { ...home, set: (...args: Parameters<GreeClient["set"]>) => home.clock.run(home.client.set(...args)) };
}

/** "confirmed", "acknowledged" or the error's code. */
export const outcomeOf = (promise: Promise<{ status: string }>) =>
  promise.then(
    ({ status }) => status,
    (error) => error.code,
  );
