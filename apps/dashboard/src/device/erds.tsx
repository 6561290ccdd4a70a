import type { DeviceSnapshot, ErdMeaning } from "@hvac/hub";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { matches } from "../format.js";
import { devicePath } from "../hub/api.js";
import { useFetched } from "../ui/hooks.js";
import { Panel, Problem } from "../ui/parts.js";

// The hub answers from memory, so this puts nothing on the bus.
const REFRESH_MS = 2000;

export function Erds({ device }: { device: DeviceSnapshot }): JSX.Element {
  const [search, setSearch] = useState("");
  const { data = [], error } = useFetched<(ErdMeaning & { erd: string; data: string })[]>(
    `${devicePath(device.id)}/erds`,
    REFRESH_MS,
  );
  const { discovery } = device.health;
  const rows = data
    .map(({ erd, name, data: raw, fields }) => ({
      erd,
      name: name ?? "",
      raw,
      decoded: Object.entries(fields)
        .map(([field, value]) => `${field}: ${String(value ?? "unknown")}`)
        .join(", "),
    }))
    .filter((row) => matches(search, Object.values(row).join(" ")));
  return (
    <Panel
      title="ERDs"
      aside={
        <input
          type="search"
          aria-label="Search ERDs"
          placeholder="Search"
          value={search}
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
      }
    >
      {discovery ? (
        <label class="field">
          Discovering: {discovery.done} of {discovery.total} probed, {discovery.found} found
          <progress value={discovery.done} max={discovery.total} />
        </label>
      ) : (
        <p class="quiet">The {data.length} raw values that the appliance offers, live.</p>
      )}
      <Problem>{error}</Problem>
      <div class="scroll" role="group" aria-label="Table of ERDs" tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th>ERD</th>
              <th>Name</th>
              <th>Raw</th>
              <th>Decoded</th>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ erd, name, raw, decoded }) => (
              <tr key={erd}>
                <td>
                  <code>{erd}</code>
                </td>
                <td>{name}</td>
                <td class="raw" title={raw}>
                  <code>{raw}</code>
                </td>
                <td>{decoded}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Panel>
  );
}
