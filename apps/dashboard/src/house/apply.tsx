import type { SceneResult } from "@hvac/automation";
import { signal } from "@preact/signals";
import { Check, CircleAlert, X, type LucideIcon } from "lucide-preact";
import type { JSX } from "preact";
import { api, messageOf } from "../hub/api.js";
import { connection, devices, nameOf } from "../hub/house.js";
import { Spinner } from "../ui/parts.js";

interface Attempt {
  readonly label: string;
  readonly path: string;
  readonly results?: readonly SceneResult[];
  readonly error?: string;
}

const SHOW_SUCCESS_MS = 6000;
export const ALL_OFF = "api/all-off";

export const applyPath = (scene: string): string => `api/scenes/${encodeURIComponent(scene)}/apply`;

/** The scene that was asked for last. It lives outside the page, so that a failure is still there after a turn of it. */
const attempt = signal<Attempt | undefined>(undefined);
let request: AbortController | undefined;

/** It never waits for an earlier scene: "All off" must get through while a slow device holds that one up. */
async function apply(label: string, path: string): Promise<void> {
  // The hub carries the earlier scene through. Hanging up frees one of the browser's six connections.
  request?.abort();
  const { signal: hungUp } = (request = new AbortController());
  attempt.value = { label, path };
  const outcome = await api<{ results: SceneResult[] }>("POST", path, undefined, hungUp).catch((thrown: unknown) => ({
    error: messageOf(thrown),
  }));
  if (hungUp.aborted) return;
  const ended: Attempt = { label, path, ...outcome };
  attempt.value = ended;
  if (!ended.results?.every(({ ok }) => ok)) return;
  setTimeout(() => {
    if (attempt.peek() === ended) attempt.value = undefined;
  }, SHOW_SUCCESS_MS);
}

const devicesInWords = (count: number): string => `${count} ${count === 1 ? "device" : "devices"}`;

/** Whoever taps "All off" would otherwise leave the house believing that its heat pump has stopped. */
function leftRunning(path: string): string {
  const hasHeatPump = [...(devices.value?.values() ?? [])].some((cell) => cell.peek().capabilities?.circuits);
  return path === ALL_OFF && hasHeatPump ? " A heat pump only stops cooling: its heating and hot water go on." : "";
}

/** The device's name stands before its failure, so a message that begins with that name need not say it again. */
function failureInWords(id: string, message = ""): string {
  const name = nameOf(id);
  return message.startsWith(`${name} `) ? `It${message.slice(name.length)}` : message;
}

/** How the scene that was asked for last ended. With `onlyPath`, nothing is shown of any other. */
export function Outcome({ onlyPath }: { onlyPath?: string }): JSX.Element | null {
  if (!attempt.value) return null;
  const { label, path, results, error } = attempt.value;
  if (onlyPath !== undefined && path !== onlyPath) return null;
  if (!results && error === undefined) return null;
  const failed = results?.filter(({ ok }) => !ok) ?? [];
  if (results && failed.length === 0) {
    return (
      <p class="notice info scene-done" role="status">
        <Check />
        <span>
          <b>{label}:</b> {results.length === 0 ? "nothing to change." : `done for ${devicesInWords(results.length)}.`}
          {leftRunning(path)}
        </span>
      </p>
    );
  }
  return (
    <div class="notice bad">
      <CircleAlert />
      <div class="stack" role="alert">
        <p>
          <b>{label}:</b>{" "}
          {results ? `done for ${results.length - failed.length} of ${devicesInWords(results.length)}.` : error}
          {results && leftRunning(path)}
        </p>
        {failed.map(({ device, error: failure }) => (
          <p key={device}>
            <b>{nameOf(device)}:</b> {failureInWords(device, failure?.message)}
          </p>
        ))}
      </div>
      <button type="button" class="icon-button" aria-label="Dismiss" onClick={() => (attempt.value = undefined)}>
        <X />
      </button>
    </div>
  );
}

interface ApplyProps {
  /** What the outcome calls it. */
  label: string;
  path: string;
  icon: LucideIcon;
  /** Default: the label. */
  text?: string;
}

export function ApplyButton({ label, path, icon: Icon, text = label }: ApplyProps): JSX.Element {
  const last = attempt.value;
  return (
    <button type="button" class="button" disabled={connection.value !== "live"} onClick={() => void apply(label, path)}>
      {last?.path === path && !last.results && last.error === undefined ? <Spinner /> : <Icon />}
      <span>{text}</span>
    </button>
  );
}
