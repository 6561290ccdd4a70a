import type { Automation } from "@hvac/automation";
import { describeFault, hasCode } from "@hvac/core";
import type { Settings } from "../options.js";
import { activitySchema, alertsSchema, deviceAutomationSchema, houseSchema } from "./schemas.js";

type Broadcast = (name: string, json: string) => void;

/** Statuses are worked out this many at a time, so that a thousand devices hold up no command. */
const STATUSES_PER_TURN = 20;

/** Gathers what may have changed, and a moment later sends what did. */
class StatusFeed {
  readonly #settings: Settings;
  readonly #automation: Automation;
  readonly #broadcast: Broadcast;
  /** The devices to look at, and whether to tell of each. At first each is only noted, to have a status to compare. */
  readonly #due = new Map<string, "note" | "tell">();
  readonly #lastStatus = new Map<string, string>();
  #lastHouse: string;
  #lastAlerts: string;
  #isHouseDue = false;
  #areAlertsDue = false;
  #turn: NodeJS.Immediate | undefined;

  constructor(settings: Settings, automation: Automation, broadcast: Broadcast) {
    this.#settings = settings;
    this.#automation = automation;
    this.#broadcast = broadcast;
    this.#lastHouse = this.#houseWithoutTime();
    this.#lastAlerts = this.#alertsJson();
    for (const { id } of settings.hub.devices) this.#due.set(id, "note");
    this.#plan();
  }

  onStatus(id: string): void {
    this.#due.set(id, "tell");
    this.#plan();
  }

  onRemoved(id: string): void {
    this.#due.delete(id);
    this.#lastStatus.delete(id);
  }

  onHouse(): void {
    this.#isHouseDue = true;
    this.#plan();
  }

  onAlerts(): void {
    this.#areAlertsDue = true;
    this.#plan();
  }

  close(): void {
    clearImmediate(this.#turn);
  }

  #plan(): void {
    this.#turn ??= setImmediate(() => {
      this.#turn = undefined;
      try {
        this.#sendHouse();
        this.#sendAlerts();
        this.#sendStatuses();
      } catch (thrown) {
        if (!hasCode(thrown, "CLOSED")) this.#settings.logger.error(`An event was not sent: ${describeFault(thrown)}`);
      }
      if (this.#due.size > 0) this.#plan();
    });
  }

  #sendHouse(): void {
    if (!this.#isHouseDue) return;
    this.#isHouseDue = false;
    const compared = this.#houseWithoutTime();
    if (compared === this.#lastHouse) return;
    this.#lastHouse = compared;
    this.#broadcast("house", JSON.stringify({ house: houseSchema.parse(this.#automation.house) }));
  }

  #sendAlerts(): void {
    if (!this.#areAlertsDue) return;
    this.#areAlertsDue = false;
    const json = this.#alertsJson();
    if (json !== this.#lastAlerts) this.#broadcast("alerts", json);
    this.#lastAlerts = json;
  }

  #sendStatuses(): void {
    let left = STATUSES_PER_TURN;
    for (const [id, purpose] of this.#due) {
      if (left-- === 0) return;
      this.#due.delete(id);
      if (!this.#settings.hub.find(id)) continue;
      // The id goes under `device`, because clients merge any event with a top-level `id` into that device.
      const json = JSON.stringify({ device: id, status: deviceAutomationSchema.parse(this.#automation.statusOf(id)) });
      if (purpose === "tell" && json !== this.#lastStatus.get(id)) this.#broadcast("automation", json);
      this.#lastStatus.set(id, json);
    }
  }

  #houseWithoutTime(): string {
    return JSON.stringify({ ...this.#automation.house, now: undefined });
  }

  #alertsJson(): string {
    return JSON.stringify({ alerts: alertsSchema.parse(this.#automation.alerts.open) });
  }
}

/** Passes automation's events on until the returned function is called. */
export function followAutomation(settings: Settings, broadcast: Broadcast): () => void {
  const { hub, automation } = settings;
  if (!automation) return () => undefined;
  const feed = new StatusFeed(settings, automation, broadcast);
  const stops = [
    automation.on("status", (id) => feed.onStatus(id)),
    automation.on("house", () => feed.onHouse()),
    automation.alerts.on("change", () => feed.onAlerts()),
    automation.activity.on("added", (line) =>
      broadcast("activity", JSON.stringify({ activity: activitySchema.parse(line) })),
    ),
    hub.on("added", ({ id }) => feed.onStatus(id)),
    hub.on("removed", ({ id }) => feed.onRemoved(id)),
    () => feed.close(),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}
