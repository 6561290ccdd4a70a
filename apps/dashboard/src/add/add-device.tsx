import type { DeviceSnapshot, DiscoveredDevice, Finding } from "@hvac/hub";
import { Radar } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { TYPE_NAMES } from "../format.js";
import { api, messageOf } from "../hub/api.js";
import { devices, hubInfo, putDevice } from "../hub/house.js";
import { deviceLink } from "../route.js";
import { Back } from "../ui/back.js";
import { Findings } from "../ui/findings.js";
import { useAction } from "../ui/hooks.js";
import { TypeBadge } from "../ui/icons.js";
import { onSubmit, PageTitle, Panel, Problem, Spinner } from "../ui/parts.js";

interface Spec {
  url: string;
  name?: string | undefined;
}

const KINDS = {
  gree: { label: "GREE air conditioner (Wi-Fi)", hint: "Its IP address or host name, such as 192.168.1.50" },
  gea2: { label: "GE appliance, GEA2", hint: "A serial port such as /dev/ttyUSB0, or a serial server’s HOST:PORT" },
  gea3: { label: "GE appliance, GEA3", hint: "A serial port such as /dev/ttyUSB0, or a serial server’s HOST:PORT" },
  vmi: { label: "VMI ventilation (Bluetooth)", hint: "Its Bluetooth address or name, such as VisionAir" },
};

function toUrl(kind: string, address: string): string {
  if (address.includes("://")) return address;
  return `${kind}${kind.startsWith("gea") && /^[\w.-]+:\d+/.test(address) ? "+tcp" : ""}://${address}`;
}

const diagnose = (url: string): Promise<Finding[]> => api("POST", "api/diagnose", { url });

async function save(spec: Spec): Promise<void> {
  const device = await api<DeviceSnapshot>("POST", "api/devices", spec);
  // Its event may have come first, and be newer.
  if (!devices.peek()?.has(device.id)) putDevice(device);
  location.hash = deviceLink(device.id);
}

function Found({ url, info }: DiscoveredDevice): JSX.Element {
  const { run, isBusy, error } = useAction();
  const [findings, setFindings] = useState<Finding[]>();
  const name = info.name ?? TYPE_NAMES[info.type];
  const isAdded = [...(devices.value?.values() ?? [])].some(
    ({ value }) =>
      value.url === url.split("?")[0] || (info.hardwareId !== null && value.info.hardwareId === info.hardwareId),
  );
  const add = async (): Promise<void> => {
    const steps = await diagnose(url);
    if (steps.at(-1)?.ok) await save({ url, name: info.name?.slice(0, 100) });
    else setFindings(steps);
  };
  return (
    <li>
      <div class="found" data-tone="cool">
        <TypeBadge type={info.type} />
        <div class="names">
          <b>{name}</b>
          <p>{url}</p>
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
  const [{ found, notes }, setResult] = useState<{ found?: DiscoveredDevice[]; notes: string[] }>({ notes: [] });
  const scan = async (range: string): Promise<void> => {
    const result = { found: [] as DiscoveredDevice[], notes: [] as string[] };
    // Apart, so that a hub with no Bluetooth still finds what is on the network.
    const searches =
      range === "" ? { Network: {}, Bluetooth: { ble: true } } : { Network: { targets: range.split(/[\s,]+/) } };
    for (const [where, request] of Object.entries(searches)) {
      try {
        result.found.push(...(await api<DiscoveredDevice[]>("POST", "api/discover", request)));
      } catch (thrown) {
        result.notes.push(`${where}: ${messageOf(thrown)}`);
      }
      setResult({ ...result });
    }
  };
  return (
    <Panel title="Scan">
      <p class="quiet">Finds air conditioners on the hub’s network, and ventilation over Bluetooth.</p>
      <form onSubmit={onSubmit((field) => run(() => scan(field("range"))))}>
        <label class="field">
          Another network (optional)
          <input name="range" placeholder="192.168.20.0/24" autocapitalize="off" />
        </label>
        <button class="button primary">
          {isBusy ? <Spinner /> : <Radar />}
          {isBusy ? "Scanning…" : "Scan for devices"}
        </button>
      </form>
      <p class="note" role="status">
        {found &&
          !isBusy &&
          (found.length > 0
            ? `${found.length} found.`
            : "Nothing answered. A scan does not cross VLANs or Docker’s network: name the network above, or add by address.")}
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

function ByAddress(): JSX.Element {
  const { run, isBusy, error } = useAction();
  const [kind, setKind] = useState<keyof typeof KINDS>("gree");
  const [failed, setFailed] = useState<{ spec: Spec; findings: Finding[] }>();
  const testAndAdd = async (spec: Spec): Promise<void> => {
    setFailed(undefined);
    const findings = await diagnose(spec.url);
    if (findings.at(-1)?.ok) await save(spec);
    else setFailed({ spec, findings });
  };
  return (
    <Panel title="Add by address">
      <p class="quiet">For a device on a VLAN or a cable, or a hub in Docker.</p>
      {hubInfo.value?.simulated && (
        <p class="notice warn">Even in the demo, a real device’s address controls that device.</p>
      )}
      <form
        onInput={() => setFailed(undefined)}
        onSubmit={onSubmit((field) =>
          run(() => testAndAdd({ url: toUrl(kind, field("address")), name: field("name") || undefined })),
        )}
      >
        <label class="field">
          Kind
          <select onChange={(event) => setKind(event.currentTarget.value as typeof kind)}>
            {Object.entries(KINDS).map(([value, { label }]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </select>
        </label>
        <div>
          <label class="field">
            Address
            <input name="address" required autocapitalize="off" spellcheck={false} aria-describedby="address-hint" />
          </label>
          <p id="address-hint" class="note">
            {KINDS[kind].hint}
          </p>
        </div>
        <label class="field">
          Name (optional)
          <input name="name" maxLength={100} placeholder="Bedroom" />
        </label>
        <div class="actions">
          <button class="button primary">
            {isBusy && <Spinner />}
            {isBusy ? "Testing…" : "Test and add"}
          </button>
          {failed && (
            <button type="button" class="button" onClick={() => run(() => save(failed.spec))}>
              Add anyway
            </button>
          )}
        </div>
      </form>
      <Problem>{error}</Problem>
      <Findings findings={failed?.findings} />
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
