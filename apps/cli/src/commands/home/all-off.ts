import type { SceneResult } from "@hvac/automation";
import type { DeviceSnapshot } from "@hvac/hub";
import { NO_DEVICES, openHouse, type FileHouse, type HubHouse } from "../../access/house.js";
import type { CommonFlags } from "../../context.js";
import { withSpinner } from "../../output/spinner.js";
import { note } from "../../output/text.js";
import { printResults } from "./house.js";

interface Outcome {
  readonly results: readonly SceneResult[];
  readonly devices: readonly DeviceSnapshot[];
}

async function inHub({ hub, devices }: HubHouse): Promise<Outcome> {
  return { devices, ...(await hub.request<{ results: SceneResult[] }>("POST", "/api/all-off")) };
}

async function withoutHub(house: FileHouse, flags: CommonFlags): Promise<Outcome> {
  const { switchAllOff } = await import("@hvac/automation");
  const { forEachInFile } = await import("../../access/direct-house.js");
  const parts = await forEachInFile(house, flags, async (device, hub) => ({
    device: device.toJSON(),
    results: await switchAllOff(hub, "cli", [device]),
  }));
  return { results: parts.flatMap(({ results }) => results), devices: parts.map(({ device }) => device) };
}

export async function allOff(flags: CommonFlags): Promise<void> {
  const house = await openHouse();
  if (house.devices.length === 0) {
    process.exitCode = 1;
    note(NO_DEVICES);
    return;
  }
  const outcome = await withSpinner("Waiting for the devices", () =>
    house.hub ? inHub(house) : withoutHub(house, flags),
  );
  printResults(outcome.results, flags, "Nothing needed switching off.");
  if (outcome.devices.some(({ capabilities }) => capabilities?.circuits))
    note("A heat pump only stops cooling: its heating and hot water go on.");
}
