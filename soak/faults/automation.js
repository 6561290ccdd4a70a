// Faults that meet what the hub does by itself: a schedule, a room's regulation, and a heat pump's change of mode.
import { CheckFailed } from "../failure.js";
import { STALE_MINUTES } from "../thermometer.js";
import { ENTRY_EVERY_MS } from "../witnesses/schedule.js";
import { takeOffline } from "./helpers.js";
import { reload } from "./reloads.js";

/** @import { Faults } from "./helpers.js" */

const MINUTE_MS = 60_000;

/** @type {Faults} */
export const AUTOMATION_FAULTS = {
  async sensorDies({ thermometer, room, clock }) {
    thermometer.stop();
    await clock.advance((STALE_MINUTES + 2) * MINUTE_MS);
    const [problem] = room?.problems() ?? [];
    if (problem) throw new CheckFailed(...problem);
    return () => thermometer.start();
  },

  /** As an entry comes due, its unit goes out of reach, or its entry in the file is changed. */
  async entryCut(house, dice) {
    const { clock, members, scheduled, configuration } = house;
    const dueInMs = ENTRY_EVERY_MS - (clock.wallMs() % ENTRY_EVERY_MS);
    await clock.advance(Math.max(0, dueInMs + dice.pick([-2000, 0, 10])));
    if (dice.chance(0.7)) return takeOffline([scheduled]);
    const changed = members.filter(({ id }) => id === "scheduled");
    for (const member of changed) configuration.vary(member);
    await reload(house, changed);
    return () => undefined;
  },

  /** The heat pump has just been switched off for a change of mode, when it goes out of reach or is reloaded. */
  async modeCut(house, dice) {
    const { clock, members, heatPump, configuration, command } = house;
    const member = members.find(({ id }) => id === "heatpump");
    if (!member) return () => undefined;
    await clock.run(command(member, { power: true }));
    // With answers that take no time, the whole sequence would be over in one moment.
    const { delayMs = 0 } = heatPump.faults;
    heatPump.faults.delayMs = Math.max(delayMs, 50);
    void command(member, { mode: dice.pick(member.values.mode.filter((mode) => mode !== member.read().mode)) });
    await clock.until(() => !member.read().power, MINUTE_MS);
    await clock.advance(dice.pick([0, 0, 60, 120, 200]));
    heatPump.faults.delayMs = delayMs;
    const [isOutage, isReload] = dice.pick([
      [true, false],
      [false, true],
      [true, true],
    ]);
    const end = takeOffline(isOutage ? [heatPump] : []);
    if (isReload) {
      configuration.vary(member);
      await reload(house, [member]);
    }
    if (!house.isAlone || dice.chance(0.3)) return end;
    // With nobody about, only the hub can switch it on again.
    await clock.advance(dice.pick([3000, 40_000, 2 * MINUTE_MS]));
    end();
    await house.agree();
    return () => undefined;
  },
};
