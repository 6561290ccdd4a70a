// Each device as someone standing beside it sees it. The tables are the soak's own, so that no client code decides
// what is true. A member has:
//   values      what each setting may be; those in `sensors` are only changed by hand
//   read()      its true state, under the hub's names
//   change()    as its remote control or the weather would
//   onWrite()   each setting that reaches it from the hub

const range = (min, max) => Array.from({ length: max - min + 1 }, (_, at) => min + at);
const mapValues = (object, map) => Object.fromEntries(Object.entries(object).map(([name, row]) => [name, map(row)]));
const FLAG = [false, true];

/** A setting kept in `at`, whose raw value is its place in `values`. */
const listed = (at, values) => ({ at, values, toRaw: (value) => values.indexOf(value), fromRaw: (raw) => values[raw] });
const scaled = (at, values, { times = 1, plus = 0, bytes } = {}) => ({
  at,
  values,
  bytes,
  toRaw: (value) => value * times + plus,
  fromRaw: (raw) => (raw - plus) / times,
});

const GREE = {
  power: listed("Pow", FLAG),
  mode: listed("Mod", ["auto", "cool", "dry", "fan", "heat"]),
  temperature: scaled("SetTem", range(16, 30)),
  fanSpeed: listed("WdSpd", ["auto", "low", "mediumLow", "medium", "mediumHigh", "high"]),
  currentTemperature: scaled("TemSen", range(18, 28), { plus: 40 }),
};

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

const VMI = {
  fanSpeed: { at: "speed", command: "fanSpeed", values: ["low", "medium", "high"] },
  nightBoost: { at: "nightBoost", command: "toggleNightBoost", values: FLAG },
  preheat: { at: "preheatOn", command: "preheat", values: FLAG },
  summerLimit: { at: "summerLimitC", command: "summerLimit", values: range(22, 37) },
  humidity: { at: "roomHumidityPct", values: range(45, 55) },
};

const basics = (id, simulator, table, sensor) => ({
  id,
  simulator,
  values: mapValues(table, ({ values }) => values),
  sensors: [sensor],
  toggles: [],
});

/** A device that is not the hub's, and so must never get a command. */
export const stranger = (member) => ({ ...member, isStranger: true });

export function greeMember(id, simulator, subMac) {
  return {
    ...basics(id, simulator, GREE, "currentTemperature"),
    read() {
      const columns = subMac ? simulator.columnsOf(subMac) : simulator.columns;
      return mapValues(GREE, ({ at, fromRaw }) => fromRaw(columns[at]));
    },
    change: (name, value) => simulator.setColumns({ [GREE[name].at]: GREE[name].toRaw(value) }, subMac),
    onWrite: (listener) =>
      simulator.on("command", ({ mac, values }) => {
        if (mac !== (subMac ?? simulator.mac)) return;
        for (const [name, { at, fromRaw }] of Object.entries(GREE))
          if (at in values) listener(name, fromRaw(values[at]));
      }),
  };
}

export function geMember(id, simulator, model) {
  const table = GE[model];
  const toNumber = (data) => data.reduce((sum, byte) => sum * 256 + byte, 0);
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
        listener(name, row?.fromRaw(toNumber(data)));
      }),
  };
  // Pins the sensor, which would otherwise move faster than it is polled.
  member.change("currentTemperature", table.currentTemperature.values[0]);
  return member;
}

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
