import type { DeviceSnapshot } from "@hvac/hub";
import { devices } from "../hub/house.js";
import type { Option } from "./editing/fields.js";

export const deviceById = (id: string): DeviceSnapshot | undefined => devices.value?.get(id)?.value;

/** Their states are not followed, so that a list of choices is not redrawn at every reading in the house. */
export const allDevices = (): DeviceSnapshot[] => [...(devices.value?.values() ?? [])].map((cell) => cell.peek());

export const nameOf = (id: string): string => deviceById(id)?.name ?? id;

export const asOption = ({ id, name }: DeviceSnapshot): Option => [id, name];

/** Their temperatures and doors are those of a tank or a cabinet. */
const APPLIANCES = ["waterHeater", "refrigerator", "laundry", "dishwasher", "oven"];

/** Whether what the device measures is the room around it. */
export const measuresRoom = ({ info }: DeviceSnapshot): boolean => !APPLIANCES.includes(info.type);
