/** Reads a GE value that is one big-endian number. */
const erd = (simulator, id) => simulator.erds.get(id).reduce((sum, byte) => sum * 256 + byte, 0);

const ON_OFF = [true, false];

/** Home Assistant's one control for power and mode. */
function hvacMode({ power, mode }) {
  if (power === false) return { leaf: "ha/hvac_mode", payload: "off", changes: { power } };
  return mode && { leaf: "ha/hvac_mode", payload: mode.replace("fan", "fan_only"), changes: { power: true, mode } };
}

/** It polls seldom, since simulating a bus byte by byte is slow. */
const ge = (protocol, model) => async (home, random, id) => {
  const simulator = await home.ge(`/dev/tty${id}`, { protocol, model, random });
  return { simulator, url: `${protocol}:///dev/tty${id}?pollingIntervalMs=15000` };
};

/**
 * One simulator of each kind, with properties that do not affect each other. `read` takes their values from the
 * simulator itself, so that a hub that believes something wrong cannot pass.
 */
export const VENDORS = {
  GREE: {
    async start(home, random) {
      const simulator = await home.gree({ random });
      return { simulator, url: simulator.url };
    },
    lossFault: "loss",
    values: { power: ON_OFF, mode: ["cool", "heat"], temperature: [18, 21, 26], fanSpeed: ["low", "medium", "high"] },
    off: { power: false },
    homeAssistant: hvacMode,
    read: ({ columns }) => ({
      power: columns.Pow === 1,
      mode: { 0: "auto", 1: "cool", 4: "heat" }[columns.Mod],
      temperature: columns.SetTem,
      fanSpeed: { 0: "auto", 1: "low", 3: "medium", 5: "high" }[columns.WdSpd],
    }),
  },
  GEA2: {
    start: ge("gea2", "windowAirConditioner"),
    lossFault: "loss",
    values: { power: ON_OFF, mode: ["cool", "fan"], temperature: [66, 70, 78], fanSpeed: ["low", "medium", "high"] },
    off: { power: false },
    homeAssistant: hvacMode,
    read: (simulator) => ({
      power: erd(simulator, 0x7a0f) === 1,
      mode: ["cool", "fan"][erd(simulator, 0x7a01)],
      temperature: erd(simulator, 0x7003),
      fanSpeed: { 1: "auto", 2: "low", 4: "medium", 8: "high" }[erd(simulator, 0x7a00)],
    }),
  },
  GEA3: {
    start: ge("gea3", "zoneline"),
    lossFault: "loss",
    values: { power: ON_OFF, mode: ["cool", "heat"], heatingTemperature: [62, 66, 70], coolingTemperature: [74, 78] },
    off: { power: false },
    homeAssistant: hvacMode,
    read: (simulator) => ({
      power: erd(simulator, 0x7700) === 1,
      mode: { 1: "heat", 3: "cool" }[erd(simulator, 0x7702)],
      heatingTemperature: erd(simulator, 0x7706) / 10,
      coolingTemperature: erd(simulator, 0x7709) / 10,
    }),
  },
  VMI: {
    start(home, random) {
      const simulator = home.vmi({ random });
      return { simulator, url: `vmi://${simulator.address}` };
    },
    lossFault: "lostReplies",
    values: { fanSpeed: ["low", "medium", "high"], preheat: ON_OFF, nightBoost: ON_OFF, summerLimit: [24, 28, 32] },
    // The fan has no off, but its heater does.
    off: { preheat: false },
    homeAssistant: ({ fanSpeed }) =>
      fanSpeed && {
        leaf: "ha/fan_step",
        payload: { low: "1", medium: "2", high: "3" }[fanSpeed],
        changes: { fanSpeed },
      },
    read: ({ state }) => ({
      fanSpeed: state.speed,
      preheat: state.preheatOn,
      nightBoost: state.nightBoost,
      summerLimit: state.summerLimitC,
    }),
  },
};
