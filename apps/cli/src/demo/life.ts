import type { Automation } from "@hvac/automation";
import { pastActivity } from "./past-activity.js";
import { pastEnergy } from "./past-energy.js";
import { atHour } from "./routine.js";

/** Gives the house what is kept in the store: a month of activity and energy, and a trip to come. */
export function seedAutomation(automation: Automation, startMs: number): void {
  for (const line of pastActivity(startMs)) automation.activity.add(line);
  for (const [id, past] of pastEnergy(startMs)) automation.energy.importPast(id, past);
  automation.startAway({ fromMs: atHour(startMs, 5, 8), untilMs: atHour(startMs, 8, 18) }, "http");
}
