import { asHvacError, InputError } from "@hvac/core";
import { withRole, type Device, type Hub } from "@hvac/hub";
import { isHeatPump, isZone, stopCooling } from "./control/products.js";
import { madeSafe } from "./control/safety.js";
import { inDeviceNames } from "./control/values.js";
import type { Changes, Scene } from "./plan.js";
import type { SceneResult } from "./status.js";

/** Sets every device at once. One that fails stops no other. */
export function applyScene(hub: Hub, scene: Scene, origin: string): Promise<SceneResult[]> {
  const parts = Object.entries(scene).filter(([, changes]) => Object.keys(changes).length > 0);
  return Promise.all(
    parts.map(async ([device, changes]) => {
      try {
        await hub.get(device).set(changes, { origin });
        return { device, ok: true, error: null };
      } catch (thrown) {
        const { code, message } = asHvacError(thrown);
        return { device, ok: false, error: { code, message } };
      }
    }),
  );
}

/**
 * Switches off what heats, cools or dries rooms. Water heaters, kitchen appliances and a zone's damper are left alone,
 * and a heat pump only stops cooling.
 */
export function allOffScene(hub: Hub): Scene {
  const parts = hub.devices.flatMap((device) => {
    if (isHeatPump(device)) return [[device.id, stopCooling(device) ?? {}] as const];
    const kind = device.capabilities.class;
    const power = withRole(device, "power");
    const isOffAlready =
      device.available && !(power && power.name in device.pendingChanges) && device.state[power?.name ?? ""] === false;
    const belongs = power?.writable && kind !== null && kind !== "waterHeater" && !isZone(device) && !isOffAlready;
    return belongs ? [[device.id, { [power.name]: false }] as const] : [];
  });
  return Object.fromEntries(parts);
}

/** Applies `allOffScene` to `devices`. One that has never said what it is gets no command, and is reported as failed. */
export async function switchAllOff(hub: Hub, origin: string, devices = hub.devices): Promise<SceneResult[]> {
  const whole = allOffScene(hub);
  const scene = Object.fromEntries(devices.map(({ id }) => [id, whole[id] ?? {}]));
  const error = { code: "OFFLINE", message: "It does not answer, and may still be on." };
  const unknown = devices
    .filter(({ available, properties }) => !available && properties.length === 0)
    .map(({ id }) => ({ device: id, ok: false, error }));
  return [...(await applyScene(hub, scene, origin)), ...unknown];
}

/** Throws an `InputError` for a timer's changes that the device cannot take, or that automation may not make. */
export function checkTimerChanges(device: Device, set: Changes, ceilingF: number | undefined): void {
  device.parseChanges(set);
  const [note] = madeSafe(device, inDeviceNames(device, set), { ceilingF, mayGoCold: false }).notes;
  if (note !== undefined) throw new InputError(note);
}
