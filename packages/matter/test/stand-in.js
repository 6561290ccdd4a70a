// Takes the place of the process that runs matter.js, and opens no socket. Its status tells what it has been sent.
// Asked to open pairing, it sends the messages that the test has put in orders.json.
import { readFileSync } from "node:fs";
import process from "node:process";

const seen = { pid: process.pid, atStart: [], devices: {}, outcomes: {} };
let folder;

process.on("message", (message) => {
  const { type, id } = message;
  if (type === "start") {
    folder = message.settings.storageDir;
    seen.atStart = message.devices;
    for (const device of message.devices) seen.devices[device.id] = device;
    process.send({ type: "online" });
  }
  if (type === "device") seen.devices[id] = message.device;
  if (type === "outcome") seen.outcomes[id] = message.isApplied;
  if (type !== "ask") return;
  if (message.question.type === "openPairing") {
    for (const order of JSON.parse(readFileSync(`${folder}/orders.json`, "utf8"))) process.send(order);
  }
  process.send({ type: "answer", id, status: seen });
});
process.send({ type: "loaded" });
