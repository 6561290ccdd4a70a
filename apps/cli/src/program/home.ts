import { Option, type Command } from "commander";
import type { ActivityFlags } from "../commands/home/activity.js";
import type { AlertsFlags } from "../commands/home/alerts.js";
import type { EnergyFlags } from "../commands/home/energy.js";
import type { HistoryFlags } from "../commands/home/history.js";
import type { AwayFlags } from "../commands/home/house.js";
import type { SwitchFlags, TimerFlags } from "../commands/home/timer.js";
import type { CommonFlags } from "../context.js";
import { addCommand, NO_WAIT_FLAG, numberFrom } from "./command.js";

const withLengths = (command: Command): Command =>
  command
    .addOption(new Option("--in <time>", "do it after this long, such as 2h or 90min").conflicts("for"))
    .option("--for <time>", "do it now, and undo it after this long");

function addTimerCommands(program: Command): void {
  withLengths(
    addCommand(program, "on <device>", "Switch a device on, now or by a timer", [
      "hvac on bedroom",
      "hvac on bedroom --in 6h30m",
      "hvac on bedroom --for 30m",
    ]),
  )
    .option(...NO_WAIT_FLAG)
    .action(async (device: string, flags: SwitchFlags) =>
      (await import("../commands/home/timer.js")).switchPower(device, "on", flags),
    );

  withLengths(
    addCommand(program, "off [device]", "Switch a device off, or with --all, the house", [
      "hvac off bedroom",
      "hvac off bedroom --in 2h",
      "hvac off 192.168.1.50",
      "hvac off --all",
    ]),
  )
    .option(...NO_WAIT_FLAG)
    .addOption(
      new Option("--all", "all that heats, cools or dries rooms; hot water and a heat pump's heating go on").conflicts([
        "in",
        "for",
      ]),
    )
    .action(async (device: string | undefined, flags: SwitchFlags & { all?: boolean }, command: Command) => {
      if ((device === undefined) !== (flags.all === true)) command.error("error: Name one device, or give --all.");
      if (device === undefined) return (await import("../commands/home/all-off.js")).allOff(flags);
      return (await import("../commands/home/timer.js")).switchPower(device, "off", flags);
    });

  withLengths(
    addCommand(program, "timer <device> [name=value...]", "Show, start or cancel a device's timer", [
      "hvac timer bedroom",
      "hvac timer bedroom temperature=23 --for 1h",
      "hvac timer bedroom --cancel",
    ]),
  )
    .addOption(new Option("--cancel", "cancel the timer").conflicts(["in", "for"]))
    .action(async (id: string, pairs: string[], flags: TimerFlags) =>
      (await import("../commands/home/timer.js")).timer(id, pairs, flags),
    );

  addCommand(program, "resume <device>", "End a change made by hand, so that the schedule rules again", [
    "hvac resume bedroom",
  ]).action(async (id: string, flags: CommonFlags) => (await import("../commands/home/timer.js")).resume(id, flags));
}

export function addHomeCommands(program: Command): void {
  addTimerCommands(program);

  addCommand(program, "scene [name]", "Apply a scene, or list the scenes", ["hvac scene", "hvac scene evening"]).action(
    async (name: string | undefined, flags: CommonFlags) =>
      (await import("../commands/home/house.js")).scene(name, flags),
  );

  addCommand(program, "away", "Set the house to away, from now unless --from is given", [
    "hvac away",
    "hvac away --until 'sunday 6pm'",
    "hvac away --from 2027-01-02 --until '2027-01-05 18:00'",
    "hvac away --end",
  ])
    .option("--from <date>", "when it begins, in the hub's time zone")
    .option("--until <date>", "when it ends, or a length such as 3d; default: no end")
    .addOption(new Option("--end", "end it, or call it off").conflicts(["from", "until"]))
    .action(async (flags: AwayFlags) => (await import("../commands/home/house.js")).away(flags));

  addCommand(program, "energy [device]", "Show energy, cost and running hours", [
    "hvac energy",
    "hvac energy water-heater",
    "hvac energy --by month",
    "hvac energy --from 2027-01-01 --to 2027-01-31 --json",
  ])
    .addOption(new Option("--by <period>", "a line for each day or month").choices(["day", "month"]))
    .option("--from <date>", "the first day, as YYYY-MM-DD; default: the last 30 days or 12 months")
    .option("--to <date>", "the last day; default: today")
    .action(async (id: string | undefined, flags: EnergyFlags) =>
      (await import("../commands/home/energy.js")).energy(id, flags),
    );

  addCommand(program, "history <device> [name...]", "Show a device's past temperatures and settings", [
    "hvac history bedroom",
    "hvac history bedroom temperature --last 7d",
    "hvac history bedroom --from 2027-01-05 --to '2027-01-05 18:00' --points 100 --json",
  ])
    .addOption(new Option("--last <time>", "how far back to go, such as 6h or 7d; default: 24h").conflicts("from"))
    .option("--from <date>", "the start, as YYYY-MM-DD with an optional time, in the hub's time zone")
    .option("--to <date>", "the end; default: now")
    .option("--points <count>", "how many lines at most", numberFrom(1, 5000, { whole: true }), 24)
    .action(async (device: string, names: string[], flags: HistoryFlags) =>
      (await import("../commands/home/history.js")).history(device, names, flags),
    );

  addCommand(program, "alerts", "List the open alerts", ["hvac alerts", "hvac alerts --test"])
    .option("--acknowledge <id>", "say that you have seen this one")
    .addOption(new Option("--test", "send a test message by ntfy and the webhook").conflicts("acknowledge"))
    .action(async (flags: AlertsFlags) => (await import("../commands/home/alerts.js")).alerts(flags));

  addCommand(program, "activity [device]", "Show who changed what, why, and with what outcome", [
    "hvac activity",
    "hvac activity bedroom --limit 100",
  ])
    .option("-n, --limit <count>", "how many of the latest lines", numberFrom(1, 1000, { whole: true }), 30)
    .action(async (id: string | undefined, flags: ActivityFlags) =>
      (await import("../commands/home/activity.js")).activity(id, flags),
    );
}
