/** The path of a file, its bytes, or a stream of them. */
export type CaptureSource = string | Uint8Array | AsyncIterable<Uint8Array>;

/** One log in a capture. A zip may hold several; any other file holds one. The counts grow while it is read. */
export interface CaptureLog {
  /** Its path inside the zip, or null. */
  entry: string | null;
  /** "btsnooz" is Android's summary. Every full log counts as "btsnoop", and `container` tells the others apart. */
  format: "btsnoop" | "btsnooz";
  /** The kind of file, if it is not a btsnoop or btsnooz file. */
  container?: "pklg" | "pcap" | "pcapng";
  /** The version in its header; 0 for pklg, which has none. */
  version: number;
  /** 1001, 1002 or 2001; the first Bluetooth link type, 187 or 201, for pcap and pcapng; null for btsnooz and pklg. */
  datalink: number | null;
  records: number;
  /** Records that hold only the start of their packet. */
  cutRecords: number;
  firstUnixMicros: number | null;
  lastUnixMicros: number | null;
}

/** One link to one device. A handle that is used again gets a new object, so this can be a `WeakMap` key. */
export interface Connection {
  /** The adapter's index; 0 unless the datalink is 2001, or a pcapng file has several. */
  readonly adapter: number;
  /** The HCI connection handle. */
  readonly handle: number;
  /** The peer, as `00:a0:50:12:34:56`; null if the log starts after it connected. */
  readonly address: string | null;
}

/** A whole attribute value that was written, notified or indicated. */
export interface AttValue {
  kind: "value";
  log: CaptureLog;
  /** The 1-based record that completes it, which is Wireshark's frame number. */
  record: number;
  /** That record's time as stored. Some phones store local time as if it were UTC. */
  unixMicros: number;
  connection: Connection;
  /** As seen by the host that made the log. */
  direction: "sent" | "received";
  /** 0x12 write request, 0x52 write command, 0x18 committed long write, 0x1b notification or 0x1d indication. */
  opcode: number;
  handle: number;
  /** A copy, which is yours to keep. */
  value: Uint8Array;
}

/** Discovery showed what the peer has at a handle. */
export interface Attribute {
  kind: "attribute";
  connection: Connection;
  handle: number;
  /** In full: lower case, with dashes. */
  uuid: string;
}

/** What a capture's ATT traffic comes down to. */
export type AttEvent = AttValue | Attribute;
