import { fromHex, HvacError, matchName, toHex } from "@hvac/core";
import type { ColumnAccess, DeviceSnapshot, ErdMeaning, Finding, Replacement, ScheduleAccess } from "@hvac/hub";
import { replacementAdvice } from "../output/device.js";
import type { DeviceHandle, ErdEntry, ErdHandle } from "./handle.js";
import type { HubClient } from "./hub-client.js";

type WireErd = ErdMeaning & { erd: string; data: string };

export const pathOf = (id: string): string => `/api/devices/${encodeURIComponent(id)}`;
const toEntry = ({ erd, data, name, fields }: WireErd): ErdEntry => ({
  erd: Number(erd),
  data: fromHex(data),
  name,
  fields,
});

function erdHandle(hub: HubClient, path: string): ErdHandle {
  const one = (erd: number): string => `${path}/0x${erd.toString(16).padStart(4, "0")}`;
  return {
    list: async ({ afterDiscovery }) =>
      (await hub.request<WireErd[]>("GET", afterDiscovery ? `${path}?wait=discovery` : path)).map(toEntry),
    read: async (erd) => toEntry(await hub.request("GET", one(erd))),
    write: async (erd, data) => toEntry(await hub.request("PUT", one(erd), { data: toHex(data) })),
  };
}

const columnAccess = (hub: HubClient, path: string): ColumnAccess => ({
  read: (names) => hub.request("GET", `${path}?names=${encodeURIComponent(names.join())}`),
  write: (values) => hub.request("PATCH", path, values),
});

const scheduleAccess = (hub: HubClient, path: string): ScheduleAccess => ({
  read: () => hub.request("GET", path),
  write: (days) => hub.request("PUT", path, { days }),
});

/** A device whose link the running hub holds, and which it reaches for us. */
export async function deviceInHub(hub: HubClient, id: string): Promise<DeviceHandle> {
  const path = pathOf(id);
  let device = await hub.request<DeviceSnapshot>("GET", path);
  const has = (extension: DeviceSnapshot["extensions"][number]): boolean => device.extensions.includes(extension);
  return {
    hub,
    columns: has("columns") ? columnAccess(hub, `${path}/columns`) : undefined,
    erds: has("erds") ? erdHandle(hub, `${path}/erds`) : undefined,
    schedule: has("schedule") ? scheduleAccess(hub, `${path}/schedule`) : undefined,
    read: () => Promise.resolve(device),
    report: ({ complete, signal }) =>
      hub.request("GET", `${path}/diagnostics${complete ? "?wait=complete" : ""}`, undefined, signal),
    watch: (listener, signal) =>
      hub.events((name, data) => {
        const update = [data as Partial<DeviceSnapshot> | null].flat().find((candidate) => candidate?.id === id);
        if (!update) return;
        if (name === "removed") device = { ...device, available: false };
        else device = { ...device, ...update, state: { ...device.state, ...update.state } };
        listener(device);
      }, signal),
    async set(changes, { settle } = { settle: true }) {
      const url = `${path}/state${settle ? "?wait=settled" : ""}`;
      const { warnings, ...now } = await hub
        .request<DeviceSnapshot & { warnings: string[] }>("PATCH", url, Object.fromEntries(changes))
        .catch((thrown: unknown) => {
          const advice = replacementAdvice(device);
          if (advice && thrown instanceof HvacError) thrown.message += `\n${advice}`;
          throw thrown;
        });
      const isSet = (name: string): boolean => changes.some(([typed]) => matchName(typed, [name]));
      return {
        device: now,
        warnings,
        state: Object.fromEntries(Object.entries(now.state).filter(([name]) => isSet(name))),
      };
    },
  };
}

export async function* diagnoseInHub(hub: HubClient, id: string): AsyncGenerator<Finding> {
  const findings = await hub.request<Finding[]>("POST", `${pathOf(id)}/diagnose`);
  yield* findings;
  // Every step above can succeed although the wrong hardware answers, so check which device it is as well.
  const device = await hub.request<DeviceSnapshot>("GET", pathOf(id));
  // The hub skips the driver's steps for a device that is online, and their warning about firmware with them.
  if (device.url.startsWith("gree:") && findings.at(-1)?.step === "link") {
    const warning = (await import("@hvac/gree")).firmwareWarning(device.info.firmware);
    if (warning) yield { step: "firmware", ok: true, detail: `Warning: ${warning}` };
  }
  const advice = replacementAdvice(device);
  const detail = device.health.lastError?.message ?? "Another device answers";
  if (advice) yield { step: "identity", ok: false, detail, causes: [advice] };
}

/** Lets an id pass to the hardware that answers in its place. */
export async function acceptInHub(
  hub: HubClient,
  id: string,
): Promise<{ name: string; replacement: Replacement | undefined }> {
  const { name, health } = await hub.request<DeviceSnapshot>("GET", pathOf(id));
  const { replacement } = health;
  // Sending the pin that we saw makes the hub refuse if yet another device has turned up since.
  await hub.request("POST", `${pathOf(id)}/accept-replacement`, replacement ? { value: replacement.value } : {});
  return { name, replacement };
}
