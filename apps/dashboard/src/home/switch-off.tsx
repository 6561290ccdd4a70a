import type { DeviceSnapshot } from "@hvac/hub";
import type { JSX } from "preact";
import { withRole } from "../capabilities.js";
import { api, devicePath } from "../hub/api.js";
import { connection } from "../hub/house.js";
import { useAction } from "../ui/hooks.js";
import { Problem, Spinner } from "../ui/parts.js";

/** For a device that gives no state but may still obey. A switch would not do, since its position is unknown. */
export function SwitchOffAnyway({ device }: { device: DeviceSnapshot }): JSX.Element | null {
  const { run, isBusy, error } = useAction();
  const power = withRole(device, "power");
  if (!power || !device.health.canSwitchOff) return null;
  const switchOff = (): Promise<unknown> => api("PATCH", `${devicePath(device.id)}/state`, { [power.name]: false });
  return (
    <>
      <button type="button" class="button" disabled={connection.value !== "live"} onClick={() => run(switchOff)}>
        {isBusy && <Spinner />}Switch off anyway
      </button>
      <Problem>{error}</Problem>
    </>
  );
}
