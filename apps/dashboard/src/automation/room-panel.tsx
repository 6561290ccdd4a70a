import type { DeviceSnapshot, Property, Role } from "@hvac/hub";
import { TriangleAlert } from "lucide-preact";
import type { JSX } from "preact";
import { hasControls, withRole } from "../capabilities.js";
import { circuitsOf } from "../circuits.js";
import { formatNumber, formatValue, toShown } from "../format.js";
import { devicePath } from "../hub/api.js";
import { automationOf } from "../hub/automation.js";
import { temperatureUnit } from "../preferences.js";
import { Panel, Problem } from "../ui/parts.js";
import { DraftInput } from "./changes/changes-fields.js";
import { readValue, type Typed } from "./changes/values.js";
import { allDevices, asOption, measuresRoom, nameOf } from "./devices.js";
import { EditForm } from "./editing/edit-form.js";
import { Confirm, SelectField, TextField, type Option } from "./editing/fields.js";
import { useEdit, useSaved, type SettingProps, type Versioned } from "./editing/use-edit.js";

interface RoomSettings {
  readonly room?: string;
  readonly roomSensor?: string;
  readonly window?: string;
  readonly sensorStaleAfter?: string;
  readonly ceiling?: Typed;
}

const SAFE_WATER_F = 120;
const CEILING: Property = {
  name: "ceiling",
  label: "Hottest water",
  type: "number",
  writable: true,
  unit: "°F",
  min: SAFE_WATER_F,
  max: 140,
  step: 1,
};

const water = (fahrenheit: number): string =>
  `${formatNumber(Math.round(toShown(CEILING, fahrenheit)))} ${temperatureUnit.value}`;

/** The other devices that can tell this about a room. A sensor that has yet to report might, so it is offered too. */
function sourcesOf(role: Role, device: DeviceSnapshot): Option[] {
  const fits = (other: DeviceSnapshot): boolean =>
    withRole(other, role) ? measuresRoom(other) : other.kind === "sensor" && other.properties.length === 0;
  return allDevices()
    .filter((other) => other.id !== device.id && fits(other))
    .sort((a, b) => Number(b.kind === "sensor") - Number(a.kind === "sensor"))
    .map(asOption);
}

function Ceiling(props: {
  setpoint: Property;
  isMirror: boolean;
  value: Typed | undefined;
  onChange: (value: Typed | undefined) => void;
}): JSX.Element {
  const { setpoint, isMirror, value, onChange } = props;
  const warning =
    `Water at ${water(140)} scalds in under 5 seconds, and at ${water(130)} in 30. Children and older people are most ` +
    `at risk. Go above ${water(SAFE_WATER_F)} only if a mixing valve cools the water before it reaches the taps.`;
  if (value === undefined)
    return (
      <>
        <p class="quiet">Schedules and rules heat the water to {water(SAFE_WATER_F)} at most.</p>
        <div class="actions">
          <Confirm
            label="Allow hotter water"
            question="Hot water can scald"
            answer="I have a mixing valve"
            onConfirm={() => onChange(`${SAFE_WATER_F} °F`)}
          >
            {warning}
          </Confirm>
        </div>
      </>
    );
  const maxF = setpoint.max === undefined ? undefined : readValue(CEILING, `${setpoint.max} ${setpoint.unit ?? ""}`);
  const property = { ...CEILING, max: Math.round(Number(maxF ?? CEILING.max)) };
  const change = (next: Typed): void => onChange(typeof next === "number" ? `${next} °F` : next);
  return (
    <>
      <div class="row">
        <span class="label">Hottest water for schedules and rules</span>
        <DraftInput property={property} value={readValue(CEILING, value) ?? SAFE_WATER_F} onChange={change} />
      </div>
      {isMirror && <p class="note">The limit at the hub that this heater is connected to holds too. Raise both.</p>}
      <p class="notice warn">
        <TriangleAlert />
        <span>{warning}</span>
      </p>
      <div class="actions">
        <button type="button" class="button" onClick={() => onChange(undefined)}>
          Back to {water(SAFE_WATER_F)}
        </button>
      </div>
    </>
  );
}

function describeRoom({ room, roomSensor, window, ceiling }: RoomSettings): string[] {
  return [
    room && `Room: ${room}`,
    roomSensor && `Room sensor: ${nameOf(roomSensor)}`,
    window && `Window contact: ${nameOf(window)}`,
    ceiling !== undefined && `Hottest water: ${formatValue(CEILING, readValue(CEILING, ceiling))}`,
  ].filter((line) => typeof line === "string");
}

function RoomForm({ device, ...setting }: SettingProps<RoomSettings> & { device: DeviceSnapshot }): JSX.Element {
  const edit = useEdit<RoomSettings>({ ...setting, empty: {} });
  const settings = edit.value;
  const change = (part: RoomSettings): void => edit.change({ ...settings, ...part });
  const [kind, setpoint] = [device.capabilities?.class, withRole(device, "setpoint")];
  const [sensors, contacts] = [sourcesOf("currentTemperature", device), sourcesOf("door", device)];
  const rooms = new Set(allDevices().flatMap(({ id }) => automationOf(id).peek()?.room ?? []));
  const tank = circuitsOf(device).find(({ name }) => name === "tank");
  const waterSetpoint = kind === "waterHeater" ? setpoint : tank?.setpoint;
  const canPause = (kind === "thermostat" || kind === "dehumidifier") && withRole(device, "power")?.writable;
  return (
    <EditForm edit={edit} noun="room" savedLines={describeRoom(setting.saved.value ?? {})}>
      <TextField
        label="Room name"
        suggestions={[...rooms]}
        value={settings.room}
        onChange={(room) => change({ room })}
      />
      {((kind === "thermostat" && setpoint?.writable) || settings.roomSensor) && (
        <SelectField
          label="Room sensor"
          help={
            sensors.length > 0
              ? "The hub adjusts the unit until this sensor shows the temperature that you ask for."
              : "Add a temperature sensor, and the hub can hold the room at the temperature that you ask for."
          }
          options={[["", "None: the unit's own"], ...sensors]}
          value={settings.roomSensor}
          onChange={(id) => change(id ? { roomSensor: id } : { roomSensor: undefined, sensorStaleAfter: undefined })}
        />
      )}
      {(canPause || settings.window) && (
        <SelectField
          label="Window contact"
          help={`${contacts.length > 0 ? "The" : "Add a contact, and the"} unit pauses once the window has been open for a minute.`}
          options={[["", "None"], ...contacts]}
          value={settings.window}
          onChange={(id) => change({ window: id || undefined })}
        />
      )}
      {waterSetpoint && hasControls(device) && (
        <Ceiling
          isMirror={device.kind === "hub"}
          setpoint={waterSetpoint}
          value={settings.ceiling}
          onChange={(ceiling) => change({ ceiling })}
        />
      )}
    </EditForm>
  );
}

export default function RoomPanel({ device }: { device: DeviceSnapshot }): JSX.Element {
  const path = `${devicePath(device.id)}/settings`;
  const { data, error, reload } = useSaved<Versioned<RoomSettings>>(path);
  return (
    <Panel title="Room">
      <Problem>{error}</Problem>
      {data && <RoomForm device={device} path={path} saved={data} reload={reload} />}
    </Panel>
  );
}
