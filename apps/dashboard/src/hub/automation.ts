import type { Activity, Alert, DeviceAutomation, HouseStatus } from "@hvac/automation";
import { batch, computed, signal, type ReadonlySignal, type Signal } from "@preact/signals";
import { api } from "./api.js";

/** Unset until it has been read, and for good on a hub with no automation. */
export const house = signal<HouseStatus | undefined>(undefined);
export const hasAutomation = computed(() => house.value !== undefined);
/** The zone in which the page shows times. Unset, it is the viewer's own. */
export const hubTimeZone = computed(() => house.value?.timeZone ?? undefined);
export const openAlerts = signal<readonly Alert[]>([]);
/** The newest line of the activity log, since the page was opened. */
export const lastActivity = signal<Activity | undefined>(undefined);

/** A signal for each device, so that a change redraws one card and not the page. */
const statuses = new Map<string, Signal<DeviceAutomation | undefined>>();
/** The events that came while everything was being read. They may be newer than the answer. */
let heardMeanwhile: (() => void)[] | undefined;

let houseAheadMs = 0;

/** The time by the clock that runs the schedules. */
export const houseNowMs = (): number => Date.now() + houseAheadMs;

function putHouse(status: HouseStatus): void {
  houseAheadMs = Date.parse(status.now) - Date.now();
  house.value = status;
}

function cellFor(id: string): Signal<DeviceAutomation | undefined> {
  const cell = statuses.get(id) ?? signal<DeviceAutomation | undefined>(undefined);
  statuses.set(id, cell);
  return cell;
}

/** What automation does with a device. */
export const automationOf = (id: string): ReadonlySignal<DeviceAutomation | undefined> => cellFor(id);

function putStatus(status: DeviceAutomation): void {
  cellFor(status.id).value = status;
}

function take(update: () => void): void {
  heardMeanwhile?.push(update);
  update();
}

export const AUTOMATION_HANDLERS: Record<string, (data: never) => void> = {
  automation: ({ status }: { status: DeviceAutomation }) => take(() => putStatus(status)),
  house: (event: { house: HouseStatus }) => take(() => putHouse(event.house)),
  alerts: ({ alerts }: { alerts: Alert[] }) => take(() => (openAlerts.value = alerts)),
  activity: ({ activity }: { activity: Activity }) => (lastActivity.value = activity),
};

/** Events tell only of changes, so this reads the whole state. Call it once the stream is open, to miss nothing. */
export async function readAutomation(abort: AbortSignal): Promise<void> {
  const heard: (() => void)[] = [];
  heardMeanwhile = heard;
  try {
    const [all, alerts] = await Promise.all([
      api<{ house: HouseStatus; devices: DeviceAutomation[] }>("GET", "api/automation", undefined, abort),
      api<Alert[]>("GET", "api/alerts", undefined, abort),
    ]);
    if (heardMeanwhile !== heard) return;
    batch(() => {
      putHouse(all.house);
      openAlerts.value = alerts;
      all.devices.forEach(putStatus);
      for (const update of heard) update();
    });
  } finally {
    if (heardMeanwhile === heard) heardMeanwhile = undefined;
  }
}

export function forgetAutomation(): void {
  heardMeanwhile = undefined;
  batch(() => {
    house.value = undefined;
    openAlerts.value = [];
    for (const cell of statuses.values()) cell.value = undefined;
  });
}
