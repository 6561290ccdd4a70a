// Breaks the built product on purpose. Loaded with `node --import`, it plants the fault that SOAK_PLANT names.
import { existsSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { Socket } from "node:net";
import { join } from "node:path";
import { ActivityLog } from "../../packages/automation/dist/activity/activity-log.js";
import { Regulator } from "../../packages/automation/dist/room/regulator.js";
import { RoomSensor } from "../../packages/automation/dist/room/sensor.js";
import { HvacError } from "../../packages/core/dist/index.js";
import { PowerCycle } from "../../packages/gree/dist/client/unit/power-cycle.js";
import { Command } from "../../packages/hub/dist/commands/command.js";
import { Device } from "../../packages/hub/dist/device.js";
import { geDriver } from "../../packages/hub/dist/drivers/ge/driver.js";
import { Pinning } from "../../packages/hub/dist/pins.js";
import { StallWatch } from "../../packages/hub/dist/stall-watch.js";
import { SharedBroker } from "../../packages/mqtt/dist/drivers/index.js";
import { Link } from "../../packages/mqtt/dist/link.js";
import { ServiceLog } from "../../packages/service/dist/logger.js";
import { ConfiguredDevices } from "../../packages/service/dist/reload/configured-devices.js";
import { ByteStream } from "../../packages/transports/dist/index.js";
import { Dialer } from "../../packages/vmi/dist/client/dialer.js";
import { VmiSimulator } from "../../packages/vmi/dist/simulator/index.js";
import { MemorySocket } from "../../soak/tcp.js";

const ignore = () => undefined;
const undos = [];

function redefine(target, name, descriptor) {
  const before = Object.getOwnPropertyDescriptor(target, name);
  undos.push(() => (before ? Object.defineProperty(target, name, before) : delete target[name]));
  Object.defineProperty(target, name, { configurable: true, ...descriptor });
}

/** Replaces a method with `replacement(original, self, ...args)`. */
function wrap({ prototype }, name, replacement) {
  const original = prototype[name];
  redefine(prototype, name, {
    writable: true,
    value(...args) {
      return replacement(original.bind(this), this, ...args);
    },
  });
}

const onEachSet = (action) =>
  wrap(Device, "set", (set, device, input, options) => (action(device, input), set(input, options)));
const getter = ({ prototype }, name, get) => redefine(prototype, name, { get });
const failsAs = (code) =>
  wrap(Device, "set", (set, _, ...args) => set(...args).then(() => Promise.reject(new HvacError(code, "Planted"))));
const kept = [];
const onEachEntry = (action) =>
  wrap(Device, "set", (set, device, input, options) =>
    options?.origin === "schedule" ? action(() => set(input, options), device) : set(input, options),
  );
const onEachEntryLine = (action) =>
  wrap(ActivityLog, "add", (add, _, line) => (line.entryAt ? action(add, line) : add(line)));

const PLANTS = {
  frozenState() {
    const { get } = Object.getOwnPropertyDescriptor(Device.prototype, "state");
    getter(Device, "state", function () {
      return this.available ? (this.frozen ??= get.call(this)) : get.call(this);
    });
  },
  stateNotRetained: () =>
    wrap(Link, "publish", (publish, _, topic, payload, flags) =>
      publish(topic, payload, topic.endsWith("/state") ? { retain: false } : flags),
    ),
  falseSuccess: () =>
    wrap(Command, "fail", (fail, command, error) => {
      if (error.code === "SUPERSEDED") return fail(error);
      for (const name of command.open.keys()) command.markApplied(name);
      command.succeed();
    }),
  falseFailure: () => failsAs("OFFLINE"),
  falseSupersede: () => failsAs("SUPERSEDED"),
  lostEvent: () => wrap(Device, "emit", (emit, _, name, ...args) => name !== "command" && emit(name, ...args)),
  /** Every other command dawdles on its way to the queue. */
  overtaking() {
    let count = 0;
    wrap(Device, "set", async (set, { setup: { clock } }, input, options) => {
      if (count++ % 2 === 0 && !options.sendWithinMs) await new Promise((resolve) => clock.after(2000, resolve));
      return set(input, options);
    });
  },
  noPins() {
    getter(Pinning, "pin", ignore);
    wrap(Pinning, "admit", ignore);
    wrap(Dialer, "open", (open, dialer, signal) => {
      if (!dialer.channel?.isOpen) dialer.seen = undefined;
      return open(signal);
    });
    wrap({ prototype: geDriver }, "target", async (resolve, _, ...args) => {
      const target = await resolve(...args);
      return { ...target, connect: (environment) => target.connect({ ...environment, pinsAtFirstContact: false }) };
    });
  },
  noDeadline: () =>
    wrap(Device, "set", (set, _, input, options) => set(input, { ...options, sendWithinMs: undefined })),
  noStallWatch: () => wrap(StallWatch, "check", ignore),
  endlessStall() {
    const { get } = Object.getOwnPropertyDescriptor(StallWatch.prototype, "hasJustEnded");
    getter(StallWatch, "hasJustEnded", function () {
      return (this.stuck ||= get.call(this));
    });
  },
  noReset: () => wrap(ByteStream, "discardUnsent", ignore),
  closeForReset() {
    for (const kind of [Socket, MemorySocket]) wrap(kind, "resetAndDestroy", (_, socket) => socket.destroy());
  },
  offlineQueue: () =>
    wrap(Device, "set", (set, device, input, options) => {
      const stop =
        device.available || device.on("change", () => device.available && (stop(), set(input).catch(ignore)));
      return set(input, options);
    }),
  blindResend: () =>
    wrap(VmiSimulator, "accept", (accept, _, peer) => {
      const session = accept(peer);
      return { ...session, onWrite: (...write) => [1, 2].forEach(() => session.onWrite(...write)) };
    }),
  throwingListener: () => onEachSet((device) => device.once("change", () => JSON.parse(""))),
  heapLeak: () => onEachSet(() => kept.push(new Array(50_000).fill(0))),
  timerLeak: () => onEachSet(() => setTimeout(ignore, 3_600_000)),
  listenerLeak: () => onEachSet((device) => device.on("warning", ignore)),
  handleLeak: () => onEachSet(() => openSync(process.execPath)),
  retainedWrites: () =>
    wrap(SharedBroker, "publish", (publish, _, topic, payload) => publish(topic, payload, { retain: true })),
  /** A mirror's commands go with no deadline and are never called back, and the far hub misses its own freeze. */
  patientMirror() {
    PLANTS.noStallWatch();
    wrap(SharedBroker, "publish", (publish, _, topic, payload) => {
      const request = { ...JSON.parse(payload), arriveByMs: 1e12, sendByMs: 1e12 };
      return request.type === "cancel" || publish(topic, request.type === "set" ? JSON.stringify(request) : payload);
    });
  },
  noLateRestore: () => wrap(PowerCycle, "attach", ignore),
  unloggedEntry: () => onEachEntryLine(ignore),
  doubleEntry: () => onEachEntryLine((add, line) => [line, line].forEach(add)),
  unsentEntry: () => onEachEntry(async (_, { state }) => ({ state, warnings: [] })),
  repeatedEntry: () =>
    onEachEntry((send, { setup }) => (setup.clock.after(60_000, () => send().catch(ignore)), send())),
  restlessRegulator: () =>
    wrap(Regulator, "next", (_, __, { targetC, setpointC }) => targetC + (setpointC > targetC ? 0 : 1)),
  backwardRegulator: () => wrap(Regulator, "next", (_, __, { targetC }) => targetC - 1),
  idleRegulator: () => wrap(Regulator, "next", (_, __, { setpointC }) => setpointC),
  immortalSensor: () => getter(RoomSensor, "isLost", () => false),
  /** Each reload reconnects every device. */
  reconnectAll: () =>
    wrap(ConfiguredDevices, "apply", (apply, devices, id, config) => {
      const isFirst = !(devices.seen ??= new Set()).has(id);
      devices.seen.add(id);
      const spec = { ...config.devices[id], resendMs: 501 };
      return apply(id, isFirst ? config : { ...config, devices: { ...config.devices, [id]: spec } });
    }),
  keepsRemoved: () => wrap(ConfiguredDevices, "missingFrom", () => []),
  hidesBrokenFile: () => wrap(ServiceLog, "mask", (mask, _, text) => (text.startsWith("The conf") ? mask(text) : "")),
  journal() {
    const pathOf = ({ id }) => join(process.env.HVAC_DATA_DIR, `${id}.json`);
    onEachSet((device, input) => writeFileSync(pathOf(device), JSON.stringify(input)));
    wrap(Device, "start", (start, device) => {
      start();
      const resend = () => device.set(JSON.parse(readFileSync(pathOf(device), "utf8")));
      if (existsSync(pathOf(device))) device.ready().then(resend).catch(ignore);
    });
  },
};

/** Gives the function that takes the fault out again. */
export function plant(name) {
  PLANTS[name]();
  return () => {
    while (undos.length > 0) undos.pop()();
    kept.length = 0;
  };
}

if (process.env.SOAK_PLANT) plant(process.env.SOAK_PLANT);
