/** What real units do, as switches. All are off by default; `GREE_QUIRKS` describes each. */
export interface GreeQuirks {
  /** Answers the scan in ECB, but binds only with GCM. */
  gcmBindOnly?: boolean;
  /** Uses GCM throughout, the scan reply included. */
  gcmScanReply?: boolean;
  /** Reports a version that points to the other cipher. */
  misleadingVersion?: boolean;
  /** Spells its answer to a bind "bindOk". */
  bindOkSpelling?: boolean;
  /** Answers the scan with no name, no inner cid, i 0 and cid "app". */
  sparseScanReply?: boolean;
  /** Acknowledges a command with p but no val. */
  resWithoutVal?: boolean;
  /** Never answers a scan, yet accepts a bind. */
  ignoresScan?: boolean;
  /** Leaves out the columns that it lacks, in place of answering 0. */
  omitsUnsupported?: boolean;
  /** Answers "" for the columns that it lacks. */
  blankUnsupported?: boolean;
  /** Sends one value fewer than column names. */
  mismatchedLengths?: boolean;
  /**
   * Answers 29 columns, gives empty arrays for 30, and nothing for more or from 800 bytes. As a number: the most
   * columns answered; `true` is 29.
   */
  columnLimit?: boolean | number;
  /** Ends a reply of several columns with a nameless one in place of the last. */
  cutOffReply?: boolean;
  /** Goes silent for 10 s when asked for 40 columns or more. */
  rebootsOnLongRequest?: boolean;
  /** Ignores a whole status request that names a column it lacks. */
  silentOnUnsupported?: boolean;
  /** Reports the room in plain °C, without adding 40. */
  plainSensor?: boolean;
  /** Reports 0 for the room. */
  noSensor?: boolean;
  /** Measures -3 °C, which looks like a plain 37. */
  frozenRoom?: boolean;
  /** Takes TemRec as half a degree, and reports HalfTemEn 1. */
  halfDegrees?: boolean;
  /** Acknowledges Quiet 1 and ignores it. */
  ignoresQuiet1?: boolean;
  /** Keeps sleeping unless SlpMod is cleared with SwhSlp. */
  sleepNeedsPair?: boolean;
  /** Mutes for BuzzerCtrl 0, not for Buzzer_ON_OFF 1. */
  mutesWithBuzzerCtrl?: boolean;
  /** Mutes only every second command. */
  mutesEverySecond?: boolean;
  /**
   * Serves the old state for 2 s after a command, or 5 s behind a gateway. As a number: for how many milliseconds;
   * `true` is 2000, or 5000 behind a gateway.
   */
  staleStatus?: boolean | number;
  /** Acknowledges mediumLow and mediumHigh, then runs one speed lower. */
  threeFanSpeeds?: boolean;
  /** Acknowledges commands and applies none. */
  ignoresCommands?: boolean;
  /** Lists one unit fewer than it counts. */
  shortList?: boolean;
  /** Lists two units a page, in place of five. */
  pagedList?: boolean;
  /** Answers only the subDev form of the list request. As a number: which of the forms 1 to 4; `true` is 2. */
  onlyListForm?: boolean | number;
  /** Answers zeros to a status that has sub, or the gateway's own MAC. */
  gatewayZeros?: boolean;
  /** Adds stray bytes after the envelope. */
  trailingBytes?: boolean;
  /** Follows the inner message with junk in place of padding. */
  badPadding?: boolean;
  /** Sends an empty datagram and a foreign one before each reply. */
  strayDatagrams?: boolean;
  /** After a reboot or an outage, ignores its key until it is bound again. */
  forgetsBinding?: boolean;
  /** Closes its port while the host stays up. */
  portClosed?: boolean;
  /** Is off the network for the last 30 s of every 2 minutes. */
  dropsOffline?: boolean;
  /** Answers the scan and its key, but never a bind. */
  refusesBind?: boolean;
  /**
   * Shows heat mode, or a setpoint in auto, at once and takes it back after 2 s. As a number: after how many
   * milliseconds; `true` is 2000.
   */
  takesBack?: boolean | number;
  /** Obeys commands, but answers no status request. */
  ignoresStatus?: boolean;
  /** Obeys commands and answers status requests, but no acknowledgement arrives. */
  losesAcks?: boolean;
  /** Answers 0 for the columns that it lacks, as the air conditioner does by default. */
  zerosUnsupported?: boolean;
  /**
   * Switches every minute between adding 40 to the room and not. As a number: after how many milliseconds; `true` is
   * 60000.
   */
  switchingSensor?: boolean | number;
  /** Reports the room in InTem with TemSen 0, and the setpoint in SetDeciTem too. */
  commercialUnit?: boolean;
  /** Reports its compressor's speed, which is 0 once the room is at the setpoint. */
  reportsCompressor?: boolean;
  /** Gives its MAC for the column name, and a new name only in val and the scan. */
  echoesMacAsName?: boolean;
  /** On its hotspot, takes a Wi-Fi network without answering ret. */
  joinsSilently?: boolean;
}

/** One switch, with the id that the protocol notes give its quirk. */
export interface GreeQuirk {
  readonly name: keyof GreeQuirks;
  readonly id: string;
  readonly description: string;
}

const DESCRIPTIONS: Record<keyof GreeQuirks, [id: string, description: string]> = {
  gcmBindOnly: ["G1", "Answers the scan in ECB, but binds only with GCM"],
  gcmScanReply: ["G2", "Uses GCM throughout, the scan reply included"],
  misleadingVersion: ["G3", "Reports a version that points to the other cipher"],
  bindOkSpelling: ["G4", 'Spells its answer to a bind "bindOk"'],
  sparseScanReply: ["G5", 'Answers the scan with no name, no inner cid, i 0 and cid "app"'],
  resWithoutVal: ["G6", "Acknowledges a command with p but no val"],
  ignoresScan: ["G7", "Never answers a scan, yet accepts a bind"],
  omitsUnsupported: ["G8", "Leaves out the columns that it lacks, in place of answering 0"],
  blankUnsupported: ["G8", 'Answers "" for the columns that it lacks'],
  zerosUnsupported: ["G8", "Answers 0 for the columns that it lacks, as the air conditioner does by default"],
  mismatchedLengths: ["G8", "Sends one value fewer than column names"],
  columnLimit: ["G9", "Answers 29 columns, gives empty arrays for 30, and nothing for more or from 800 bytes"],
  cutOffReply: ["G9", "Ends a reply of several columns with a nameless one in place of the last"],
  rebootsOnLongRequest: ["G9", "Goes silent for 10 s when asked for 40 columns or more"],
  silentOnUnsupported: ["G10", "Ignores a whole status request that names a column it lacks"],
  plainSensor: ["G11", "Reports the room in plain °C, without adding 40"],
  switchingSensor: ["G11", "Switches every minute between adding 40 to the room and not"],
  noSensor: ["G11", "Reports 0 for the room"],
  frozenRoom: ["G12", "Measures -3 °C, which looks like a plain 37"],
  halfDegrees: ["G13", "Takes TemRec as half a degree, and reports HalfTemEn 1"],
  ignoresQuiet1: ["G14", "Acknowledges Quiet 1 and ignores it"],
  sleepNeedsPair: ["G15", "Keeps sleeping unless SlpMod is cleared with SwhSlp"],
  mutesWithBuzzerCtrl: ["G16", "Mutes for BuzzerCtrl 0, not for Buzzer_ON_OFF 1"],
  mutesEverySecond: ["G16", "Mutes only every second command"],
  staleStatus: ["G17", "Serves the old state for 2 s after a command, or 5 s behind a gateway"],
  threeFanSpeeds: ["G17", "Acknowledges mediumLow and mediumHigh, then runs one speed lower"],
  ignoresCommands: ["G17", "Acknowledges commands and applies none"],
  takesBack: ["G17", "Shows heat mode, or a setpoint in auto, at once and takes it back after 2 s"],
  ignoresStatus: ["G17", "Obeys commands, but answers no status request"],
  losesAcks: ["G17", "Obeys commands and answers status requests, but no acknowledgement arrives"],
  shortList: ["G18", "Lists one unit fewer than it counts"],
  pagedList: ["G18", "Lists two units a page, in place of five"],
  onlyListForm: ["G18", "Answers only the subDev form of the list request"],
  gatewayZeros: ["G19", "Answers zeros to a status that has sub, or the gateway's own MAC"],
  trailingBytes: ["G20", "Adds stray bytes after the envelope"],
  badPadding: ["G20", "Follows the inner message with junk in place of padding"],
  strayDatagrams: ["G20", "Sends an empty datagram and a foreign one before each reply"],
  forgetsBinding: ["G21", "After a reboot or an outage, ignores its key until it is bound again"],
  portClosed: ["G24", "Closes its port while the host stays up"],
  dropsOffline: ["G25", "Is off the network for the last 30 s of every 2 minutes"],
  refusesBind: ["G26", "Answers the scan and its key, but never a bind"],
  commercialUnit: ["G27", "Reports the room in InTem with TemSen 0, and the setpoint in SetDeciTem too"],
  reportsCompressor: ["G28", "Reports its compressor's speed, which is 0 once the room is at the setpoint"],
  echoesMacAsName: ["G29", "Gives its MAC for the column name, and a new name only in val and the scan"],
  joinsSilently: ["G30", "On its hotspot, takes a Wi-Fi network without answering ret"],
};

/** Every switch. G22 (several units) and G23 (broadcasts that do not arrive) are made with the network instead. */
export const GREE_QUIRKS: readonly GreeQuirk[] = Object.entries(DESCRIPTIONS).map(([name, [id, description]]) => ({
  name: name as keyof GreeQuirks,
  id,
  description,
}));

/** The value of a quirk that takes a number: `whenTrue` if it is just `true`, and `undefined` while it is off. */
export function amount(value: boolean | number | undefined, whenTrue: number): number | undefined {
  if (typeof value === "number") return value;
  return value ? whenTrue : undefined;
}
