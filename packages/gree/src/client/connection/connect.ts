import { abortable, deadline, HvacError, NoReplyError, throwIfAborted, type LinkMeter } from "@hvac/core";
import type { Endpoint } from "@hvac/transports";
import { resolveTargets, scan, SCAN_WINDOW_MS } from "../discovery/scan.js";
import { labelOf, resolveHost } from "../module/address.js";
import { refuseGateway } from "../module/gateway.js";
import { ModuleHandle } from "../module/handle.js";
import type { HandshakePlan } from "../module/handshake.js";
import { durationOfTries } from "../module/resend.js";
import type { Settings } from "../options.js";
import { describe, scannedProfileOf, type GreeSession } from "../session.js";
import { requestsOf } from "../unit/product.js";
import type { Unit } from "../unit/unit.js";
import { Connection } from "./connection.js";
import { firstProfileOf, readFirstState } from "./first-state.js";
import { withSubModelId } from "./identify.js";
import { Reader } from "./reader.js";
import type { UnreadUnit } from "./unread-unit.js";

/** What one attempt to connect needs, and how it reports its progress. */
export interface Attempt {
  readonly settings: Settings;
  readonly meter: LinkMeter;
  readonly unit: Unit;
  readonly session: GreeSession | undefined;
  /** The only module that may be used, if the caller has named one. */
  readonly mac: string | undefined;
  /**
   * Why the attempt is made: for `connect()`, for a `start()` that has not succeeded yet, or to reconnect after any
   * success.
   */
  readonly kind: "connect" | "start" | "reconnect";
  readonly onPhase: (phase: "scanning" | "binding") => void;
  /** Called when the expected unit is at the address, but has left a status request unanswered. */
  readonly onUnread: (unit: UnreadUnit) => void;
}

const MAY_HAVE_MOVED = ["NO_REPLY", "PORT_REFUSED", "UNREACHABLE", "WRONG_DEVICE"];

/**
 * Makes one attempt within `connectTimeoutMs`: first at the last known address, and then wherever a search finds the
 * MAC.
 */
export async function connectOnce(attempt: Attempt, signal: AbortSignal): Promise<Connection> {
  const { settings, session } = attempt;
  const attemptDeadline = deadline(settings.clock, settings.connectTimeoutMs, signal);
  let searching: Promise<Endpoint | undefined> | undefined;
  try {
    const { origin, configuredAddress, startAddress } = await findRoute(attempt, attemptDeadline.signal);
    const mayFollow = settings.searchTargets.length > 0 || labelOf(startAddress) !== origin;
    // The try at `startAddress` gets a signal of its own, so that a search which finds the unit elsewhere can end it.
    const firstTry = mayFollow ? deadline(settings.clock, undefined, attemptDeadline.signal) : attemptDeadline;
    const plan: HandshakePlan = {
      mac: attempt.mac ?? session?.mac,
      mustMatchMac: mustMatchMac(attempt, origin, mayFollow),
      key: attempt.kind === "reconnect" ? session?.key : (settings.key ?? session?.key),
      cipher: session?.cipher,
      columnsFor(device) {
        if (session) return requestsOf(firstProfileOf(session))[0];
        return requestsOf(device ? scannedProfileOf(device, settings.subMac) : "airConditioner")[0];
      },
      onPhase: attempt.onPhase,
    };
    const search = (): Promise<Endpoint | undefined> =>
      (searching ??= locate(settings, plan.mac, startAddress, configuredAddress, attemptDeadline.signal).then(
        (found) => {
          if (found) firstTry.end();
          return found;
        },
      ));
    const timer = settings.clock.after(durationOfTries(2, settings.resendMs), () => void search());
    try {
      return await reach(attempt, plan, startAddress, origin, firstTry.signal);
    } catch (error) {
      const mayHaveMoved =
        firstTry.signal.aborted || (error instanceof HvacError && MAY_HAVE_MOVED.includes(error.code));
      const found = mayHaveMoved && !attemptDeadline.signal.aborted ? await search() : undefined;
      if (!found) throw error;
      settings.logger.info(`The unit ${plan.mac ?? ""} has moved from ${labelOf(startAddress)} to ${labelOf(found)}`);
      return await reach(attempt, { ...plan, mustMatchMac: true }, found, origin, attemptDeadline.signal);
    } finally {
      timer.cancel();
    }
  } catch (error) {
    throwIfAborted(signal);
    throw error;
  } finally {
    attemptDeadline.end();
    await searching;
  }
}

/**
 * Whether a module with another MAC than the expected one is refused. This decides which unit gets the commands.
 * `mayFollow` says that the client searches for a unit that has moved, or has already followed it elsewhere.
 */
function mustMatchMac({ mac, kind, session }: Attempt, origin: string, mayFollow: boolean): boolean {
  // The caller has named the unit, or this client has already been connected to it.
  if (mac || kind === "reconnect") return true;
  // No session is stored for the configured address, so the caller means whichever unit is there.
  if (session?.origin !== origin) return false;
  // Someone who has just typed an address for `connect()` also means the unit that is there. But `start()` runs
  // unattended, where a swap must never go unnoticed, and a client that follows its unit means that one unit.
  return kind === "start" || mayFollow;
}

interface Route {
  /** What the options `host` and `port` resolve to. Absent if the name server failed during a reconnect. */
  readonly configuredAddress?: Endpoint;
  /** The configured address as text, as a session stores it. */
  readonly origin: string;
  /** Where to try first: where the unit last answered, unless the configured address has changed since. */
  readonly startAddress: Endpoint;
}

async function findRoute({ settings, session, kind }: Attempt, signal: AbortSignal): Promise<Route> {
  const lastAddress = session && { address: session.address, port: session.port };
  try {
    const configuredAddress = await abortable(resolveHost(settings), signal);
    const origin = labelOf(configuredAddress);
    return {
      origin,
      configuredAddress,
      startAddress: lastAddress && session.origin === origin ? lastAddress : configuredAddress,
    };
  } catch (error) {
    // A reconnect can use the last address, so a failing name server does not stop it.
    if (kind === "reconnect" && lastAddress) return { origin: session.origin ?? "", startAddress: lastAddress };
    if (!signal.aborted) throw error;
    throw new HvacError("HOST_NOT_FOUND", `The name ${settings.host} was not resolved in time; use its address`);
  }
}

/**
 * Searches for a unit that may have a new address (G21). Gives `undefined` if its MAC answers nowhere but at `tried`.
 * Never rejects.
 */
async function locate(
  settings: Settings,
  mac: string | undefined,
  tried: Endpoint,
  configuredAddress: Endpoint | undefined,
  signal: AbortSignal,
): Promise<Endpoint | undefined> {
  if (!mac) return undefined;
  const isElsewhere = (endpoint: Endpoint): boolean => labelOf(endpoint) !== labelOf(tried);
  const scope = deadline(settings.clock, undefined, signal);
  let found: Endpoint | undefined;
  try {
    const targets = await abortable(resolveTargets(settings.searchTargets, settings), signal);
    const endpoints = [...(configuredAddress ? [configuredAddress] : []), ...targets].filter(isElsewhere);
    if (endpoints.length === 0) return undefined;
    await scan(endpoints, settings, SCAN_WINDOW_MS, scope.signal, (device, from) => {
      if (device.mac !== mac) return;
      if (isElsewhere(from)) found = from;
      scope.end();
    });
  } catch (error) {
    if (!signal.aborted) settings.logger.warn(`The search for ${mac} failed: ${String(error)}`);
  } finally {
    scope.end();
  }
  return found;
}

/** Binds at one address and reads the first state. */
async function reach(
  attempt: Attempt,
  plan: HandshakePlan,
  endpoint: Endpoint,
  origin: string,
  signal: AbortSignal,
): Promise<Connection> {
  const { settings, meter } = attempt;
  const handle = new ModuleHandle(settings, meter, endpoint);
  try {
    await handle.opened;
    const { binding, keyText, dat, asked } = await handle.bind(plan, signal);
    let session: GreeSession = {
      ...(attempt.session?.mac === binding.mac && attempt.session),
      ...(settings.subMac && { subMac: settings.subMac }),
      ...(handle.device?.mac === binding.mac && { description: describe(handle.device) }),
      ...{ mac: binding.mac, key: keyText, cipher: binding.cipher, ...endpoint, origin },
    };
    await refuseGateway(handle, session, signal);
    // The handshake has already asked this known unit for its state, and got none.
    if (!dat && attempt.session?.mac === binding.mac) attempt.onUnread({ session, binds: true });
    if (attempt.kind !== "reconnect") session = await withSubModelId(handle, session, signal);
    const reader = new Reader(handle);
    const isOwn = dat && asked === requestsOf(firstProfileOf(session))[0];
    const first = await readFirstState(handle, reader, session, {
      reading: isOwn ? { answered: asked, values: dat.values, sentAtMs: settings.clock.nowMs() } : undefined,
      // On a shared module, give up at the first silence if the supervisor will try again anyway. Otherwise a dead unit
      // would keep the gateway's other units waiting.
      triesOnce: () => handle.isShared && attempt.kind !== "connect",
      onUnread: (unread) => attempt.onUnread({ session: unread, binds: true }),
      signal,
    });
    return new Connection(handle, reader, attempt.unit, first.session, first.reading);
  } catch (error) {
    const known = attempt.session;
    const refusesBind = error instanceof HvacError && error.code === "BIND_FAILED";
    if (refusesBind && known && handle.device?.mac === known.mac) {
      attempt.onUnread({ session: { ...known, ...endpoint }, binds: false });
    }
    await handle.release();
    if (!(error instanceof HvacError) || error.code !== "ABORTED") throw error;
    const unit = settings.subMac ? ` for the unit ${settings.subMac}; check subMac and its power` : "";
    throw new NoReplyError(`${handle.label} is bound, but gives no state${unit}`);
  }
}
