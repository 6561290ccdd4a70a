import { InputError } from "@hvac/core";
import { isDeviceId } from "../access/with-device.js";
import { acceptInHub } from "../access/through-hub.js";
import type { CommonFlags } from "../context.js";
import { print, printable, printJson } from "../output/text.js";

export async function accept(id: string, flags: CommonFlags): Promise<void> {
  if (!isDeviceId(id)) throw new InputError("Name the device by its id in the running hub, not by a URL.");
  const { name, replacement } = await acceptInHub(id);
  if (flags.json) {
    printJson({ id, accepted: replacement });
    return;
  }
  const which = replacement?.value ? ` (${replacement.option} ${replacement.value})` : "";
  print(printable(`${name} is now the device that answers at its address${which}.`));
}
