// Faults of what stands between the hub and a device: an adapter, a serial server, a proxy or another hub.
import { WRITE_REQUEST } from "../relay.js";
import { interrupt, outlastCommands } from "./helpers.js";

/** @import { Faults } from "./helpers.js" */

/** @type {Faults} */
export const RELAY_FAULTS = {
  async adapterRestart(house, dice) {
    await interrupt(house, dice, ["adapter"]);
    house.adapter.stop();
    return () => house.adapter.start();
  },

  /** The broker does not notice, so it sends no will. What it holds is lost, since no hub could call that back. */
  async adapterSilent(house, dice) {
    const { adapter, hosts } = house;
    await interrupt(house, dice, ["adapter"]);
    hosts.adapter.silence();
    return () => {
      hosts.adapter.mend(true);
      adapter.stop();
      adapter.start();
    };
  },

  async serverRestart(house, dice) {
    const { serialServer } = house.hosts;
    await interrupt(house, dice, ["server"]);
    serialServer.reset();
    serialServer.silence();
    return () => serialServer.mend(true);
  },

  /** It leaves the network as a write goes out. If it left sooner, the hub would stop at the read before the write. */
  async serverSilent(house, dice) {
    const { serialServer } = house.hosts;
    serialServer.onSend = (data) => WRITE_REQUEST.test(data.toString("hex")) && serialServer.silence();
    await interrupt(house, dice, ["server"]);
    return async () => {
      await outlastCommands(house, dice);
      serialServer.onSend = undefined;
      serialServer.mend(dice.chance(0.3));
    };
  },

  async proxyRestart(house, dice) {
    await interrupt(house, dice, ["proxied"]);
    await house.proxy.stop();
    return () => house.proxy.start();
  },

  async proxySilent(house, dice) {
    const { proxy } = house.hosts;
    await interrupt(house, dice, ["proxied"]);
    proxy.silence();
    await interrupt(house, dice, ["proxied"]);
    return async () => {
      await outlastCommands(house, dice);
      proxy.mend(dice.chance(0.3));
    };
  },

  /** It is stopped in good order, or its connection breaks first, as in a crash. */
  async farRestart(house, dice) {
    const { far, hosts, clock } = house;
    await interrupt(house, dice, ["mirror"]);
    if (dice.chance(0.5)) hosts.far.reset();
    await clock.advance(0);
    await clock.run(far.stop());
    return () => far.start();
  },

  /** The far hub is frozen, and the mirror's commands wait in its socket. */
  async farSilent(house, dice) {
    const { freezer } = house.far;
    await interrupt(house, dice, ["mirror"]);
    freezer.freeze();
    await interrupt(house, dice, ["mirror"]);
    return () => freezer.thaw(dice.chance(0.5));
  },
};
