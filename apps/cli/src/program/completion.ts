import { Argument, Option, type Command } from "commander";
import type { Shell } from "../commands/completion.js";
import { addCommand } from "./command.js";

export function addCompletionCommand(program: Command): void {
  addCommand(program, "completion", "Print a script that lets Tab complete commands and device ids", [
    "hvac completion bash > ~/.local/share/bash-completion/completions/hvac",
    "hvac completion zsh > ~/.hvac.zsh    (and source that in ~/.zshrc, after compinit)",
    "hvac completion fish > ~/.config/fish/completions/hvac.fish",
  ])
    .addArgument(new Argument("<shell>", "your shell").choices(["bash", "zsh", "fish"]))
    // The scripts pass the words typed so far after this flag.
    .addOption(new Option("--suggest").hideHelp())
    .allowExcessArguments()
    .action(async (shell: Shell, flags: { suggest?: boolean }, { args }: Command) => {
      const { printScript, suggest } = await import("../commands/completion.js");
      if (flags.suggest) await suggest(program, args.slice(1));
      else printScript(shell);
    });
}
