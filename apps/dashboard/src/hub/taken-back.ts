import type { CommandReport, DeviceSnapshot } from "@hvac/hub";
import { signal } from "@preact/signals";
import { hubNowMs } from "./api.js";

/** A page that was closed or in the background still tells of a change that was taken back this recently. */
const RECENT_MS = 10 * 60_000;

/** The last change that each device took back, by id, until the viewer dismisses it. */
export const takenBack = signal<ReadonlyMap<string, CommandReport>>(new Map());
/** When each device's last notice dates from, so that reconnecting does not bring a dismissed one back. */
const shownAt = new Map<string, string>();

export function showTakenBack(id: string, command: CommandReport): void {
  shownAt.set(id, command.at);
  takenBack.value = new Map([...takenBack.peek(), [id, command]]);
}

export function dismissTakenBack(id: string): void {
  takenBack.value = new Map([...takenBack.peek()].filter(([other]) => other !== id));
}

export function showMissedTakenBack({ id, health: { lastFailedCommand: command } }: DeviceSnapshot): void {
  if (command?.outcome !== "takenBack" || shownAt.get(id) === command.at) return;
  if (hubNowMs() - Date.parse(command.at) < RECENT_MS) showTakenBack(id, command);
}
