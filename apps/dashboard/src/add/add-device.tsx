import type { DiscoveredDevice, DiscoveryRequest, Finding } from "@hvac/hub";
import { Radar } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { shownType, TYPE_NAMES } from "../capabilities.js";
import { api, MAX_NAME_LENGTH, messageOf } from "../hub/api.js";
import { devices } from "../hub/house.js";
import { Back } from "../ui/back.js";
import { Findings } from "../ui/findings.js";
import { useAction } from "../ui/hooks.js";
import { TypeBadge } from "../ui/icons.js";
import { onSubmit, PageTitle, Panel, Problem, Spinner } from "../ui/parts.js";
import { ByAddress, Input } from "./by-address.js";
import { diagnose, save } from "./requests.js";

/** The name stored in a device, made into the one short line that the hub takes. */
function asDeviceName(stored: string | null): string | undefined {
  const line = (stored ?? "").replace(/\p{Cc}+/gu, " ").trim();
  return line.slice(0, MAX_NAME_LENGTH) || undefined;
}

/** The hub leaves a proxy's key out of the URLs that it finds, so the key is kept beside them. */
type FoundDevice = DiscoveredDevice & { readonly proxyKey?: string | undefined };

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

function Found({ url, info, proxyKey }: FoundDevice): JSX.Element {
  const { run, isBusy, error } = useAction();
  const [findings, setFindings] = useState<Finding[]>();
  const type = shownType({ info });
  // Before it is added, only its model can say that a device is a heat pump or a zone.
  const kind = (type === "other" ? info.model : null) ?? TYPE_NAMES[type];
  const name = info.name ?? kind;
  const isAdded = [...(devices.value?.values() ?? [])].some(
    ({ value }) =>
      value.url === url.split("?")[0] || (info.hardwareId !== null && value.info.hardwareId === info.hardwareId),
  );
  const add = async (): Promise<void> => {
    const steps = await diagnose({ url, proxyKey });
    if (steps.at(-1)?.ok) await save({ url, proxyKey, name: asDeviceName(info.name) });
    else setFindings(steps);
  };
  return (
    <li>
      <div class="found" data-tone="cool">
        <TypeBadge type={type} />
        <div class="names">
          <b>{name}</b>
          <p>{name === kind ? url : `${kind} · ${url}`}</p>
        </div>
        {isAdded ? (
          <span class="quiet">Added</span>
        ) : (
          <button type="button" class="button" aria-label={`Add ${name}`} onClick={() => run(add)}>
            {isBusy && <Spinner />}Add
          </button>
        )}
      </div>
      <Problem>{error}</Problem>
      <Findings findings={findings} />
    </li>
  );
}

function Scan(): JSX.Element {
  const { run, isBusy } = useAction();
  const [{ found, notes, advice = "" }, setResult] = useState<ScanResult>({ notes: [] });
  const scan = async (searches: Record<string, DiscoveryRequest>): Promise<void> => {
    const result = { found: [] as FoundDevice[], notes: [] as string[], advice: adviceAfter(searches) };
    for (const [where, request] of Object.entries(searches)) {
      try {
        const answers = await api<DiscoveredDevice[]>("POST", "api/discover", request);
        result.found.push(...answers.map((device) => ({ ...device, proxyKey: request.proxyKey })));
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
      {found && found.length > 0 && (
        <ul class="list">
          {found.map((device) => (
            <Found key={device.url} {...device} />
          ))}
        </ul>
      )}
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
