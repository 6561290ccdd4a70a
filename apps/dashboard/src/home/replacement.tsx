import type { DeviceSnapshot, Replacement } from "@hvac/hub";
import { TriangleAlert } from "lucide-preact";
import type { JSX } from "preact";
import { api, devicePath } from "../hub/api.js";
import { connection } from "../hub/house.js";
import { useAction } from "../ui/hooks.js";
import { Problem, Spinner } from "../ui/parts.js";

const OPTION_NAMES: Readonly<Record<string, string>> = { mac: "MAC address", serial: "serial number" };

export function ReplacementNotice({
  device: { id, name },
  replacement: { option, value },
}: {
  device: DeviceSnapshot;
  replacement: Replacement;
}): JSX.Element {
  const { run, isBusy, error } = useAction();
  // The request names the hardware, so that only the device that the viewer was shown can be accepted.
  const accept = (): Promise<unknown> => api("POST", `${devicePath(id)}/accept-replacement`, { value });
  return (
    <>
      <div class="notice warn">
        <TriangleAlert />
        <div class="stack">
          <p>
            <b>Another device answers in place of {name}.</b> The hub sends it no commands.
            {value !== null && ` Its ${OPTION_NAMES[option] ?? option} is ${value}.`}
          </p>
          <p>If you replaced the device, accept the new one. If not, check whether cables or addresses were swapped.</p>
          <button type="button" class="button" disabled={connection.value !== "live"} onClick={() => run(accept)}>
            {isBusy && <Spinner />}Accept as replacement
          </button>
        </div>
      </div>
      <Problem>{error}</Problem>
    </>
  );
}
