import { GeSimulator, type GeModel } from "@hvac/ge-appliance/simulator";
import { GreeSimulator, type GreeSimulatorOptions } from "@hvac/gree/simulator";
import type { DeviceSpec, Transports } from "@hvac/hub";
import { SharedBroker } from "@hvac/mqtt/drivers";
import { MemoryRadio } from "@hvac/transports/memory";
import { listenTcp } from "@hvac/transports/tcp";
import { VmiSimulator } from "@hvac/vmi/simulator";
import { scheduledC } from "./routine.js";
import { GREE_MODES, SENSOR_TOPICS, startSensors } from "./sensors.js";

export interface SimulatedHouse {
  /** The devices that the hub starts with, by id. */
  readonly devices: Readonly<Record<string, DeviceSpec>>;
  /** The URL of every simulator, whether or not the hub has it. */
  readonly urls: readonly string[];
  readonly transports: Transports;
  /** What the hub needs to read the sensors. */
  readonly broker: SharedBroker;
  close(): Promise<void>;
}

interface Simulated {
  readonly url: string;
  close(): Promise<void>;
}

/** A mild day, on which one room may want cooling and another heating. */
const OUTDOOR_C = 18;
const GREE_SENSOR_OFFSET = 40;
const VERSATI_HEAT_AND_HOT_WATER = 4;
/** Few enough for the hub to raise an alert. */
const FILTER_DAYS_LEFT = 9;

function startGree(
  name: string,
  roomC: number,
  { columns, quirks }: GreeSimulatorOptions = {},
): Promise<GreeSimulator> {
  return GreeSimulator.start({
    name,
    quirks,
    columns: { TemSen: roomC + GREE_SENSOR_OFFSET, OutEnvTem: OUTDOOR_C + GREE_SENSOR_OFFSET, ...columns },
    faults: { delayMs: 12, scanDelayMs: 60 },
  });
}

function startVersati(): Promise<GreeSimulator> {
  const waterC = scheduledC("heat-pump", Date.now());
  // A sensor's column holds its whole degrees plus 100.
  const sensors = { AllOutWatTemHi: 100 + waterC - 1, AllInWatTemHi: 100 + waterC - 6 };
  const columns = { Pow: 1, Mod: VERSATI_HEAT_AND_HOT_WATER, HeWatOutTemSet: waterC, ...sensors };
  return GreeSimulator.start({ kind: "versati", name: "Heat pump", columns, faults: { delayMs: 12, scanDelayMs: 60 } });
}

async function startGe(protocol: "gea2" | "gea3", model: GeModel): Promise<Simulated> {
  const { stream, port } = await listenTcp({ host: "127.0.0.1", port: 0 });
  const simulator = await GeSimulator.start({ protocol, model, stream });
  // Loopback is far quicker than the network that a serial server is assumed to be on.
  const url = `${protocol}+tcp://127.0.0.1:${port}?latencyMs=10&address=${simulator.address}`;
  return { url, close: () => simulator.close().then(() => stream.close()) };
}

/** Simulated devices that speak their wire protocols on loopback, or over a radio inside the process. */
export async function startHouse(): Promise<SimulatedHouse> {
  const [livingRoomC, studyC] = [scheduledC("living-room", Date.now()), scheduledC("study", Date.now())];
  const wired = await Promise.all([
    startGree("Living room", livingRoomC + 2, {
      columns: { Pow: 1, Mod: GREE_MODES.cool, SetTem: livingRoomC },
      quirks: { gcmBindOnly: true, reportsCompressor: true },
    }),
    startGe("gea3", "windowAirConditioner"),
    startGree("Study", studyC - 1, {
      columns: { Pow: 1, Mod: GREE_MODES.heat, SetTem: studyC },
      quirks: { reportsCompressor: true },
    }),
    startGe("gea2", "waterHeater"),
    startGe("gea3", "dehumidifier"),
    startGree("Guest room", 22),
    startVersati(),
  ]);
  const [livingRoom, bedroom, study, waterHeater, cellar, , heatPump] = wired;
  const state = { outdoorC: OUTDOOR_C, outdoorHumidityPct: 62, roomC: 22, season: "mid" } as const;
  const purevent = new VmiSimulator({ model: "purevent", state: { ...state, filterDays: FILTER_DAYS_LEFT } });
  const radios = [purevent, new VmiSimulator({ model: "urban", state })];
  const urlOf = ({ address }: VmiSimulator): string => `vmi://${address}`;
  const broker = new SharedBroker();
  const stopSensors = startSensors(broker, study);
  const sensorUrl = (topic: string): string => `sensor://${topic}`;
  return {
    broker,
    transports: { bluetooth: new MemoryRadio(radios) },
    urls: [...wired.map(({ url }) => url), ...radios.map(urlOf), ...Object.values(SENSOR_TOPICS).map(sensorUrl)],
    devices: {
      "living-room": { url: livingRoom.url, name: "Living room", room: "Downstairs", window: "window" },
      bedroom: { url: bedroom.url, name: "Bedroom", room: "Upstairs" },
      study: { url: study.url, name: "Study", room: "Upstairs", roomSensor: "study-sensor" },
      ventilation: { url: urlOf(purevent), name: "Ventilation", room: "Upstairs" },
      "water-heater": { url: waterHeater.url, name: "Water heater", room: "Basement" },
      cellar: { url: cellar.url, name: "Cellar", room: "Basement" },
      "heat-pump": { url: heatPump.url, name: "Heat pump", room: "Basement" },
      "study-sensor": { url: sensorUrl(SENSOR_TOPICS.study), name: "Study sensor", room: "Upstairs" },
      bathroom: { url: sensorUrl(SENSOR_TOPICS.bathroom), name: "Bathroom", room: "Upstairs" },
      window: { url: sensorUrl(SENSOR_TOPICS.window), name: "Living room window", room: "Downstairs" },
    },
    async close() {
      stopSensors();
      await Promise.all(wired.map((simulator) => simulator.close()));
    },
  };
}

/** Whether `device` is the one at a simulator's URL. The hub gives URLs without their options. */
export const isAt = (device: { readonly url: string }, url: string): boolean => device.url === url.split("?")[0];
