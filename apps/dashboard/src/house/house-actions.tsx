import type { SceneResult } from "@hvac/automation";
import { signal } from "@preact/signals";
import { Check, CircleAlert, Plane, Power, Sparkles, X, type LucideIcon } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, messageOf } from "../hub/api.js";
import { house } from "../hub/automation.js";
import { connection, devices, nameOf } from "../hub/house.js";
import { Spinner } from "../ui/parts.js";
import { AwayNotice, AwaySheet } from "./away.js";

interface Attempt {
  readonly label: string;
  readonly path: string;
  readonly results?: readonly SceneResult[];
  readonly error?: string;
}

const SHOW_SUCCESS_MS = 6000;
const ALL_OFF = "api/all-off";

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

function Outcome({ attempt: { label, path, results, error } }: { attempt: Attempt }): JSX.Element | null {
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
            <b>{nameOf(device)}:</b> {failure?.message}
          </p>
        ))}
      </div>
      <button type="button" class="icon-button" aria-label="Dismiss" onClick={() => (attempt.value = undefined)}>
        <X />
      </button>
    </div>
  );
}

/** What can be done to the whole house in a tap or two. */
export function HouseActions(): JSX.Element | null {
  const [isAwayOpen, setAwayOpen] = useState(false);
  if (!house.value) return null;
  const { away, scenes } = house.value;
  const last = attempt.value;
  const isDisabled = connection.value !== "live";
  const chip = (label: string, path: string, Icon: LucideIcon): JSX.Element => (
    <button key={path} type="button" class="button" disabled={isDisabled} onClick={() => void apply(label, path)}>
      {last?.path === path && !last.results && last.error === undefined ? <Spinner /> : <Icon />}
      <span>{label}</span>
    </button>
  );
  return (
    <section class="house-stack" aria-label="Whole house">
      <div class="house-chips">
        {chip("All off", ALL_OFF, Power)}
        <button
          type="button"
          class="button"
          aria-haspopup="dialog"
          disabled={isDisabled}
          onClick={() => setAwayOpen(true)}
        >
          <Plane />
          {away ? "Away…" : "Away until…"}
        </button>
        {/* The scene "away" says what away does. Applied by itself, it would last only until the next entry. */}
        {scenes
          .filter((name) => name !== "away")
          .map((name) => chip(name, `api/scenes/${encodeURIComponent(name)}/apply`, Sparkles))}
      </div>
      {last && <Outcome attempt={last} />}
      {away && <AwayNotice away={away} />}
      {isAwayOpen && <AwaySheet onClose={() => setAwayOpen(false)} />}
    </section>
  );
}
