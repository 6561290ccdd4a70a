import { asHvacError, deferred, type Deferred } from "@hvac/core";
import { Logger, LogLevel } from "@matter/main";
import { machineMs, type Question, type ToChild } from "../messages.js";
import type { BridgedDevice } from "../mapping/types.js";
import { Endpoints } from "./endpoints.js";
import { beforeExit, causeOf, fail, tell } from "./lifetime.js";
import { BridgeNode } from "./node.js";
import { Writes } from "./writes.js";

const TICK_MS = 500;

/**
 * Gives a function that says how early a write that is handled now can have arrived. A timer ticks for this, and the
 * answer is the tick before the last: after a freeze, the timer may run once before the socket is read.
 */
function watchForFreezes(): () => number {
  let [earlierMs, lastMs] = [machineMs(), machineMs()];
  setInterval(() => ([earlierMs, lastMs] = [lastMs, machineMs()]), TICK_MS).unref();
  return () => earlierMs;
}

/** Joins the Matter node to the hub's messages. */
export function serve(): void {
  // The level below this one has the pairing code. Warnings are mostly about writes that were rightly refused.
  Logger.level = "warn";
  Logger.format = "plain";
  for (const destination of Object.values(Logger.destinations)) {
    destination.write = (text, { level }): void =>
      tell({ type: "log", level: level >= LogLevel.ERROR ? "warn" : "debug", text });
  }

  const devices = new Map<string, BridgedDevice>();
  const outcomes = new Map<number, Deferred<boolean>>();
  const askedAtMs = watchForFreezes();
  let lastId = 0;
  let node: BridgeNode | undefined;

  const writes = new Writes({
    nowMs: machineMs,
    set({ id: deviceId, identity }, changes, gather): Promise<boolean> {
      const outcome = deferred<boolean>();
      outcomes.set(++lastId, outcome);
      tell({ type: "set", id: lastId, deviceId, identity, changes, gather, askedAtMs: askedAtMs() });
      return outcome.promise;
    },
    onSettled: (deviceId): void => void endpoints.show(deviceId),
  });
  const endpoints: Endpoints = new Endpoints(devices, writes);

  async function answer(id: number, question: Question): Promise<void> {
    try {
      if (!node) throw new Error("The Matter bridge has not started");
      if (question.type === "openPairing") await node.openPairing();
      if (question.type === "removeFabric") await node.removeFabric(question.index);
      tell({ type: "answer", id, status: await node.status() });
    } catch (thrown) {
      tell({ type: "refusal", id, code: asHvacError(thrown).code, message: causeOf(thrown) });
    }
  }

  async function receive(message: ToChild): Promise<void> {
    switch (message.type) {
      case "start": {
        for (const device of message.devices) devices.set(device.id, device);
        const created = (node = await BridgeNode.create(message.settings));
        beforeExit(() => created.close());
        // An app drops whatever is missing when it reconnects, so every endpoint is there before the node starts.
        await endpoints.attach(created.aggregator);
        await created.start(async (erase) => {
          await endpoints.attach(undefined);
          await erase().catch(fail);
          await endpoints.attach(created.aggregator);
        });
        tell({ type: "online" });
        return;
      }
      case "device":
        if (message.device) devices.set(message.id, message.device);
        else devices.delete(message.id);
        return endpoints.show(message.id);
      case "outcome":
        outcomes.get(message.id)?.resolve(message.isApplied);
        outcomes.delete(message.id);
        return;
      case "ask":
        return answer(message.id, message.question);
    }
  }

  process.on("message", (message: ToChild) => void receive(message).catch(fail));
  tell({ type: "loaded" });
}
