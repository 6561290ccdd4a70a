/** Appliance types that share a block of ERDs. */
export type ApplianceFamily =
  "waterHeater" | "laundry" | "refrigeration" | "dishwasher" | "cooking" | "air" | "waterTreatment" | "smallAppliance";

/** What a value of ERD 0x0008 stands for. */
export interface ApplianceType {
  readonly code: number;
  /** As it appears in device ids, such as `WaterHeater`. `Unknown` for a code that is not listed. */
  readonly name: string;
  readonly family: ApplianceFamily | null;
  /** The key of its API in GE's feature file, where one fits. */
  readonly featureType: number | null;
}

type Row = readonly [code: number, name: string, featureType?: number];

// The names are those of joshualongenecker/home-assistant-bridge-esphome, so that its device ids carry over.
const ROWS: readonly (readonly [ApplianceFamily, readonly Row[]])[] = [
  ["waterHeater", [[0x00, "WaterHeater", 0]]],
  [
    "laundry",
    [
      [0x01, "ClothesDryer", 1],
      [0x02, "ClothesWasher", 2],
      [0x17, "CombinationWasherDryer", 23],
      [0x2d, "FabricCareCabinetCloset", 45],
      [0x2e, "LaundryCenter", 46],
    ],
  ],
  [
    "refrigeration",
    [
      [0x03, "Refrigerator", 3],
      [0x12, "DeliveryBox", 18],
      [0x18, "DualZoneWineChiller", 24],
      [0x19, "BeverageCenter", 25],
      [0x1c, "InHomeGrower", 28],
      [0x30, "Freezer", 3],
      [0x33, "WineCabinet"],
    ],
  ],
  [
    "dishwasher",
    [
      [0x06, "Dishwasher", 6],
      [0x20, "FAndPDishDrawer", 262],
    ],
  ],
  [
    "cooking",
    [
      [0x04, "Microwave", 4],
      [0x05, "Advantium", 5],
      [0x07, "Oven", 7],
      [0x08, "ElectricRange", 7],
      [0x09, "GasRange", 7],
      [0x0b, "ElectricCooktop", 7],
      [0x0c, "PizzaOven"],
      [0x0d, "GasCooktop", 7],
      [0x0f, "Hood", 21],
      [0x11, "InductionCooktop", 7],
      [0x13, "KitchenHubVentHood"],
      [0x27, "FisherAndPaykelCooktop", 264],
      [0x28, "FAndPCooktopTeppanyaki"],
      [0x29, "FAndPVentilationDowndraft"],
      [0x2f, "Grill"],
      [0x31, "WarmingDrawer"],
      [0x36, "HearthPizzaOven"],
    ],
  ],
  [
    "air",
    [
      [0x0a, "ThermostatRAC", 10],
      [0x0e, "SplitDFSDuctFreeSplitAC", 14],
      [0x14, "ZonelinePTAC", 20],
      [0x16, "PortableAC", 22],
      [0x1d, "Dehumidifier", 29],
      [0x1f, "ThroughWallAC", 31],
      [0x23, "ZonelineVertical", 35],
      [0x24, "CentralDFSDuctFreeSplitController", 36],
      [0x2c, "AirHandlerVRF", 44],
      [0x34, "CentralAC"],
      [0x35, "SoftStarter"],
      [0x38, "Thermostat", 56],
      [0x39, "AirPurifier"],
      [0x3a, "HomeVentilation"],
    ],
  ],
  [
    "waterTreatment",
    [
      [0x10, "PointofEntryWaterFilter", 16],
      [0x15, "WaterSoftener", 15],
    ],
  ],
  [
    "smallAppliance",
    [
      [0x1a, "CoffeeBrewer", 26],
      [0x1b, "OpalNuggetIceMaker", 27],
      [0x1e, "UnderCounterIceMaker", 30],
      [0x21, "EspressoCoffeeMaker", 33],
      [0x22, "ToasterOven", 34],
      [0x25, "BLEMeshGateway"],
      [0x26, "StandMixer", 38],
      [0x2a, "SmartPlug"],
      [0x2b, "Smoker", 43],
      [0x32, "VacuumSealDrawer"],
      [0x37, "SourdoughStarter", 55],
    ],
  ],
];

const TYPES = new Map<number, ApplianceType>(
  ROWS.flatMap(([family, rows]) =>
    rows.map(([code, name, featureType = null]) => [code, { code, name, family, featureType }] as const),
  ),
);

/** The appliance type with this code. Mind that 0 is a type: the water heater. */
export function applianceType(code: number): ApplianceType {
  return TYPES.get(code) ?? { code, name: "Unknown", family: null, featureType: null };
}
