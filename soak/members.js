// Each device as someone standing beside it sees it. The tables are the soak's own, so that no client code decides
// what is true.

/** @import { GeSimulator } from "../packages/ge-appliance/dist/simulator/index.js" */
/** @import { GreeSimulator } from "../packages/gree/dist/simulator/index.js" */
/** @import { Value } from "../packages/hub/dist/index.js" */
/** @import { VmiSimulator } from "../packages/vmi/dist/simulator/index.js" */

/** @typedef {GreeSimulator | GeSimulator | VmiSimulator} Simulator */
/** @typedef {"waterHeater" | "windowAirConditioner"} GeModel */

/**
 * @typedef {object} Member A device of the house.
 * @property {string} id
 * @property {Simulator} [simulator]
 * @property {Record<string, Value[]>} values What each property may be.
 * @property {string[]} sensors The properties that only change at the device.
 * @property {string[]} toggles The properties that the protocol can only flip, not set.
 * @property {boolean} [isStranger]
 * @property {boolean} [isMirror] Another hub carries out its commands.
 * @property {number} [wireMs] How long a write may be on its way to it, if that is longer than usual.
 * @property {() => Record<string, Value>} read Its true state, under the hub's names.
 * @property {(name: string, value: Value) => void} change As its remote control or the weather would.
 * @property {(listener: (name: string, value: Value) => void) => unknown} onWrite Reports what the hub writes to it.
 */

/**
 * @template Place
 * @typedef {object} Setting
 * @property {Place} at The GREE column or the ERD that holds it.
 * @property {Value[]} values
 * @property {number} [bytes]
 * @property {(value: Value) => number} toRaw
 * @property {(raw: number) => Value} fromRaw
 */

/** @type {(min: number, max: number) => number[]} */
const range = (min, max) => Array.from({ length: max - min + 1 }, (_, at) => min + at);
/** @type {<From, To>(object: Record<string, From>, map: (row: From) => To) => Record<string, To>} */
const mapValues = (object, map) => Object.fromEntries(Object.entries(object).map(([name, row]) => [name, map(row)]));
const FLAG = [false, true];

/**
 * A setting kept in `at`, whose raw value is its place in `values`.
 * @type {<Place>(at: Place, values: Value[]) => Setting<Place>}
 */
const listed = (at, values) => ({ at, values, toRaw: (value) => values.indexOf(value), fromRaw: (raw) => values[raw] });
/** @type {<Place>(at: Place, values: number[], scale?: { times?: number, plus?: number, bytes?: number }) => Setting<Place>} */
const scaled = (at, values, { times = 1, plus = 0, bytes } = {}) => ({
  at,
  values,
  bytes,
  toRaw: (value) => Number(value) * times + plus,
  fromRaw: (raw) => (raw - plus) / times,
});

/** @type {Record<string, Setting<string>>} */
const GREE = {
  power: listed("Pow", FLAG),
  mode: listed("Mod", ["auto", "cool", "dry", "fan", "heat"]),
  temperature: scaled("SetTem", range(16, 30)),
  fanSpeed: listed("WdSpd", ["auto", "low", "mediumLow", "medium", "mediumHigh", "high"]),
  currentTemperature: scaled("TemSen", range(18, 28), { plus: 40 }),
};

/** With a room sensor, the unit's own temperatures have other names. */
const REGULATED = {
  ...{ power: GREE.power, mode: GREE.mode, fanSpeed: GREE.fanSpeed },
  ...{ unitSetpoint: GREE.temperature, unitTemperature: GREE.currentTemperature },
};

/** @type {Record<string, Setting<string>>} */
const HEAT_PUMP = {
  power: listed("Pow", FLAG),
  mode: {
    ...listed("Mod", [null, "heat", "hotWater", "coolAndHotWater", "heatAndHotWater"]),
    values: ["heat", "hotWater", "heatAndHotWater"],
  },
  heatingSetpoint: scaled("HeWatOutTemSet", range(30, 45)),
  quiet: listed("Quiet", FLAG),
};

/** @type {Record<GeModel, Record<string, Setting<number>>>} */
const GE = {
  waterHeater: {
    mode: listed(0x4020, ["hybrid", "electric", "heatPump"]),
    temperature: scaled(0x4024, range(100, 140), { times: 10, bytes: 2 }),
    sabbath: listed(0x0009, FLAG),
    currentTemperature: scaled(0x4060, range(100, 130), { times: 10, bytes: 2 }),
  },
  windowAirConditioner: {
    power: listed(0x7a0f, FLAG),
    temperature: scaled(0x7003, range(64, 86), { bytes: 2 }),
    currentTemperature: scaled(0x7a02, range(65, 85)),
  },
};

/** @type {Record<string, { at: keyof VmiSimulator["state"], command?: string, values: Value[] }>} */
const VMI = {
  fanSpeed: { at: "speed", command: "fanSpeed", values: ["low", "medium", "high"] },
  nightBoost: { at: "nightBoost", command: "toggleNightBoost", values: FLAG },
  preheat: { at: "preheatOn", command: "preheat", values: FLAG },
  summerLimit: { at: "summerLimitC", command: "summerLimit", values: range(22, 37) },
  humidity: { at: "roomHumidityPct", values: range(45, 55) },
};

/**
 * @param {string} id
 * @param {Simulator} simulator
 * @param {Record<string, { values: Value[] }>} table
 * @param {string} sensor
 */
const basics = (id, simulator, table, sensor) => ({
  id,
  simulator,
  values: mapValues(table, ({ values }) => values),
  sensors: [sensor],
  toggles: [],
});

/**
 * A device that is not the hub's, and so must never get a command.
 * @type {(member: Member) => Member}
 */
export const stranger = (member) => ({ ...member, isStranger: true });

/**
 * Those of `members` that `ids` names, or all of them.
 * @template {Member} Kind
 * @param {Kind[]} members
 * @param {string[] | undefined} ids
 */
export const chosen = (members, ids) => members.filter(({ id }) => ids?.includes(id) ?? true);

/**
 * @param {string} id
 * @param {GreeSimulator} simulator
 * @param {string} [subMac]
 * @returns {Member}
 */
export function greeMember(id, simulator, subMac, table = GREE, sensor = "currentTemperature") {
  return {
    ...basics(id, simulator, table, sensor),
    read() {
      const columns = subMac ? simulator.columnsOf(subMac) : simulator.columns;
      return mapValues(table, ({ at, fromRaw }) => fromRaw(Number(columns[at])));
    },
    change: (name, value) => simulator.setColumns({ [table[name].at]: table[name].toRaw(value) }, subMac),
    onWrite: (listener) =>
      simulator.on("command", ({ mac, values }) => {
        if (mac !== (subMac ?? simulator.mac)) return;
        for (const [name, { at, fromRaw }] of Object.entries(table))
          if (at in values) listener(name, fromRaw(Number(values[at])));
      }),
  };
}

/** @type {(id: string, simulator: GreeSimulator) => Member} */
export const heatPumpMember = (id, simulator) => greeMember(id, simulator, undefined, HEAT_PUMP, "quiet");

/**
 * People leave it heating, so any write to its power or mode is the regulator's, and fails a check.
 * @type {(id: string, simulator: GreeSimulator) => Member}
 */
export const regulatedMember = (id, simulator) => ({
  ...greeMember(id, simulator, undefined, REGULATED, "unitTemperature"),
  values: { fanSpeed: REGULATED.fanSpeed.values, unitTemperature: REGULATED.unitTemperature.values },
});

/**
 * @param {string} id
 * @param {GeSimulator} simulator
 * @param {GeModel} model
 */
export function geMember(id, simulator, model) {
  const table = GE[model];
  /** @param {Uint8Array | undefined} data */
  const toNumber = (data) => data?.reduce((sum, byte) => sum * 256 + byte, 0) ?? NaN;
  /** @type {Member} */
  const member = {
    ...basics(id, simulator, table, "currentTemperature"),
    read() {
      const { erds } = simulator;
      return mapValues(table, ({ at, fromRaw }) => fromRaw(toNumber(erds.get(at))));
    },
    change(name, value) {
      const { at, toRaw, bytes = 1 } = table[name];
      simulator.setErd(at, Uint8Array.of(toRaw(value) >> 8, toRaw(value)).slice(-bytes));
    },
    onWrite: (listener) =>
      simulator.on("write", ({ erd, data }) => {
        const [name, row] = Object.entries(table).find(([, { at }]) => at === erd) ?? [`ERD ${erd.toString(16)}`];
        listener(name, row?.fromRaw(toNumber(data)) ?? null);
      }),
  };
  // Setting the sensor stops the simulator from moving it, which it would do faster than it is polled.
  member.change("currentTemperature", table.currentTemperature.values[0]);
  return member;
}

/**
 * @param {string} id
 * @param {VmiSimulator} simulator
 * @returns {Member}
 */
export function vmiMember(id, simulator) {
  return {
    ...basics(id, simulator, VMI, "humidity"),
    toggles: ["nightBoost"],
    read() {
      const { state } = simulator;
      return mapValues(VMI, ({ at }) => state[at]);
    },
    change: (name, value) => simulator.setState({ [VMI[name].at]: value }),
    onWrite: (listener) =>
      simulator.on("command", (sent) => {
        for (const [name, { at, command }] of Object.entries(VMI))
          if (command === sent.name) listener(name, simulator.state[at]);
      }),
  };
}
