import type { Command } from "commander";
import { print } from "../output/text.js";

// Each script hands the words typed so far back to `hvac`, so that it never falls behind the commands or the devices.
const SCRIPTS = {
  bash: `_hvac() {
  local IFS=$'\\n'
  COMPREPLY=($(hvac completion bash --suggest -- "\${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null))
}
complete -o default -F _hvac hvac`,
  zsh: `#compdef hvac
_hvac() {
  local -a found
  found=(\${(f)"$(hvac completion zsh --suggest -- "\${(@)words[2,CURRENT]}" 2>/dev/null)"})
  if (( $#found )); then compadd -a found; else _files; fi
}
if [[ $funcstack[1] == _hvac ]]; then _hvac "$@"; else compdef _hvac hvac; fi`,
  fish: `function __hvac_suggest
  set -l words (commandline -opc)
  set -l current (commandline -ct)
  set -e words[1]
  set -l found (hvac completion fish --suggest -- $words "$current" 2>/dev/null)
  if set -q found[1]
    printf '%s\\n' $found
  else
    __fish_complete_path "$current"
  end
end
complete -c hvac -f -a '(__hvac_suggest)'`,
};

export type Shell = keyof typeof SCRIPTS;

async function deviceIds(): Promise<string[]> {
  try {
    const { devices } = await (await import("../access/house.js")).openHouse();
    return devices.map(({ id }) => id);
  } catch {
    // An error message would land in the middle of the line that is being typed.
    return [];
  }
}

/** What may follow the words `before`. `current` is the start of the word that is being typed. */
async function wordsAfter(program: Command, before: readonly string[], current: string): Promise<readonly string[]> {
  let command = program;
  let position = 0;
  for (let index = 0; index < before.length; index++) {
    const word = before[index] ?? "";
    const option = command.options.find(({ long, short }) => word === long || word === short);
    const subcommand = position === 0 ? command.commands.find((each) => each.name() === word) : undefined;
    if (option?.required && ++index === before.length) return option.argChoices ?? [];
    if (subcommand) command = subcommand;
    else if (!word.startsWith("-")) position++;
  }
  const help = command.createHelp();
  if (current.startsWith("-")) return help.visibleOptions(command).flatMap(({ long }) => long ?? []);
  if (command.commands.length > 0)
    return position === 0 ? help.visibleCommands(command).map((each) => each.name()) : [];
  const argument = command.registeredArguments[position];
  return argument?.name() === "device" ? deviceIds() : (argument?.argChoices ?? []);
}

export const printScript = (shell: Shell): void => print(SCRIPTS[shell]);

export async function suggest(program: Command, words: readonly string[]): Promise<void> {
  const current = words.at(-1) ?? "";
  for (const word of await wordsAfter(program, words.slice(0, -1), current)) if (word.startsWith(current)) print(word);
}
