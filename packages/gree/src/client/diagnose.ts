import {
  asHvacError,
  abortable,
  deadline,
  LinkMeter,
  quote,
  throwIfAborted,
  within,
  type CallOptions,
  type Finding,
  type HvacError,
} from "@hvac/core";
import type { Endpoint } from "@hvac/transports";
import { PROFILES } from "../profiles/index.js";
import { REGULAR_COLUMNS } from "../properties/index.js";
import { firmwareWarning } from "../protocol/firmware.js";
import { kindOfColumns, TELLING_COLUMNS, type Cipher, type DevReply, type GreeKind } from "../protocol/index.js";
import { withSubModelId } from "./connection/identify.js";
import { Reader, tryRead } from "./connection/reader.js";
import { firmwareOf, LIKELY_CAUSES, noData, SILENT_READ_CAUSES, silentHost, wrongDevice } from "./errors.js";
import { resolveHost } from "./module/address.js";
import { refuseGateway } from "./module/gateway.js";
import { ModuleHandle } from "./module/handle.js";
import { durationOfTries } from "./module/resend.js";
import { toSettings, type GreeEnvironment, type GreeOptions, type Settings } from "./options.js";
import { describe, identityOf, listedKindOf, type GreeSession, type GreeUnit } from "./session.js";

/** Takes the options of a `GreeClient`. Those that say which unit to check, and how, are listed here. */
export interface DiagnoseOptions extends GreeOptions, GreeEnvironment, CallOptions {
  /** The unit's IPv4 address or host name, without a port. Required. */
  host: string;
  /** The unit's UDP port. Default: 7000. */
  port?: number;
  /**
   * The MAC of the unit's Wi-Fi module. With it, no other unit is accepted, and one that ignores scans can still be
   * bound. Default: learnt from the unit.
   */
  mac?: string;
  /** The MAC of the indoor unit to use behind a gateway. Default: none, for a unit with its own Wi-Fi module. */
  subMac?: string;
  /** The unit's 16-character key, for one that will not bind. Default: learnt by binding. */
  key?: string;
  /** Use only this cipher: ecb (older firmware) or gcm (newer). Default: try both. */
  cipher?: Cipher;
  /** The UDP port to send from, for a firewall that needs a fixed one. Default: 0, any free port. */
  localPort?: number;
}

type Step = "resolve" | "scan" | "bind" | "read";

const AIR_CONDITIONER = { label: "Air conditioner", requests: [REGULAR_COLUMNS] };

function failure(step: Step, { code, message }: HvacError): Finding<Step> {
  const causes = step === "read" && code !== "IS_GATEWAY" ? SILENT_READ_CAUSES : LIKELY_CAUSES[code];
  return { step, ok: false, detail: message, code, causes: [...(causes ?? [])] };
}

/** Each step gets four tries: enough for a weak signal, and short enough for a person to wait for. */
function stepTimeoutMs({ resendMs, requestTimeoutMs, connectTimeoutMs }: Settings): number {
  return Math.min(durationOfTries(3, resendMs) + resendMs, requestTimeoutMs, connectTimeoutMs);
}

async function bind(handle: ModuleHandle, device?: DevReply, signal?: AbortSignal): Promise<string> {
  const { clock, mac, key } = handle.settings;
  const { binding, keyText } = await within(clock, stepTimeoutMs(handle.settings), signal, (limit) =>
    handle.bind({ mac, key, mustMatchMac: true }, limit, device),
  );
  const cipher = binding.cipher.toUpperCase();
  if (keyText === key) return `The given key works, with ${cipher}`;
  return `Bound with ${cipher}${key ? "; the given key is not the unit's" : ""}`;
}

/** Which product this is: by its model id or, if that is not a known one, by which setpoint it has. */
async function kindOf(handle: ModuleHandle, reader: Reader, unit: GreeSession, signal: AbortSignal): Promise<GreeKind> {
  const kind = listedKindOf(await withSubModelId(handle, unit, signal));
  if (kind) return kind;
  const { values, answered } = await reader.read(REGULAR_COLUMNS, "read");
  const proven =
    kindOfColumns(values) ?? kindOfColumns((await tryRead(reader, TELLING_COLUMNS, "brief"))?.values ?? {});
  if (!proven && answered.length === 0) throw noData(handle.label);
  return proven ?? "unknown";
}

/** What an owner should know about this product, if anything. */
function noteOn({ kind, profile }: Pick<GreeUnit, "kind" | "profile">): string | undefined {
  if (kind === "waterHeater") return "It gives readings only, and they have not been checked against a real unit.";
  if (profile !== "raw") return undefined;
  return kind === "zoneController"
    ? "Its ducted unit and each zone are devices of their own, which discovery lists."
    : "What its columns mean is not known, so they can only be used raw.";
}

async function read(handle: ModuleHandle, endpoint: Endpoint, signal: AbortSignal): Promise<string> {
  const { clock, subMac } = handle.settings;
  const { binding, device } = handle;
  const unit = { ...endpoint, mac: binding.mac, subMac, description: device && describe(device) };
  await refuseGateway(handle, unit, signal);
  const reader = new Reader(handle);
  const identity = identityOf(
    await kindOf(handle, reader, { ...unit, cipher: binding.cipher, key: "" }, signal),
    subMac,
  );
  const { kind, profile } = identity;
  const { label, requests } = profile === "airConditioner" ? AIR_CONDITIONER : PROFILES[profile];
  const isController = kind === "zoneController" && profile === "raw";

  const startMs = clock.nowMs();
  let count = 0;
  for (const names of requests) {
    const { values, answered } = await reader.read(names, "read");
    if (answered.length === 0 && !isController) throw noData(handle.label);
    count += Object.keys(values).length;
  }
  const tally = `${count} of ${requests.flat().length} columns in ${Math.round(clock.nowMs() - startMs)} ms`;

  // Many air conditioners leave the firmware out of their scan reply. Other products are asked for nothing unusual.
  const hid = device?.hid ?? (kind === "airConditioner" ? (await tryRead(reader, ["hid"]))?.values.hid : undefined);
  const warning = firmwareWarning(hid?.toString());
  const product = `Product: ${isController ? "Zone controller" : label}.`;
  return [`Read ${tally}.`, product, noteOn(identity), warning && `Warning: ${warning}`].filter(Boolean).join(" ");
}

async function* steps(settings: Settings, signal: AbortSignal | undefined): AsyncGenerator<Finding<Step>> {
  let step: Step = "resolve";
  let handle: ModuleHandle | undefined;
  try {
    throwIfAborted(signal);
    const endpoint = await abortable(resolveHost(settings), signal);
    yield { step, ok: true, detail: `The address is ${endpoint.address}, UDP port ${endpoint.port}` };

    step = "scan";
    handle = new ModuleHandle(settings, new LinkMeter(), endpoint, false);
    await handle.opened;
    const { label } = handle;
    const device = await handle.scan(stepTimeoutMs(settings), signal);
    if (device && settings.mac && device.mac !== settings.mac) throw wrongDevice(label, settings.mac, device.mac);
    if (!device) yield failure(step, silentHost(label));
    else yield { step, ok: true, detail: `${quote(device.name)} answered: MAC ${device.mac}, ${firmwareOf(device)}` };
    if (!device && !settings.mac) return;

    step = "bind";
    yield { step, ok: true, detail: await bind(handle, device, signal) };
    step = "read";
    const scope = deadline(settings.clock, undefined, signal);
    const reading = abortable(read(handle, endpoint, scope.signal), signal);
    yield { step, ok: true, detail: await reading.finally(() => scope.end()) };
  } catch (thrown) {
    throwIfAborted(signal);
    yield failure(step, asHvacError(thrown));
  } finally {
    await handle?.release();
  }
}

/**
 * Connects step by step, writes nothing, and says why a unit does not answer. The last step is the verdict: with a
 * `mac`, a silent scan is followed by a bind that may work (G7). Throws an `InputError` at once for bad options.
 */
export function diagnose(options: DiagnoseOptions): AsyncIterable<Finding<"resolve" | "scan" | "bind" | "read">> {
  return steps(toSettings(options, ["signal", "session"]), options.signal);
}
