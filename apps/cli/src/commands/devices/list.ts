import { removeFrom, renameIn } from "../../access/edit-house.js";
import { NO_DEVICES, openHouse } from "../../access/house.js";
import { requireDevice, type Named } from "../../access/names.js";
import type { CommonFlags } from "../../context.js";
import { note, print, printable, printJson, styled, table } from "../../output/text.js";

export async function list({ json }: CommonFlags): Promise<void> {
  const house = await openHouse();
  const listed: readonly (Named & { available?: boolean })[] = house.devices;
  const devices = listed.map(({ id, name, url, available = null }) => ({ id, name, url, available }));
  if (json) {
    devices.forEach(printJson);
    return;
  }
  if (devices.length === 0) {
    note(NO_DEVICES);
    return;
  }
  const rows = devices.map(({ id, name, url, available }) => [
    ...[id, name, url].map(printable),
    available === null ? "" : available ? styled("green", "online") : styled("red", "offline"),
  ]);
  print(table([["ID", "NAME", "URL", house.hub ? "STATE" : ""].map((text) => text && styled("dim", text)), ...rows]));
  if (!house.hub) note(`No hub is running. These are the devices in ${house.path}.`);
}

export async function remove(typed: string, { json }: CommonFlags): Promise<void> {
  const house = await openHouse();
  const { id, name, url } = requireDevice<Named>(typed, house.devices);
  await removeFrom(house, id);
  if (json) printJson({ id, name, url, removed: true });
  else print(printable(`Removed ${name} (${id}), which was at ${url}.`));
}

export async function rename(typed: string, newName: string, { json }: CommonFlags): Promise<void> {
  const house = await openHouse();
  const { id, name: previous } = requireDevice<Named>(typed, house.devices);
  const name = newName.trim();
  await renameIn(house, id, name);
  if (json) printJson({ id, name, previous });
  else print(printable(`${previous} is now called ${name}. Its id is still ${id}.`));
}
