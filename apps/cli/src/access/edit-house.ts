// Changing the list of devices: the running hub does it, or else this process edits the file.
import { silentLogger } from "@hvac/core";
import type { DeviceSpec, Store } from "@hvac/hub";
import type { House } from "./house.js";
import { pathOf } from "./through-hub.js";

async function withStore(work: (store: Store) => Promise<void>): Promise<void> {
  const store = await (await import("./store.js")).openStore(silentLogger);
  await work(store).finally(() => store.close());
}

export async function addTo(house: House, id: string, spec: DeviceSpec): Promise<void> {
  if (house.hub) await house.hub.request("POST", "/api/devices", { ...spec, id });
  else await withStore((store) => house.file.add(id, spec, store));
}

export async function removeFrom(house: House, id: string): Promise<void> {
  if (house.hub) await house.hub.request("DELETE", pathOf(id));
  else await withStore((store) => house.file.remove(id, store));
}

export async function renameIn(house: House, id: string, name: string): Promise<void> {
  if (house.hub) await house.hub.request("PATCH", pathOf(id), { name });
  else await house.file.rename(id, name);
}
