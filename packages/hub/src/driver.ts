import type { CallOptions, Clock, Finding, LinkStats, Logger, SendOptions } from "@hvac/core";
import type { ByteStream, DatagramNetwork, GattCentral } from "@hvac/transports";
import type { z } from "zod";
import type { Extensions } from "./extensions.js";
import type { Change } from "./model/changes.js";
import type { Spellings } from "./options.js";
import type { Property, State } from "./model/property.js";
import type { DeviceInfo, DeviceSnapshot, Progress } from "./model/snapshot.js";
import type { DeviceUrl, Kind } from "./url.js";

/** How the hub reaches devices. Each defaults to this machine's real one. */
export interface Transports {
  readonly network?: DatagramNetwork;
  /** Gives the stream for a serial port. */
  readonly serial?: (path: string, baudRate: number) => ByteStream;
  /** Used for every Bluetooth device without a proxy, whichever adapter it names. The hub does not close it. */
  readonly bluetooth?: GattCentral;
}

export interface Environment {
  readonly clock: Clock;
  readonly logger: Logger;
  readonly transports: Transports;
  readonly followMoves: boolean;
}

/** All that a one-shot command wants: to read the state once, to set properties, or to read raw values by number. */
export type OneShot = "status" | "set" | "rawRead";

export interface ConnectionEnvironment extends Environment {
  /** This device's own corner of the store. What `get` returns must be checked before use. */
  readonly memory: { get(key: string): unknown; set(key: string, value: unknown): void };
  /**
   * The MAC or serial number of the hardware that this id stands for, or `undefined` before the first contact.
   * Ask again at each attempt to connect. Use no other device: report it to `onFailure` as a `WrongDeviceError`.
   */
  readonly pin: () => string | undefined;
  /** False for a one-shot command, where a URL means whichever device is there unless its options name one. */
  readonly pinsAtFirstContact: boolean;
  /** Set for a one-shot command that needs less than everything. A driver may then skip the rest. */
  readonly oneShot?: OneShot | undefined;
  /** Call whenever `read()` may give something new. */
  readonly onChange: () => void;
  /** Call when an attempt to reach the device has failed, or the link was lost. */
  readonly onFailure: (error: Error) => void;
  readonly onWarning: (message: string) => void;
}

export interface Reading {
  readonly available: boolean;
  readonly info: DeviceInfo;
  /** The same array for as long as nothing in it changes. */
  readonly properties: readonly Property[];
  readonly state: State;
  readonly discovery?: Progress | null;
  /** The MAC or serial number of the hardware that answers, spelled as its `Target.pin` would be. */
  readonly pin?: string | null;
  /** True while the right device gives no state but may still obey, so that switching off is worth a try. */
  readonly canSwitchOff?: boolean;
  /**
   * For a device that reports when it likes: when each property last came in a fresh, valid message, on the scale of
   * `Clock.wallMs()`. Leave out a property whose value is of unknown age, such as a retained one.
   */
  readonly reportedAtMs?: Readonly<Record<string, number>>;
  /** For such a device: how long it may be silent before its measurements are no longer believed. */
  readonly staleAfterMs?: number;
}

/** Why a change must wait. */
export interface Hold {
  /** On the scale of `Clock.nowMs()`. */
  readonly untilMs: number;
  /** Completes the sentence "It waits because ...", in an owner's words. */
  readonly reason: string;
}

export interface WriteOptions extends SendOptions {
  /**
   * Call this if the next change may follow while this one is still being read back. Without it, the hub waits
   * for each `set` to end.
   */
  readonly onDelivered?: () => void;
  /** Who asked, as in `CommandOptions`. Of merged commands, it is the newest one's. */
  readonly origin?: string;
}

/** A driver's live link to one device. It keeps trying by itself from `start()` until `close()`. */
export interface Connection {
  /** Default: nothing counted. A `LinkMeter` keeps these figures. */
  readonly stats?: LinkStats;
  readonly extensions?: Extensions;
  start(): void;
  read(): Reading;
  /** Resolves once the readings that trail the first state have been tried. */
  settled?(options: CallOptions): Promise<void>;
  /** For a target with `otherCatalogs`: this device's own, once it has said which product it is. */
  readonly catalog?: readonly Property[] | undefined;
  /** Where limits follow the mode: the properties without those limits, for `set` to judge by the new mode. */
  propertiesInAnyMode?(): readonly Property[];
  /** Throws the `InputError` that `set` would, and sends nothing. It keeps a bad change out of a merged command. */
  check?(changes: readonly Change[]): void;
  /** Where the device takes only so many commands: why these changes must wait, or `undefined` if they may go. */
  hold?(changes: readonly Change[]): Hold | undefined;
  /** The other properties that the device itself alters upon this change, as a fan speed ends turbo. */
  sideEffects?(change: Change): readonly string[];
  /** Whether what `change` does depends on the outcome of `older`, so that the two must go one after the other. */
  mustFollow?(change: Change, older: Change): boolean;
  /**
   * Where one setting has several names, or a name means another setting in each mode: a key for the setting that
   * this property stands for when it is sent as part of `changes`. Default: the property's name.
   */
  settingOf?(name: string, changes: readonly Change[]): string;
  /**
   * Resolves, with any warnings, only once the device reads back the changes. When the signal fires, send nothing
   * more and reject at once. After a partial success, reject with `afterApplying`.
   */
  set(changes: readonly Change[], options: WriteOptions): Promise<readonly string[]>;
  /** How long after a change the device may still take it back. Default 3000. */
  readonly settleMs?: number;
  /** Asks the device for these properties afresh, and resolves once `read()` gives the answer. */
  refresh?(names: readonly string[], options: CallOptions): Promise<void>;
  close(): Promise<void>;
}

/** A checked URL with its options. */
export interface Target {
  /** In its usual spelling, with no options. */
  readonly url: string;
  /** The value of the driver's `pinOption` in its usual spelling, if the user gave one. */
  readonly pin?: string | undefined;
  /** Tells this device from others at the same URL, as a board's address does on a shared bus. */
  readonly subAddress?: string | undefined;
  /** The defaults that depend on the URL or on other options, and so are not in the schema. Only for showing. */
  readonly defaults?: Readonly<Record<string, unknown>>;
  /** The URL at which the hub itself publishes this device for others. A device at that URL would be this one again. */
  readonly publishedAt?: string | undefined;
  /** Every property that such a device can have, where that is known before it answers. */
  readonly catalog?: readonly Property[];
  /** Where other products answer at such a URL too: a catalog for each. Until one answers, a change may fit any. */
  readonly otherCatalogs?: readonly (readonly Property[])[];
  /**
   * Throws an `OptionError` if a file that the options name cannot be read. Only `checkSpec` asks. A hub adds such a
   * device all the same: it is offline with that reason until the file can be read.
   */
  checkFiles?(): Promise<void>;
  /** The line that the device is on, if it is a serial one. */
  stream?(environment: Environment): ByteStream;
  connect(environment: ConnectionEnvironment): Connection;
  /** Goes step by step to the device. Default: one step, which connects and waits for the first state. */
  diagnose?(environment: Environment, options: CallOptions): AsyncIterable<Finding>;
}

export interface DiscoveryRequest extends CallOptions {
  /** `HOST[:PORT]` or CIDR ranges to ask, instead of broadcasting on every interface. */
  readonly targets?: readonly string[];
  /** Serial ports to try, as paths or `HOST:PORT`. Naming any stops the broadcast too. */
  readonly serialPorts?: readonly string[];
  /** Scan for Bluetooth devices, with the default adapter or the named one. This stops the broadcast too. */
  readonly ble?: boolean | string;
  /** Scan for Bluetooth devices through the ESPHome proxy at `HOST[:PORT]`, in place of an adapter. No broadcast. */
  readonly proxy?: string;
  /** That proxy's encryption key. It is left out of the URLs that are found. */
  readonly proxyKey?: string;
  /** List the GE adapters on the MQTT broker, as a broadcast also does. This stops the broadcast too. */
  readonly broker?: boolean;
  /** How long to listen. */
  readonly timeoutMs?: number;
}

export interface DiscoveredDevice {
  readonly url: string;
  readonly kind: Kind;
  readonly info: DeviceInfo;
}

/** One input of the dashboard's "add" form. */
export interface FormField {
  /** The option that it fills in. */
  readonly option: string;
  readonly label: string;
  readonly hint?: string;
  readonly required?: boolean;
}

/** A kind of device that a driver handles, and how a person adds one. */
export interface DeviceKind {
  readonly kind: string;
  /** The URL schemes that mean this kind, the usual one first. Default: the kind itself. */
  readonly schemes?: readonly string[];
  /** Its name in the "add" form. */
  readonly label: string;
  /** The form's first input, which gives what follows `scheme://`. */
  readonly address: {
    readonly hint: string;
    /** The scheme for an address of the form `HOST:PORT`, if that is not the usual one. */
    readonly hostPortScheme?: string;
  };
  /** Further inputs. Those for `secretOptions` hide what is typed. */
  readonly fields?: readonly FormField[];
}

/** What the hub and its outlets may know of a vendor without loading its code. */
export interface DriverDeclaration {
  readonly kinds: readonly DeviceKind[];
  /** The option that names the hardware, such as `mac`. Without it, an id means whichever device is at its URL. */
  readonly pinOption?: string;
  /** Options that name a file. In a configuration, a relative one counts from that file's folder. */
  readonly pathOptions?: readonly string[];
  /** Options that are kept out of logs and errors. */
  readonly secretOptions?: readonly string[];
  /** Further options that take any text. A configuration is checked for symbols that YAML would drop from them. */
  readonly textOptions?: readonly string[];
  /** Options whose text is read as hex, so that their numbers are saved in hex. */
  readonly hexOptions?: readonly string[];
  /** Its devices are another system's, which the hub only hears of. Outlets do not announce them a second time. */
  readonly relayed?: boolean;
  /** The URL that a bare address probably means, if it looks like one of this driver's. It is only ever suggested. */
  guessUrl?(address: string): string | undefined;
  /** Whether `discover` should run for this request. Default: never. */
  discovers?(request: DiscoveryRequest): boolean;
}

/** What a diagnostics file must leave out, beyond the MACs, serial numbers and pins that it always does. */
export interface Redaction {
  /** Further texts that tell which device this is. They are removed wherever they stand. */
  identifiers?(device: DeviceSnapshot): readonly string[];
  /** Whether a raw value tells which device this is. */
  isIdentifyingErd?(erd: number): boolean;
}

/** The part of a driver that does the work. */
export interface DriverCode {
  /** Its options, under every name that they go by. */
  readonly options: z.ZodObject;
  /** What `target` gives to `parseOptions`, so that the options are shown as they are read. */
  readonly spellings?: Spellings;
  readonly redaction?: Redaction;
  /**
   * Checks a URL and its options, and sends nothing. A device may be saved before it is connected, so run every
   * check here: `connect` must not throw.
   */
  target(url: DeviceUrl, options: readonly (readonly [string, unknown])[]): Target | Promise<Target>;
  discover?(request: DiscoveryRequest, environment: Environment): AsyncIterable<FoundDevice>;
}

/** What a driver's search yields. */
export type FoundDevice = Omit<DiscoveredDevice, "kind">;

/** All that the hub knows of a vendor. */
export interface Driver extends DriverDeclaration, DriverCode {}

/** A driver whose code is loaded when it is first needed, so that a command loads only the vendor it talks to. */
export interface LazyDriver extends DriverDeclaration {
  load(): Promise<DriverCode>;
}
