import type { HouseStatus, SceneResult } from "@hvac/automation";
import { houseOf, runningHub } from "../../access/home.js";
import type { CommonFlags } from "../../context.js";
import { momentWriter } from "../../output/automation.js";
import { withSpinner } from "../../output/spinner.js";
import { note, print, printable, printJson, styled, table } from "../../output/text.js";

export interface AwayFlags extends CommonFlags {
  from?: string;
  until?: string;
  end?: boolean;
}

async function listScenes({ json }: CommonFlags): Promise<void> {
  const { scenes } = await houseOf(await runningHub());
  if (json) for (const name of scenes) printJson({ name });
  else if (scenes.length > 0) print(scenes.map(printable).join("\n"));
  else note("There are no scenes yet. Make one on the dashboard, or under `scenes` in hvac.yaml.");
}

export async function scene(name: string | undefined, flags: CommonFlags): Promise<void> {
  if (name === undefined) return listScenes(flags);
  const hub = await runningHub();
  const { results } = await withSpinner("Waiting for the devices", () =>
    hub.request<{ results: SceneResult[] }>("POST", `/api/scenes/${encodeURIComponent(name)}/apply`),
  );
  printResults(results, flags, "This scene changes no device.");
}

/** Prints how each device took its change, and fails the command if one did not. */
export function printResults(results: readonly SceneResult[], flags: CommonFlags, ifNone: string): void {
  const rows = results.map(({ device, error }) => [
    printable(device),
    error ? `${styled("red", "failed")}: ${printable(error.message)}` : styled("green", "done"),
  ]);
  if (flags.json) results.forEach(printJson);
  else if (rows.length > 0) print(table(rows));
  else note(ifNone);
  if (results.some(({ ok }) => !ok)) process.exitCode = 1;
}

function awayInWords(house: HouseStatus): string {
  if (!house.away) return "Not away. The schedules rule again.";
  const { active, from, until } = house.away;
  const moment = momentWriter(house);
  return `Away${active ? "" : ` from ${moment(from)}`} until ${until ? moment(until) : "you run `hvac away --end`"}.`;
}

export async function away({ from, until, end, json }: AwayFlags): Promise<void> {
  const hub = await runningHub();
  const house = await (end
    ? hub.request<HouseStatus>("DELETE", "/api/away")
    : hub.request<HouseStatus>("PUT", "/api/away", { from, until }));
  if (json) printJson(house);
  else print(awayInWords(house));
}
