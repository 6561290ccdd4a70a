import {
  asHvacError,
  abortable,
  LinkMeter,
  quote,
  throwIfAborted,
  within,
  type CallOptions,
  type Finding,
  type HvacError,
} from "@hvac/core";
import { REGULAR_COLUMNS } from "../properties/index.js";
import type { DevReply } from "../protocol/index.js";
import { LIKELY_CAUSES, SILENT_READ_CAUSES } from "./causes.js";
import { refuseGateway } from "./connector.js";
import { firmwareOf, noData, silentHost, wrongDevice } from "./failures.js";
import { Link, resolveHost } from "./link.js";
import { toSettings, type GreeEnvironment, type GreeOptions, type Settings } from "./options.js";
import { Reader } from "./reader.js";
import type { Requester } from "./request-queue.js";
import { describe } from "./session.js";
import { durationOfTries } from "./timing.js";

export interface DiagnoseOptions extends GreeOptions, GreeEnvironment, CallOptions {}

type Step = "resolve" | "scan" | "bind" | "read";

function failure(step: Step, { code, message }: HvacError): Finding<Step> {
  const causes = step === "read" && code !== "IS_GATEWAY" ? SILENT_READ_CAUSES : LIKELY_CAUSES[code];
  return { step, ok: false, detail: message, code, causes: [...(causes ?? [])] };
}

/** Four tries a step: enough for a weak signal, and short enough to watch. */
function stepTimeoutMs({ resendMs, requestTimeoutMs, connectTimeoutMs }: Settings): number {
  return Math.min(durationOfTries(3, resendMs) + resendMs, requestTimeoutMs, connectTimeoutMs);
}

async function bind(link: Link, member: Requester, device?: DevReply, signal?: AbortSignal): Promise<string> {
  const { clock, mac, key } = member.settings;
  const { binding } = await within(clock, stepTimeoutMs(member.settings), signal, (limit) =>
    link.bind(member, { mac, key, pinned: true }, limit, device),
  );
  const cipher = binding.cipher.toUpperCase();
  if (binding.keyText === key) return `The given key works, with ${cipher}`;
  return `Bound with ${cipher}${key ? "; the given key is not the unit's" : ""}`;
}

async function read(link: Link, member: Requester, signal?: AbortSignal): Promise<string> {
  const { clock, subMac, connectTimeoutMs } = member.settings;
  const unit = { mac: link.binding.mac, subMac, description: link.device && describe(link.device) };
  await within(clock, connectTimeoutMs, signal, (limit) => refuseGateway(link, member, unit, limit));
  const { values, answered, sentAtMs } = await abortable(
    new Reader(link, member).read(REGULAR_COLUMNS, "read"),
    signal,
  );
  if (answered.length === 0 && unit.description?.product !== "zoneController") throw noData(link.channel.label);
  const tookMs = Math.round(clock.nowMs() - sentAtMs);
  return `Read ${Object.keys(values).length} of ${REGULAR_COLUMNS.length} columns in ${tookMs} ms`;
}

async function* steps(settings: Settings, signal: AbortSignal | undefined): AsyncGenerator<Finding<Step>> {
  const member = { settings, meter: new LinkMeter() };
  let step: Step = "resolve";
  let link: Link | undefined;
  try {
    throwIfAborted(signal);
    const endpoint = await abortable(resolveHost(settings), signal);
    yield { step, ok: true, detail: `The address is ${endpoint.address}, UDP port ${endpoint.port}` };

    step = "scan";
    link = Link.join(member, endpoint, false);
    await link.channel.opened;
    const { label } = link.channel;
    const device = await link.scan(stepTimeoutMs(settings), signal);
    if (device && settings.mac && device.mac !== settings.mac) throw wrongDevice(label, settings.mac, device.mac);
    if (!device) yield failure(step, silentHost(label));
    else yield { step, ok: true, detail: `${quote(device.name)} answered: MAC ${device.mac}, ${firmwareOf(device)}` };
    if (!device && !settings.mac) return;

    step = "bind";
    yield { step, ok: true, detail: await bind(link, member, device, signal) };
    step = "read";
    yield { step, ok: true, detail: await read(link, member, signal) };
  } catch (thrown) {
    throwIfAborted(signal);
    yield failure(step, asHvacError(thrown));
  } finally {
    await link?.leave(member);
  }
}

/**
 * Connects step by step, writes nothing, and says why a unit does not answer. The last step is the verdict: with a
 * `mac`, a silent scan is followed by a bind that may work (G7). Throws an `InputError` at once for bad options.
 */
export function diagnose(options: DiagnoseOptions): AsyncIterable<Finding<"resolve" | "scan" | "bind" | "read">> {
  return steps(toSettings(options, ["signal", "session"]), options.signal);
}
