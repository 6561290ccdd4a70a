import type { Activity } from "@hvac/automation";
import type { DeviceSnapshot } from "@hvac/hub";
import { houseOf, idIn, runningHub, withQuery } from "../../access/home.js";
import type { CommonFlags } from "../../context.js";
import { formatState, momentWriter } from "../../output/automation.js";
import { note, print, printable, printJson, styled, table } from "../../output/text.js";

export interface ActivityFlags extends CommonFlags {
  limit: number;
}

export async function activity(id: string | undefined, { limit, json }: ActivityFlags): Promise<void> {
  const hub = await runningHub();
  const path = withQuery("/api/activity", { device: id === undefined ? id : await idIn(hub, id), limit });
  // Oldest first, so that the newest line is the one above the prompt.
  const lines = (await hub.request<Activity[]>("GET", path)).reverse();
  if (json) {
    lines.forEach(printJson);
    return;
  }
  if (lines.length === 0) {
    note("Nothing has happened yet.");
    return;
  }
  const [house, devices] = await Promise.all([houseOf(hub), hub.request<DeviceSnapshot[]>("GET", "/api/devices")]);
  const moment = momentWriter(house);
  const rows = lines.map(({ at, device, origin, changes, outcome, cause, detail }) => {
    const described = devices.find((each) => each.id === device);
    const why = printable([cause, detail].filter(Boolean).join(": "));
    const what = formatState(changes, described);
    return [
      moment(at),
      printable(device ?? "(house)"),
      printable(origin),
      outcome === "takenBack" ? "taken back" : outcome,
      what && why ? `${what} (${why})` : what || why,
    ];
  });
  print(table([["WHEN", "DEVICE", "ORIGIN", "OUTCOME", "CHANGE"].map((text) => styled("dim", text)), ...rows]));
}
