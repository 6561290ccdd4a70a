import type { Command } from "commander";
import type { PairFlags } from "../commands/phones.js";
import type { CommonFlags } from "../context.js";
import { addCommand } from "./command.js";

export function addPhoneCommands(program: Command): void {
  addCommand(program, "pair", "Add a phone: show a QR code that signs it in", [
    "hvac pair",
    "hvac pair --name 'Kitchen tablet'",
    "hvac pair --url https://home.example.org/hvac/",
  ])
    .option("--name <name>", "what to call the phone in the list")
    .option("--url <address>", "where the phone reaches the hub, if that is through a proxy or a container's port")
    .action(async (flags: PairFlags) => (await import("../commands/phones.js")).pair(flags));

  const phones = program.command("phones").description("List the phones and browsers that are signed in");

  addCommand(phones, "list", "List the phones and browsers that are signed in", ["hvac phones list"], {
    isDefault: true,
  }).action(async (flags: CommonFlags) => (await import("../commands/phones.js")).listPhones(flags));

  addCommand(phones, "remove", "Sign a phone or browser out", [
    "hvac phones remove 3fa81c07",
    "hvac phones remove 'Kitchen tablet'",
  ])
    .argument("<phone>", "its id or name, as `hvac phones` lists it")
    .action(async (phone: string, flags: CommonFlags) =>
      (await import("../commands/phones.js")).removePhone(phone, flags),
    );
}
