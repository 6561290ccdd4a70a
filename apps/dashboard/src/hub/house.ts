import type { CommandReport, DeviceSnapshot } from "@hvac/hub";
import { batch, computed, signal, type Signal } from "@preact/signals";
import { api, Refusal } from "./api.js";
import { AUTOMATION_HANDLERS, forgetAutomation, readAutomation } from "./automation.js";
import { showMissedTakenBack, showTakenBack, takenBack } from "./taken-back.js";

export interface HubInfo {
  readonly name: string;
  readonly version: string;
  readonly problem: string | null;
  readonly simulated: boolean;
  readonly automation?: boolean;
  readonly config?: { readonly problem: string | null; readonly restartNeeded: readonly string[] };
  readonly deviceOrder?: readonly string[];
}

interface CommandEvent {
  readonly device: string;
  readonly command: CommandReport;
}

const RETRY_MS = 1500;
/** The hub pings every 15 s. A link that dies without closing shows only as silence. */
const SILENCE_MS = 35_000;
const CONNECT_MS = 8000;
const REFUSED_RETRY_MS = 5000;
const ADDRESS_REFUSALS = ["HOST_NOT_ALLOWED", "ORIGIN_NOT_ALLOWED", "SOURCE_NOT_ALLOWED"];

export const connection = signal<"starting" | "signedOut" | "refused" | "live" | "lost">("starting");
/** Why the hub refuses the address that the page was opened at, and what to do about it. */
export const refusalReason = signal("");
export const hubInfo = signal<HubInfo | undefined>(undefined);
export const needsToken = signal(false);
/** A signal for each device, so that a change redraws one card and not the page. Unset until the first list. */
export const devices = signal<ReadonlyMap<string, Signal<DeviceSnapshot>> | undefined>(undefined);
/** The command that ended last, whoever gave it. */
export const lastCommand = signal<CommandEvent | undefined>(undefined);

let source: EventSource | undefined;
let timer: number | undefined;

function cellFor(device: DeviceSnapshot): [string, Signal<DeviceSnapshot>] {
  const cell = devices.peek()?.get(device.id) ?? signal(device);
  cell.value = device;
  return [device.id, cell];
}

/** A device's name, or its id if the hub no longer has it. */
export const nameOf = (id: string): string => devices.value?.get(id)?.peek().name ?? id;

export function putDevice(device: DeviceSnapshot): void {
  const [known, entry] = [devices.peek() ?? [], cellFor(device)];
  if (!devices.peek()?.has(device.id)) devices.value = new Map([...known, entry]);
}

export function updateDevice({ id, state, ...rest }: Partial<DeviceSnapshot> & { id: string }): void {
  const cell = devices.peek()?.get(id);
  if (cell) cell.value = { ...cell.peek(), ...rest, state: { ...cell.peek().state, ...state } };
}

function after(delayMs: number, action: () => unknown): void {
  clearTimeout(timer);
  timer = window.setTimeout(action, delayMs);
}

function lose(): void {
  source?.close();
  connection.value = "lost";
  after(RETRY_MS, connect);
}

function forgetHouse(): void {
  devices.value = undefined;
  hubInfo.value = undefined;
  takenBack.value = new Map();
  forgetAutomation();
}

function showRefusal({ message }: Refusal): void {
  source?.close();
  refusalReason.value = message;
  connection.value = "refused";
  needsToken.value = false;
  forgetHouse();
  after(REFUSED_RETRY_MS, connect);
}

async function readInfo(): Promise<void> {
  hubInfo.value = await api<HubInfo>("GET", "api/hub", undefined, AbortSignal.timeout(CONNECT_MS));
}

/** A browser logs every refused request as an error, so only a hub that should have automation is asked for it. */
export const expectsAutomation = computed(() => hubInfo.value?.automation === true);

function followAutomation(): void {
  if (!expectsAutomation.peek()) {
    forgetAutomation();
    return;
  }
  const stream = source;
  readAutomation(AbortSignal.timeout(SILENCE_MS)).catch((thrown: unknown) => {
    if (thrown instanceof Refusal && thrown.code === "NO_AUTOMATION") forgetAutomation();
    else if (stream === source && !document.hidden) lose();
  });
}

const HANDLERS: Record<string, (data: never) => void> = {
  ...AUTOMATION_HANDLERS,
  devices: (all: DeviceSnapshot[]) =>
    batch(() => {
      devices.value = new Map(all.map(cellFor));
      all.forEach(showMissedTakenBack);
      connection.value = "live";
      followAutomation();
    }),
  device: putDevice,
  state: updateDevice,
  health: updateDevice,
  command: (event: CommandEvent) => (lastCommand.value = event),
  takenBack: ({ device, command }: CommandEvent) => showTakenBack(device, command),
  removed: ({ id }: { id: string }) =>
    (devices.value = new Map([...(devices.peek() ?? [])].filter(([other]) => other !== id))),
  hub: (info: HubInfo) => (hubInfo.value = info),
  ping: () => void readInfo().catch(() => undefined),
};

/** Follows the hub's events from now on, and starts again by itself after any loss. */
export async function connect(): Promise<void> {
  clearTimeout(timer);
  try {
    const session = await api<{ needsToken: boolean; signedIn: boolean }>(
      "GET",
      "api/session",
      undefined,
      AbortSignal.timeout(CONNECT_MS),
    );
    source?.close();
    needsToken.value = session.needsToken;
    if (session.needsToken && !session.signedIn) {
      connection.value = "signedOut";
      forgetHouse();
      return;
    }
    await readInfo();
  } catch (thrown) {
    if (thrown instanceof Refusal && ADDRESS_REFUSALS.includes(thrown.code ?? "")) showRefusal(thrown);
    else lose();
    return;
  }
  source?.close();
  source = new EventSource("api/events");
  source.onerror = lose;
  after(SILENCE_MS, lose);
  for (const [name, handle] of Object.entries(HANDLERS)) {
    source.addEventListener(name, ({ data }: MessageEvent<string>) => {
      after(SILENCE_MS, lose);
      handle(JSON.parse(data) as never);
    });
  }
}

// A browser allows six connections to a host, so a tab in the background gives its stream up.
document.addEventListener("visibilitychange", () => {
  if (!document.hidden) {
    void connect();
    return;
  }
  clearTimeout(timer);
  source?.close();
});
