import type { DiscoveredDevice, DiscoveryRequest } from "@hvac/hub";
import { Radar } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, messageOf } from "../hub/api.js";
import { Back } from "../ui/back.js";
import { useAction } from "../ui/hooks.js";
import { onSubmit, PageTitle, Panel, Spinner } from "../ui/parts.js";
import { ByAddress, Input } from "./by-address.js";
import { FoundList, type FoundDevice } from "./found.js";

/** Each search is its own request, so that a hub with no Bluetooth still finds what is on the network. */
function searchesFor(typed: (name: string) => string): Record<string, DiscoveryRequest> {
  const [range, proxy, proxyKey] = [typed("range"), typed("proxy"), typed("proxyKey")];
  const named = {
    ...(range && { Network: { targets: range.split(/[\s,]+/) } }),
    ...((proxy || proxyKey) && { Proxy: { proxy: proxy || undefined, proxyKey: proxyKey || undefined } }),
  };
  return Object.keys(named).length > 0 ? named : { Network: {}, Bluetooth: { ble: true } };
}

/** What to try after these searches found nothing. */
function adviceAfter(searches: Record<string, DiscoveryRequest>): string {
  return "Proxy" in searches
    ? "A unit is hidden while the phone app or a hub is connected to it, and must be within the proxy’s range."
    : "A scan does not cross VLANs or Docker’s network: name the network above, or add by address.";
}

interface ScanResult {
  readonly found?: FoundDevice[];
  readonly notes: string[];
  readonly advice?: string;
}

function Scan(): JSX.Element {
  const { run, isBusy } = useAction();
  const [{ found, notes, advice = "" }, setResult] = useState<ScanResult>({ notes: [] });
  const scan = async (searches: Record<string, DiscoveryRequest>): Promise<void> => {
    const result = { found: [] as FoundDevice[], notes: [] as string[], advice: adviceAfter(searches) };
    for (const [where, request] of Object.entries(searches)) {
      try {
        const answers = await api<DiscoveredDevice[]>("POST", "api/discover", request);
        result.found.push(...answers.map((device) => ({ ...device, options: { proxyKey: request.proxyKey } })));
      } catch (thrown) {
        result.notes.push(`${where}: ${messageOf(thrown)}`);
      }
      setResult({ ...result });
    }
  };
  return (
    <Panel title="Scan">
      <p class="quiet">Finds devices on the hub’s network, on its MQTT broker and over Bluetooth.</p>
      <form onSubmit={onSubmit((field) => run(() => scan(searchesFor(field))))}>
        <label class="field">
          Another network (optional)
          <input name="range" placeholder="192.168.20.0/24" autocapitalize="off" />
        </label>
        <details class="more-fields">
          <summary>Through an ESPHome Bluetooth proxy</summary>
          <Input
            name="proxy"
            label="Proxy to scan with"
            hint="Its host name or IP. It must not be one that Home Assistant uses: a proxy serves one program at a time."
          />
          <Input name="proxyKey" label="Its encryption key" secret />
        </details>
        <button class="button primary">
          {isBusy ? <Spinner /> : <Radar />}
          {isBusy ? "Scanning…" : "Scan for devices"}
        </button>
      </form>
      <p class="note" role="status">
        {found && !isBusy && (found.length > 0 ? `${found.length} found.` : `Nothing answered. ${advice}`)}
      </p>
      {notes.map((note) => (
        <p key={note} class="note">
          {note}
        </p>
      ))}
      {found && found.length > 0 && <FoundList found={found} />}
    </Panel>
  );
}

export function AddDevice({ isFirst }: { isFirst: boolean }): JSX.Element {
  return (
    <>
      <div class="page-head">
        <div>
          {!isFirst && <Back />}
          <PageTitle>{isFirst ? "Add your first device" : "Add a device"}</PageTitle>
        </div>
      </div>
      <div class="halves">
        <Scan />
        <ByAddress />
      </div>
    </>
  );
}
