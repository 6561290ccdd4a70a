// Loaded with `node --import`, it breaks the built product in the way that SOAK_PLANT names.
import { existsSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { Socket } from "node:net";
import { join } from "node:path";
import { HvacError } from "../../packages/core/dist/index.js";
import { Command } from "../../packages/hub/dist/commands/command.js";
import { Device } from "../../packages/hub/dist/device.js";
import { geDriver } from "../../packages/hub/dist/drivers/ge/driver.js";
import { Pinning } from "../../packages/hub/dist/pins.js";
import { StallWatch } from "../../packages/hub/dist/stall-watch.js";
import { Link } from "../../packages/mqtt/dist/link.js";
import { ByteStream } from "../../packages/transports/dist/index.js";
import { Dialer } from "../../packages/vmi/dist/client/dialer.js";
import { VmiSimulator } from "../../packages/vmi/dist/simulator/index.js";

const ignore = () => undefined;

/** Replaces a method with `replacement(original, self, ...args)`. */
function wrap({ prototype }, name, replacement) {
  const original = prototype[name];
  prototype[name] = function (...args) {
    return replacement(original.bind(this), this, ...args);
  };
}

const onEachSet = (action) =>
  wrap(Device, "set", (set, device, input, options) => (action(device, input), set(input, options)));
const getter = ({ prototype }, name, get) => Object.defineProperty(prototype, name, { get });
const failsAs = (code) =>
  wrap(Device, "set", (set, _, ...args) => set(...args).then(() => Promise.reject(new HvacError(code, "Planted"))));
const kept = [];

const PLANTS = {
  frozenState() {
    const { get } = Object.getOwnPropertyDescriptor(Device.prototype, "state");
    Object.defineProperty(Device.prototype, "state", {
      get() {
        return this.available ? (this.frozen ??= get.call(this)) : get.call(this);
      },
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
  closeForReset: () => wrap(Socket, "resetAndDestroy", (_, socket) => socket.destroy()),
  offlineQueue: () =>
    wrap(Device, "set", (set, device, input, options) => {
      if (!device.available) device.once("change", () => set(input).catch(ignore));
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

PLANTS[process.env.SOAK_PLANT]();
