/** What real appliances do, as switches. All are off by default; `GE_QUIRKS` describes each. */
export interface GeQuirks {
  silentOnUnsupported?: boolean;
  missesAcks?: boolean;
  answersResponses?: boolean;
  strayRefusals?: boolean;
  sideBoards?: boolean;
  noEcho?: boolean;
  lengthPrefixedText?: boolean;
  textPaddedWithFf?: boolean;
  emptySerial?: boolean;
  garbageSerial?: boolean;
  refusesWrites?: boolean;
  ignoresWrites?: boolean;
  clampsWrites?: boolean;
  slowWrites?: boolean;
  takesWritesBack?: boolean;
  noManifests?: boolean;
  wattsInEnergyErd?: boolean;
  credentials?: boolean;
  answersGea2Reads?: boolean;
  noErds?: boolean;
  foreignPublisher?: boolean;
  republishes?: boolean;
  publishesChanges?: boolean;
  oneResponsePerErd?: boolean;
  firstErdOnly?: boolean;
  busyAtFirst?: boolean;
  refusesSubscriptions?: boolean;
  neverPublishes?: boolean;
}

/** One switch. `id` is its row in docs/protocols/gea.md, or "GEA2" or "GEA3" for a normal variation. */
export interface GeQuirk {
  readonly name: keyof GeQuirks;
  readonly id: string;
  readonly description: string;
}

const TABLE: Record<keyof GeQuirks, Omit<GeQuirk, "name">> = {
  silentOnUnsupported: { id: "E1", description: "Stays silent about an ERD that it lacks, in place of refusing" },
  missesAcks: { id: "E2", description: "Never hears an ACK, so sends each GEA2 frame three times" },
  answersResponses: { id: "E3", description: "Takes a GEA2 response for a request, and refuses it" },
  strayRefusals: { id: "E3", description: "A side board follows each GEA2 answer with an F0 00 of its own" },
  sideBoards: { id: "E4", description: "Two side boards share the GEA2 bus: one refuses every read, one stays silent" },
  noEcho: { id: "E8", description: "The GEA2 adapter hides the client's own bytes from it" },
  lengthPrefixedText: {
    id: "E9",
    description: "Starts the model and serial with a length byte, and does not pad them",
  },
  textPaddedWithFf: { id: "E9", description: "Pads the model and serial with FF" },
  emptySerial: { id: "E9", description: "Has an empty serial number" },
  garbageSerial: { id: "E9", description: "Has a serial number that is not text" },
  refusesWrites: { id: "E10", description: "Refuses every write, not only those of the wrong size" },
  ignoresWrites: { id: "E11", description: "Accepts writes and applies none" },
  clampsWrites: { id: "E11", description: "Accepts any setpoint, but goes no higher than the middle of its range" },
  slowWrites: { id: "E11", description: "Applies a write 600 ms after accepting it" },
  takesWritesBack: { id: "E11", description: "Shows a written value at once, and takes it back 2 s later" },
  noManifests: { id: "E12", description: "Has no manifests on GEA3 either" },
  wattsInEnergyErd: { id: "E14", description: "Reports watts in two bytes of D007, in place of lifetime energy" },
  credentials: { id: "E15", description: "Holds a Wi-Fi password in ERD 6002" },
  answersGea2Reads: { id: "E17", description: "Also answers F0 reads on GEA3" },
  noErds: { id: "E18", description: "Is too old to have ERDs: it acknowledges frames and answers none" },
  foreignPublisher: {
    id: "E19",
    description: "Another GEA3 board, at 0xC5, publishes its own 0008 and 7A02 to each new subscriber",
  },
  republishes: { id: "E20", description: "Publishes every value every 2 s on GEA3, changed or not" },
  publishesChanges: { id: "GEA2", description: "Sends changes, unasked, to whoever read from it last" },
  oneResponsePerErd: { id: "GEA2", description: "Answers a read of several ERDs with one response for each" },
  firstErdOnly: { id: "GEA2", description: "Answers only the first ERD of a read of several" },
  busyAtFirst: { id: "GEA3", description: "Answers busy to the first copy of each read and write" },
  refusesSubscriptions: { id: "GEA3", description: "Has no free subscription" },
  neverPublishes: { id: "GEA3", description: "Accepts a subscription and publishes nothing" },
};

export const QUIRK_NAMES = Object.keys(TABLE) as (keyof GeQuirks)[];

/**
 * Every switch. The other quirks in docs/protocols/gea.md need none. Use `address: 0` for a board at zero (E5),
 * `faults` for a busy or noisy bus (E7), and `online = false` for a dead one (E13). Every board always answers at
 * 0xF0 (E6), and the water heater always restarts when 0032 is written (E16).
 */
export const GE_QUIRKS: readonly GeQuirk[] = QUIRK_NAMES.map((name) => ({ name, ...TABLE[name] }));
