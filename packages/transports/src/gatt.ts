import type { CallOptions, HvacError } from "@hvac/core";

/** A device that can be connected to, as a scan saw it. */
export interface Advertisement {
  /** What `connect` takes: the address where that is visible, else an id local to this machine. */
  readonly id: string;
  /** Lower case, with colons. `null` on macOS, which hides addresses. */
  readonly address: string | null;
  readonly name: string | null;
  readonly rssi: number | null;
  /** Lower case; those of 128 bits have their dashes. */
  readonly serviceUuids: readonly string[];
}

/** Names a characteristic. The UUIDs are whole, in lower case, with dashes. */
export interface Characteristic {
  readonly service: string;
  readonly uuid: string;
}

/** One connection. A call rejects with the code `NO_SUCH_CHARACTERISTIC`, `DISCONNECTED` or `BLE_TIMEOUT`. */
export interface GattLink {
  /** The ATT MTU, if known. A notification is cut to 3 bytes less. */
  readonly mtu: number | null;
  subscribe(characteristic: Characteristic, onValue: (value: Uint8Array) => void): Promise<void>;
  /** A Write Request. A notification that answers it can come before this resolves. */
  write(characteristic: Characteristic, value: Uint8Array): Promise<void>;
  /** Never rejects, and is safe on a link that is already gone. */
  disconnect(): Promise<void>;
}

export interface ConnectOptions extends CallOptions {
  timeoutMs: number;
  /** Called at most once, and not for `disconnect()`. */
  onLost: (error: HvacError) => void;
}

/**
 * A Bluetooth LE central: the side that scans and connects. The interface is small enough for a remote proxy to
 * implement. Calls reject with the code `NO_ADAPTER`, `ADAPTER_OFF`, `PERMISSION_DENIED` or `MODULE_MISSING` when the
 * central itself cannot be used.
 */
export interface GattCentral {
  /** Reports devices, perhaps more than once, until `signal` fires; then it resolves. */
  scan(onAdvertisement: (advertisement: Advertisement) => void, signal: AbortSignal): Promise<void>;
  /** `id` is one from a scan, or a public address. Rejects with the code `NOT_FOUND` after `timeoutMs`. */
  connect(id: string, options: ConnectOptions): Promise<GattLink>;
  /** Drops every link and frees the adapter. It can be used again afterwards. */
  close(): Promise<void>;
}

/** The central, as a simulated device sees it. */
export interface GattPeer {
  notify(characteristic: Characteristic, value: Uint8Array): void;
  drop(): void;
}

/** A simulated device's side of one connection. */
export interface GattSession {
  onWrite(characteristic: Characteristic, value: Uint8Array): void;
  /** The link ended, from either side. */
  onEnd(): void;
}

/** A simulated device. */
export interface GattPeripheral {
  /** `null` while it cannot be connected to: away, or held by another central. */
  readonly advertisement: Advertisement | null;
  readonly characteristics: readonly Characteristic[];
  /** The highest ATT MTU that it agrees to. */
  readonly mtu: number;
  accept(peer: GattPeer): GattSession;
}
