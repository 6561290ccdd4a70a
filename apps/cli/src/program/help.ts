import { Help, type Command } from "commander";

/** The headings of `hvac --help`, with what an owner needs most at the top. */
const GROUPS = {
  "Every day:": ["status", "on", "off", "set", "timer", "scene", "away", "resume"],
  "Your devices:": ["list", "discover", "add", "rename", "remove", "accept"],
  "What has happened:": ["history", "energy", "activity", "alerts"],
  "The hub and your phones:": [
    "demo",
    "serve",
    "service",
    "pair",
    "phones",
    "matter",
    "backup",
    "restore",
    "completion",
  ],
  "When something is wrong:": ["doctor", "report"],
};
const OTHERS = "Vendors' settings and protocol tools:";

/** Call it once every command has been added. */
export function groupCommands(program: Command): void {
  const order = Object.values(GROUPS).flat();
  const rank = (command: Command): number =>
    order.includes(command.name()) ? order.indexOf(command.name()) : order.length;
  const headingOf = (command: Command): string =>
    Object.entries(GROUPS).find(([, names]) => names.includes(command.name()))?.[0] ?? OTHERS;
  program.commandsGroup("When something is wrong:").helpCommand(true);
  for (const command of program.commands) command.helpGroup(headingOf(command));
  // Commander lists the groups, and the commands in each, in the order of this array.
  (program.commands as Command[]).sort((a, b) => rank(a) - rank(b));
  // Nearly every command has options, so saying so only narrows the descriptions.
  program.configureHelp({ subcommandTerm: (command) => new Help().subcommandTerm(command).replace(" [options]", "") });
}
