import { idIn, runningHub } from "../access/home.js";
import { acceptInHub } from "../access/through-hub.js";
import type { CommonFlags } from "../context.js";
import { print, printable, printJson } from "../output/text.js";

export async function accept(typed: string, flags: CommonFlags): Promise<void> {
  const hub = await runningHub();
  const id = await idIn(hub, typed);
  const { name, replacement } = await acceptInHub(hub, id);
  if (flags.json) {
    printJson({ id, accepted: replacement });
    return;
  }
  const which = replacement?.value ? ` (${replacement.option} ${replacement.value})` : "";
  print(printable(`${name} is now the device that answers at its address${which}.`));
}
