import type { DeviceSpec, DiscoveredDevice } from "@hvac/hub";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { shownType, TYPE_NAMES } from "../capabilities.js";
import { MAX_NAME_LENGTH } from "../hub/api.js";
import { devices } from "../hub/house.js";
import { Findings } from "../ui/findings.js";
import { useAction } from "../ui/hooks.js";
import { TypeBadge } from "../ui/icons.js";
import { Problem, Spinner } from "../ui/parts.js";
import { testAndAdd, type NotAdded } from "./requests.js";

/** The hub leaves keys out of the URLs that it finds, so the options that were typed are kept beside them. */
export type FoundDevice = DiscoveredDevice & { readonly options?: Partial<DeviceSpec> };

/** The name stored in a device, made into the one short line that the hub takes. */
function asDeviceName(stored: string | null): string | undefined {
  const line = (stored ?? "").replace(/\p{Cc}+/gu, " ").trim();
  return line.slice(0, MAX_NAME_LENGTH) || undefined;
}

function Found({ url, info, options }: FoundDevice): JSX.Element {
  const { run, isBusy, error } = useAction();
  const [notAdded, setNotAdded] = useState<NotAdded>();
  const type = shownType({ info });
  // Before it is added, only its model can say that a device is a heat pump or a zone.
  const kind = (type === "other" ? info.model : null) ?? TYPE_NAMES[type];
  const name = info.name ?? kind;
  const isAdded = [...(devices.value?.values() ?? [])].some(
    ({ value }) =>
      value.url === url.split("?")[0] || (info.hardwareId !== null && value.info.hardwareId === info.hardwareId),
  );
  const add = async (): Promise<void> =>
    setNotAdded(await testAndAdd({ ...options, url, name: asDeviceName(info.name) }, { isListed: true }));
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
      <WhyNotAdded outcome={notAdded} />
    </li>
  );
}

export function FoundList({ found }: { found: readonly FoundDevice[] }): JSX.Element {
  return (
    <ul class="list">
      {found.map((device) => (
        <Found key={device.url} {...device} />
      ))}
    </ul>
  );
}

/** The units to choose from, if the address was a gateway's, and otherwise the test that failed. */
export function WhyNotAdded({ outcome }: { outcome: NotAdded | undefined }): JSX.Element {
  if (!outcome?.units.length) return <Findings findings={outcome?.findings} />;
  const options = outcome.spec;
  return (
    <div class="column">
      <p class="notice info" role="status">
        This is a gateway or a zone controller. Add each of its units that you want to control.
      </p>
      <FoundList found={outcome.units.map((unit) => ({ ...unit, options }))} />
    </div>
  );
}
