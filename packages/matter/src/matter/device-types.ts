import type { Behavior, Endpoint, EndpointType, MutableEndpoint } from "@matter/main";
import { BridgedDeviceBasicInformationServer } from "@matter/main/behaviors/bridged-device-basic-information";
import { FanControlServer } from "@matter/main/behaviors/fan-control";
import { OnOffServer } from "@matter/main/behaviors/on-off";
import { ThermostatServer } from "@matter/main/behaviors/thermostat";
import { ContactSensorDevice } from "@matter/main/devices/contact-sensor";
import { FanDevice } from "@matter/main/devices/fan";
import { HumiditySensorDevice } from "@matter/main/devices/humidity-sensor";
import { OnOffPlugInUnitDevice } from "@matter/main/devices/on-off-plug-in-unit";
import { RoomAirConditionerDevice } from "@matter/main/devices/room-air-conditioner";
import { TemperatureSensorDevice } from "@matter/main/devices/temperature-sensor";
import { ThermostatDevice } from "@matter/main/devices/thermostat";
import type { Part, PartType } from "../mapping/types.js";

/** What each endpoint does for the commands on and off. It rejects if the device does not follow. */
export const switches = new WeakMap<Endpoint, (isOn: boolean) => Promise<void>>();

// None of these calls `super`: the attribute changes only when the device reports it.
class SwitchServer extends OnOffServer {
  override on(): Promise<void> | undefined {
    return switches.get(this.endpoint)?.(true);
  }

  override off(): Promise<void> | undefined {
    return switches.get(this.endpoint)?.(false);
  }
}

const SWITCHES: Partial<Record<PartType, Behavior.Type>> = {
  fan: SwitchServer,
  airConditioner: SwitchServer.with("DeadFrontBehavior"),
  plug: SwitchServer.with("Lighting"),
};

// Never with AutoMode: it forces two setpoints apart, and drags one when the other is written.
const THERMOSTATS = {
  heating: ThermostatServer.with("Heating"),
  cooling: ThermostatServer.with("Cooling"),
  both: ThermostatServer.with("Heating", "Cooling"),
};
const AutoFanServer = FanControlServer.with("Auto");

const DEVICES: Record<PartType, unknown> = {
  airConditioner: RoomAirConditionerDevice,
  thermostat: ThermostatDevice,
  fan: FanDevice,
  plug: OnOffPlugInUnitDevice,
  temperatureSensor: TemperatureSensorDevice,
  humiditySensor: HumiditySensorDevice,
  contactSensor: ContactSensorDevice,
};

export function endpointTypeOf({ type, features }: Part): EndpointType {
  const behaviors: Behavior.Type[] = [BridgedDeviceBasicInformationServer];
  const [heats, cools] = [features.includes("heating"), features.includes("cooling")];
  if (heats || cools) behaviors.push(THERMOSTATS[heats && cools ? "both" : heats ? "heating" : "cooling"]);
  if (features.includes("fan")) behaviors.push(features.includes("fanAuto") ? AutoFanServer : FanControlServer);
  const onOff = SWITCHES[type];
  if (onOff && (type === "plug" || features.includes("onOff"))) behaviors.push(onOff);
  return (DEVICES[type] as MutableEndpoint).with(...behaviors);
}
