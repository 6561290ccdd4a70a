import type { DeviceSnapshot } from "@hvac/hub";
import type { JSX } from "preact";

export default function RoomPanel({ device }: { device: DeviceSnapshot }): JSX.Element {
  return <h2>Room of {device.name}</h2>;
}
