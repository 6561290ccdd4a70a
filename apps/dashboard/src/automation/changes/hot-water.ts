import type { Scene } from "@hvac/automation";
import { canScald, setsTapWater } from "../../controls/scald.js";
import { toShown } from "../../format.js";
import { deviceById } from "../devices.js";
import { propertyNamed, readValue } from "./values.js";

/** Each temperature of tap water in these scenes that could scald, in the viewer's unit. */
function scaldingIn(scenes: readonly Scene[]): { id: string; degrees: number }[] {
  return scenes.flatMap(Object.entries<Scene[string]>).flatMap(([id, changes]) => {
    const device = deviceById(id);
    return Object.entries(changes).flatMap(([name, typed]) => {
      const property = propertyNamed(device, name);
      if (!device || !property || !setsTapWater(device, property)) return [];
      const value = readValue(property, typed);
      if (typeof value !== "number" || !canScald(value, property.unit)) return [];
      return { id, degrees: Number(toShown(property, value).toFixed(1)) };
    });
  });
}

/** The hottest scalding water that a draft sets, unless what is saved makes that device's water as hot already. */
export function newlyScalding(draft: readonly Scene[], saved: readonly Scene[]): number | undefined {
  const agreed = scaldingIn(saved);
  const hotter = scaldingIn(draft).filter(
    ({ id, degrees }) => !agreed.some((other) => other.id === id && other.degrees >= degrees),
  );
  return hotter.length > 0 ? Math.max(...hotter.map(({ degrees }) => degrees)) : undefined;
}
