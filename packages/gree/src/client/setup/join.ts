import {
  abortable,
  asHvacError,
  checkOptions,
  deferred,
  HvacError,
  RefusedError,
  throwIfAborted,
  type CallOptions,
} from "@hvac/core";
import { encodeScan, type DevReply, type Reply } from "../../protocol/index.js";
import { decodeRet, encodeWlan } from "../../protocol/wlan.js";
import { wrongDevice } from "../errors.js";
import { resolveHost } from "../module/address.js";
import { durationOfTries, resendSchedule } from "../module/resend.js";
import { ModuleSocket, type SocketListener } from "../module/socket.js";
import { ENVIRONMENT, greeOptionsSchema, toSettings, type GreeEnvironment, type Settings } from "../options.js";
import { checkCredentials } from "./credentials.js";

const MAX_SENDS = 4;
const SEND_GAP_MS = 1500;

/** Which unit `joinWifi` speaks to, and which network it is to join. */
export interface JoinOptions extends GreeEnvironment, CallOptions {
  /** The unit's address on its own hotspot, which is 192.168.1.1 on all known units. Required. */
  host: string;
  /** The unit's UDP port. Default: 7000. */
  port?: number;
  /** The MAC of the unit's Wi-Fi module. With it, no other unit gets the password. Default: any GREE unit. */
  mac?: string;
  /** The name of a 2.4 GHz network. Required. */
  ssid: string;
  /** That network's password. It is sent unencrypted, and is put in no log or error. Required. */
  password: string;
}

/** What `joinWifi` did. Only finding `mac` on the new network shows that the unit has joined. */
export interface JoinResult {
  readonly mac: string;
  /** The unit said that it read the message. It says so for a wrong password too, and some join without a word. */
  readonly acknowledged: boolean;
  /** Reasons why the unit may fail to join. */
  readonly warnings: readonly string[];
}

/** Sends `data`, and gives the first answer that `pick` takes, or `undefined` after `timeoutMs`. */
async function exchange<Answer>(
  socket: ModuleSocket,
  data: Uint8Array,
  pick: (reply: Reply, data: Uint8Array) => Answer | undefined,
  timing: Pick<Settings, "clock" | "resendMs"> & { timeoutMs: number },
  signal: AbortSignal | undefined,
): Promise<Answer | undefined> {
  throwIfAborted(signal);
  const answer = deferred<Answer | undefined>();
  const listener: SocketListener = {
    onReply(reply, received) {
      const picked = pick(reply, received);
      if (picked) answer.resolve(picked);
    },
    onError: answer.reject,
  };
  const send = (): void => socket.send(data);
  const timer = resendSchedule(timing.clock, timing.resendMs, send, timing.timeoutMs, () => answer.resolve(undefined));
  socket.listeners.add(listener);
  try {
    send();
    return await abortable(answer.promise, signal);
  } finally {
    timer.cancel();
    socket.listeners.delete(listener);
  }
}

function scan(socket: ModuleSocket, settings: Settings, signal?: AbortSignal): Promise<DevReply | undefined> {
  const { clock, resendMs } = settings;
  const timing = { clock, resendMs, timeoutMs: durationOfTries(3, resendMs) };
  return exchange(socket, encodeScan(), (reply) => (reply.kind === "dev" ? reply : undefined), timing, signal);
}

function noUnit(label: string, cause?: HvacError): HvacError {
  const advice = "Connect this computer to the unit's own hotspot first.";
  const message = `No GREE unit answers at ${label}, so the password was not sent. ${advice}`;
  return new HvacError(cause?.code ?? "NO_REPLY", message, { cause });
}

/** Sends the `wlan` until the unit acknowledges it or is gone, and gives whether it acknowledged. */
async function deliver(
  socket: ModuleSocket,
  settings: Settings,
  mac: string,
  wlan: Uint8Array,
  signal: AbortSignal | undefined,
): Promise<boolean> {
  const { clock, logger } = settings;
  const once = { clock, resendMs: SEND_GAP_MS, timeoutMs: SEND_GAP_MS };
  // A unit that takes the message closes its hotspot, so from here on a failing socket is only silence.
  const asSilence = (): undefined => {
    throwIfAborted(signal);
    return undefined;
  };
  for (let send = 1; send <= MAX_SENDS; send++) {
    // Once the hotspot has closed, this computer may be back on a network where the router has the same address. So
    // the unit must answer a scan before every repeat, too.
    if (send > 1 && (await scan(socket, settings, signal).catch(asSilence))?.mac !== mac) break;
    logger.debug(`Sending the network's name and password to ${mac} (try ${send} of ${MAX_SENDS})`);
    const ret = await exchange(socket, wlan, (_, data) => decodeRet(data), once, signal).catch(asSilence);
    if (!ret) continue;
    if (ret.code !== 200) throw new RefusedError(`${socket.label} refused the network with error ${ret.code}`);
    return true;
  }
  return false;
}

/**
 * Tells a unit which Wi-Fi network to join. This computer must be on the unit's hotspot. The password is sent only to
 * an address from which a GREE unit has just answered a scan, since many routers have the hotspot's address too.
 */
export async function joinWifi({ ssid, password, signal, ...options }: JoinOptions): Promise<JoinResult> {
  checkOptions(greeOptionsSchema.pick({ host: true, port: true, mac: true }), options, ENVIRONMENT);
  const settings = toSettings(options, []);
  const warnings = checkCredentials(ssid, password);
  throwIfAborted(signal);
  // The socket is connected, so it hears no sender but this address and port.
  const socket = new ModuleSocket(settings, await abortable(resolveHost(settings), signal));
  try {
    settings.logger.debug(`Scanning ${socket.label}`);
    const device = await socket.opened
      .then(() => scan(socket, settings, signal))
      .catch((thrown: unknown) => {
        throwIfAborted(signal);
        throw noUnit(socket.label, asHvacError(thrown));
      });
    if (!device) throw noUnit(socket.label);
    const { mac } = device;
    if (settings.mac && settings.mac !== mac) throw wrongDevice(socket.label, settings.mac, mac);
    return { mac, acknowledged: await deliver(socket, settings, mac, encodeWlan(ssid, password), signal), warnings };
  } finally {
    await socket.close();
  }
}
