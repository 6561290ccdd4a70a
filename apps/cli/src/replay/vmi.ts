import { fromHex, InputError, quote, toError, type State } from "@hvac/core";
import type { Report } from "@hvac/server/report";
import { decodeFrame, encodeReply, SPEEDS, type Reply, type StateFields } from "@hvac/vmi-codec";
import { VmiSimulator, type VmiSimulatorOptions } from "@hvac/vmi/simulator";

export interface VmiReplay {
  readonly vendor: "vmi";
  readonly options: VmiSimulatorOptions;
  readonly gaps: readonly string[];
}

const MODELS = ["purevent", "urban", "pro", "cube"] as const;
const SEASONS = ["summer", "winter", "mid"] as const;
const REMOTE_CONTROL = { slot: 0, id: "0000A001", room: 0, kind: 3 };
/** What a unit sends in place of a reading that it lacks. */
const NO_READING = { temperatureC: -128, humidityPct: 255 };
/** A wireless sensor's readings are named after its room. */
const SENSOR_READING = /^(?!current|outdoor|supply|preheat).+(Temperature|Humidity|Co2)$/;

function decodeReply(name: string, hex: string): Reply {
  const frame = decodeFrame(fromHex(hex), "fromDevice");
  if (frame.ok && frame.name === name) return frame as Reply;
  const fault = frame.ok ? `holds another kind, ${frame.name}` : `cannot be read (${frame.error})`;
  throw new InputError(`The report is damaged: the frame ${quote(name)} ${fault}. Make a new one.`);
}

/** The fields of a STATE frame that show in the state. With a volume of 1000 m³, any airflow comes out exactly. */
function stateFields({ state, info }: Report["device"], standIn: StateFields): StateFields {
  const number = (name: string): number => Number(state[name] ?? 0);
  return {
    ...standIn,
    model: MODELS.find((model) => model === info.model?.toLowerCase()) ?? null,
    firmware: info.firmware ?? standIn.firmware,
    speed: SPEEDS.find((speed) => speed === state.fanSpeed) ?? null,
    season: SEASONS.find((season) => season === state.season) ?? null,
    selfTestOk: state.selfTestFailed !== true,
    boost: state.boost === true,
    nightBoost: state.nightBoost === true,
    preheatOn: state.preheat === true,
    bypassOpen: state.bypassOpen === true,
    fixedFlow: state.fixedAirflow === true,
    scheduleEnabled: state.scheduleEnabled === true,
    preheatTargetC: number("preheatTemperature"),
    summerLimitC: number("summerLimit"),
    holidayDays: number("holidayDays"),
    operatingDays: number("operatingDays"),
    filterDays: number("filterDaysLeft"),
    volumeM3: 1000,
    airChangesPerHourMilli: number("airflow"),
    airflowM3h: number("airflow"),
  };
}

function readingReplies(state: State): Reply[] {
  const air = (temperature: string, humidity: string): typeof NO_READING => ({
    temperatureC: Number(state[temperature] ?? NO_READING.temperatureC),
    humidityPct: Number(state[humidity] ?? NO_READING.humidityPct),
  });
  const probes = [
    { slot: 0, location: 0, ...air("supplyTemperature", "supplyHumidity") },
    { slot: 1, location: 1, ...air("outdoorTemperature", "outdoorHumidity") },
  ];
  return [
    { name: "PROBES", fields: { probes } },
    { name: "SENSORS", fields: { sensors: [{ ...REMOTE_CONTROL, ...air("currentTemperature", "humidity") }] } },
  ];
}

/** Release 0.1.0 wrote no frames, so they are made again from the state that it showed. */
function rebuiltReplies({ device }: Report, gaps: string[]): Reply[] {
  if (typeof device.state.boost !== "boolean")
    throw new InputError("The report holds no values of the unit. Make a new one while it is online.");
  gaps.push("The report holds no frames, so they are rebuilt from its state. The ventilated volume is made up.");
  const lost = Object.keys(device.state).filter((name) => SENSOR_READING.test(name));
  if (lost.length > 0) gaps.push(`These wireless sensors' readings are not served: ${lost.join(", ")}.`);
  const state: Reply = { name: "STATE", fields: stateFields(device, new VmiSimulator().state) };
  const replies = [state, ...readingReplies(device.state)];
  try {
    for (const reply of replies) encodeReply(reply);
  } catch (thrown) {
    throw new InputError(`The report is damaged: its state does not fit in a frame. ${toError(thrown).message}`);
  }
  return replies;
}

export function vmiReplay(report: Report): VmiReplay {
  const gaps = report.framesProblem ? [`Frames may be old or missing. ${report.framesProblem}`] : [];
  const decoded = Object.entries(report.frames ?? {}).map(([name, hex]) => decodeReply(name, hex));
  const recorded = decoded.length > 0 ? decoded : rebuiltReplies(report, gaps);
  const has = (name: Reply["name"]): boolean => recorded.some((reply) => reply.name === name);
  const state = recorded.find((reply) => reply.name === "STATE");
  if (!state) gaps.push("The report holds no settings, so they are made up.");
  if (!has("PROBES")) gaps.push("The report holds no outdoor or supply air readings.");
  if (!has("SENSORS")) gaps.push("The report holds no room readings.");
  if (!has("SCHEDULE") && !has("WEEK_PROGRAMME")) gaps.push("The report holds no schedule, so it is made up.");
  const model = state?.fields.model === "urban" || (has("WEEK_PROGRAMME") && !state) ? "urban" : "purevent";
  return { vendor: "vmi", options: { model, recorded }, gaps };
}
