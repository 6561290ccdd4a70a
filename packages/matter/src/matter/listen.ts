import type { ActionContext, Endpoint } from "@matter/main";
import { hasRemoteActor } from "@matter/main/protocol";
import { StatusResponse } from "@matter/main/types";
import type { Translation, Write } from "../mapping/types.js";
import { switches } from "./device-types.js";

export interface WriteHandler {
  translate(write: Write): Translation;
  send(write: Write): Promise<boolean>;
}

type Listener = (value: Write["value"], old: unknown, context: ActionContext | undefined) => void;
type Events = Partial<Record<string, Partial<Record<string, { on(listener: Listener): void }>>>>;

const WRITABLE = [
  ["thermostat", "systemMode"],
  ["thermostat", "occupiedHeatingSetpoint"],
  ["thermostat", "occupiedCoolingSetpoint"],
  ["fanControl", "fanMode"],
  ["fanControl", "percentSetting"],
] as const;

/** Matter lets apps write these, and matter.js would then move the real setpoint to fit. */
const LIMITS = ["minHeatSetpointLimit", "maxHeatSetpointLimit", "minCoolSetpointLimit", "maxCoolSetpointLimit"];

function throwIfRefused(translation: Translation): void {
  if (!("refusal" in translation)) return;
  if (translation.refusal === "unreachable") throw new StatusResponse.FailureError("The device is offline");
  throw new StatusResponse.ConstraintErrorError("The device cannot do that");
}

/** Hands an endpoint's writes and commands to `handler`. What the bridge itself shows causes no call. */
export function listen(endpoint: Endpoint, handler: WriteHandler): void {
  const events = endpoint.events as unknown as Events;
  const onRemote = (cluster: string, event: string, listener: (value: Write["value"]) => void): void =>
    events[cluster]?.[event]?.on((value, _old, context) => {
      if (hasRemoteActor(context)) listener(value);
    });
  for (const [cluster, attribute] of WRITABLE) {
    onRemote(cluster, `${attribute}$Changing`, (value) => throwIfRefused(handler.translate({ attribute, value })));
    // The write is answered at once. An app would give up on a slow device, and the change would still be made.
    onRemote(cluster, `${attribute}$Changed`, (value) => void handler.send({ attribute, value }));
  }
  for (const limit of LIMITS) {
    onRemote("thermostat", `${limit}$Changing`, () => throwIfRefused({ refusal: "unsupported" }));
  }
  switches.set(endpoint, async (value) => {
    const write = { attribute: "onOff", value } as const;
    throwIfRefused(handler.translate(write));
    if (!(await handler.send(write))) throw new StatusResponse.FailureError("The device did not take the change");
  });
}
