import { COMMON_ROWS, ELECTRICITY_ROWS, ENERGY } from "./common.js";
import { CONFIG, FAN_SPEED, MEASURED, MODE, POWER, PROBE, SETPOINT, type Row, type Table } from "./row.js";

type Source = Omit<Row, "name">;

const ROOM = { ...MEASURED, label: "Room temperature" };
const OUTDOOR = { name: "outdoorTemperature", role: "outdoorTemperature", unit: "°F" } as const;
const HUMIDITY = { name: "humidity", role: "humidity", unit: "%" } as const;
const COMPRESSOR: Row = { name: "compressor", erd: 0x7261, role: "running" };
const INDOOR_COIL: Row = { name: "indoorCoilTemperature", erd: 0x7101, ...PROBE };
const SHARED_ROWS: readonly Row[] = [...ELECTRICITY_ROWS, { ...ENERGY, erd: 0x7a12 }, ...COMMON_ROWS];
const ROOM_FAN: Row = {
  ...FAN_SPEED,
  erd: 0x7a00,
  write: true,
  offer: { erd: 0x7b0b, otherwise: ["auto", "low", "medium", "high"] },
};

/** `temperature` is the heating setpoint in heat mode, and the cooling one in every other. */
const setpoints = (heating: Source, cooling: Source): Row[] => [
  { ...SETPOINT, ...heating, inModes: ["heat"] },
  { ...SETPOINT, ...cooling, notInModes: ["heat"] },
  { name: "heatingTemperature", label: "Heating setpoint", unit: "°F", ...heating, alongside: cooling.erd },
  { name: "coolingTemperature", label: "Cooling setpoint", unit: "°F", ...cooling, alongside: heating.erd },
];

const fanSpeeds = (heat: Source, fan: Source, cool: Source): Row[] => [
  { ...FAN_SPEED, ...heat, inModes: ["heat"] },
  { ...FAN_SPEED, ...fan, inModes: ["fan"] },
  { ...FAN_SPEED, ...cool, notInModes: ["heat", "fan"] },
];

const alerts = (erd: number): Row[] => [
  { name: "bucketFull", erd, field: "bucketFull", role: "problem" },
  { name: "cleanFilter", erd, field: "filter", role: "problem" },
  { name: "pumpFault", erd, field: "pumpError", role: "problem" },
];

const wholeDegrees = (erd: number, max: number): Source => ({
  erd,
  write: true,
  followsDisplayUnit: true,
  range: { erd: 0x7b06, otherwise: [60, max] },
});

/** Window, split, portable and through-wall units, and the central controller. */
export const ROOM_AIR_CONDITIONER: Table = {
  kind: "airConditioner",
  markers: [0x7a01],
  rows: [
    { ...POWER, erd: 0x7a0f, write: true },
    {
      ...MODE,
      erd: 0x7a01,
      write: true,
      options: ["auto", "cool", "heat", "dry", "fan", "energySaver", "turboCool", "silent"],
      // Real cooling units leave the flags for cool and fan clear.
      offer: { erd: 0x7b00, flagNames: { fan: "fanOnly" }, otherwise: ["cool", "fan"], implied: ["cool", "fan"] },
    },
    ...setpoints(
      { ...wholeDegrees(0x7002, 86), when: { erd: 0x7b00, field: "heat", isNot: [false] } },
      wholeDegrees(0x7003, 86),
    ),
    // A unit without 0x7002 heats to its only setpoint.
    { ...SETPOINT, ...wholeDegrees(0x7003, 86) },
    { ...ROOM, erd: 0x7a02 },
    { ...ROOM, erd: 0x7100 },
    { ...ROOM, erd: 0x79c2 },
    ROOM_FAN,
    COMPRESSOR,
    {
      name: "swingVertical",
      label: "Vertical swing",
      role: "swingVertical",
      erd: 0x7b07,
      write: true,
      when: { erd: 0x7b09, field: "vertical", isNot: [false] },
    },
    {
      name: "swingHorizontal",
      label: "Horizontal swing",
      role: "swingHorizontal",
      erd: 0x7b08,
      write: true,
      when: { erd: 0x7b09, field: "horizontal", isNot: [false] },
    },
    { name: "sleep", erd: 0x7b0f, write: 0x7b0e },
    { name: "sleep", erd: 0x7b05, write: true },
    { name: "eco", erd: 0x7b0c, write: true },
    { name: "intensity", erd: 0x7963, write: 0x795e, offer: { erd: 0x795f } },
    { name: "vacationHeating", erd: 0x7975, write: 0x7976, help: "Keeps the room at 10 °C. It may change the mode." },
    { name: "fanMode", erd: 0x79bd, write: 0x79be },
    {
      name: "filterLight",
      erd: 0x7a04,
      write: true,
      role: "problem",
      help: "Switch it off after cleaning the filter.",
    },
    { name: "compressorFault", erd: 0x7a10, role: "problem" },
    ...alerts(0x7835),
    INDOOR_COIL,
    ...SHARED_ROWS,
  ],
};

const ZONELINE_SENSORS: readonly Row[] = [
  { ...ROOM, erd: 0x7104 },
  { ...ROOM, erd: 0x7100 },
  { ...ROOM, erd: 0x7114 },
  { ...OUTDOOR, erd: 0x7107 },
  { ...OUTDOOR, erd: 0x7102 },
  { ...OUTDOOR, erd: 0x7115 },
  { ...HUMIDITY, erd: 0x710b },
  { name: "activity", erd: 0x7263 },
  COMPRESSOR,
  { ...COMPRESSOR, erd: 0x7010, field: "compressor" },
  { name: "electricHeater", erd: 0x7270, role: "running" },
  INDOOR_COIL,
  { name: "outdoorCoilTemperature", erd: 0x7103, ...PROBE },
];

const requested = (erd: number): Source => ({
  erd,
  write: erd + 1,
  range: { erd: erd + 2, otherwise: [60, 85], stepErd: 0x7705 },
});
const offeredSpeeds = (erd: number): Source => ({ erd, write: erd + 1, offer: { erd: erd + 2 } });

/** Current Zonelines. Thermostats and central units probably use the same ERDs. */
export const ZONELINE: Table = {
  kind: "airConditioner",
  markers: [0x7700],
  rows: [
    { ...POWER, erd: 0x7700, write: 0x7701 },
    { ...MODE, erd: 0x7702, write: 0x7703, options: ["auto", "cool", "heat", "fan"], offer: { erd: 0x7704 } },
    ...setpoints(requested(0x7706), requested(0x7709)),
    ...fanSpeeds(offeredSpeeds(0x7718), offeredSpeeds(0x771b), offeredSpeeds(0x771e)),
    ...ZONELINE_SENSORS,
    { name: "fanWhenCooling", erd: 0x7450, write: 0x7451, offer: { erd: 0x7450 }, ...CONFIG },
    { name: "fanWhenHeating", erd: 0x7452, write: 0x7453, offer: { erd: 0x7452 }, ...CONFIG },
    { name: "energySaving", erd: 0x7054, write: 0x7052, ...CONFIG },
    {
      name: "externalThermostat",
      erd: 0x745a,
      write: 0x745b,
      help: "Hands control to a 24 V wall thermostat.",
      ...CONFIG,
    },
    ...SHARED_ROWS,
  ],
};

const OLD_SPEEDS = { write: true, options: ["auto", "low", "high"] } as const;

export const OLD_ZONELINE: Table = {
  kind: "airConditioner",
  markers: [0x7000],
  rows: [
    { ...POWER, erd: 0x7001, write: true },
    // The other values are service modes, or say that a wall thermostat is in charge.
    { ...MODE, erd: 0x7000, write: true, options: ["cool", "heat", "fan", "stop"] },
    ...setpoints(wholeDegrees(0x7002, 85), wholeDegrees(0x7003, 85)),
    { ...SETPOINT, ...wholeDegrees(0x7003, 85) },
    ...fanSpeeds(
      { erd: 0x700b, ...OLD_SPEEDS },
      { erd: 0x700a, write: true, options: ["low", "high"] },
      { erd: 0x7009, ...OLD_SPEEDS },
    ),
    ...ZONELINE_SENSORS,
    ...SHARED_ROWS,
  ],
};

export const DEHUMIDIFIER: Table = {
  kind: "dehumidifier",
  markers: [0x7b02, 0x7832],
  rows: [
    { ...POWER, erd: 0x7a0f, write: true },
    {
      name: "targetHumidity",
      role: "targetHumidity",
      unit: "%",
      erd: 0x7b02,
      write: true,
      range: { erd: 0x7b03, min: "minPercent", max: "maxPercent", otherwise: [35, 80], step: 5 },
      switchesOff: "continuous",
    },
    { ...HUMIDITY, erd: 0x7b01, field: "humidityPercent", when: { erd: 0x7b01, isNot: [false] } },
    ROOM_FAN,
    { name: "continuous", erd: 0x7834, write: 0x7833, help: "Dries whatever the humidity. Setting a target ends it." },
    { name: "pump", erd: 0x7831, write: 0x7830 },
    COMPRESSOR,
    ...alerts(0x7832),
    ...SHARED_ROWS,
  ],
};
