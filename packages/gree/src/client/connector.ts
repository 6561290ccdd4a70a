import { abortable, deadline, HvacError, NoReplyError, sleep, throwIfAborted, type LinkMeter } from "@hvac/core";
import type { Endpoint } from "@hvac/transports";
import { REGULAR_COLUMNS } from "../properties/index.js";
import type { DatReply } from "../protocol/index.js";
import { labelOf } from "./channel.js";
import { isGateway, wrongDevice } from "./failures.js";
import type { HandshakePlan } from "./handshake.js";
import { identify } from "./identify.js";
import { Link, resolveHost } from "./link.js";
import { POLL_FLOOR_MS, type Settings } from "./options.js";
import { Reader, type Reading } from "./reader.js";
import type { Requester } from "./request-queue.js";
import { resolveTargets, scan, SCAN_WINDOW_MS } from "./scan.js";
import { describe, productOf, type GreeSession } from "./session.js";
import { listSubUnits } from "./sub-units.js";
import { durationOfTries } from "./timing.js";
import type { UnreadUnit } from "./unread-unit.js";

/** A bound unit that has given its state. */
export interface Contact {
  readonly link: Link;
  readonly member: Requester;
  readonly reader: Reader;
  readonly reading: Reading;
  readonly session: GreeSession;
  /** Whether `identify` has run. */
  readonly identified: boolean;
}

export interface Attempt {
  readonly settings: Settings;
  readonly meter: LinkMeter;
  readonly session: GreeSession | undefined;
  /** The only module that may be used, if the caller has named one. */
  readonly mac: string | undefined;
  /** "first" is a `connect()`, "supervised" a `start()` that has yet to succeed, "again" whatever follows a success. */
  readonly kind: "first" | "supervised" | "again";
  readonly onPhase: (phase: "scanning" | "binding") => void;
  /** The right unit is there, and has left a status request unanswered. */
  readonly onUnread: (unit: UnreadUnit) => void;
}

const MAY_HAVE_MOVED = ["NO_REPLY", "PORT_REFUSED", "UNREACHABLE", "WRONG_DEVICE"];

/** One attempt, within the connect deadline: at the last address, and then wherever a search finds the MAC. */
export async function connectOnce(attempt: Attempt, signal: AbortSignal): Promise<Contact> {
  const { settings, session } = attempt;
  const whole = deadline(settings.clock, settings.connectTimeoutMs, signal);
  let searching: Promise<Endpoint | undefined> | undefined;
  try {
    const { origin, home, first } = await findRoute(attempt, whole.signal);
    const isSameOrigin = session?.origin === origin;
    const mayFollow = settings.searchTargets.length > 0 || labelOf(first) !== origin;
    // Only a search that finds the unit elsewhere ends the try here early.
    const here = mayFollow ? deadline(settings.clock, undefined, whole.signal) : whole;
    const plan: HandshakePlan = {
      mac: attempt.mac ?? session?.mac,
      // Someone who just typed an address means the unit that is there. Unattended, a swap must never go unnoticed.
      pinned: !!attempt.mac || attempt.kind === "again" || (isSameOrigin && (attempt.kind !== "first" || mayFollow)),
      key: attempt.kind === "again" ? session?.key : (settings.key ?? session?.key),
      cipher: session?.cipher,
      onPhase: attempt.onPhase,
    };
    const search = (): Promise<Endpoint | undefined> =>
      (searching ??= locate(settings, plan.mac, first, home, whole.signal).then((found) => {
        if (found) here.end();
        return found;
      }));
    const timer = settings.clock.after(durationOfTries(2, settings.resendMs), () => void search());
    try {
      return await reach(attempt, plan, first, origin, here.signal);
    } catch (error) {
      const mayHaveMoved = here.signal.aborted || (error instanceof HvacError && MAY_HAVE_MOVED.includes(error.code));
      const found = mayHaveMoved && !whole.signal.aborted ? await search() : undefined;
      if (!found) throw error;
      settings.logger.info(`The unit ${plan.mac ?? ""} has moved from ${labelOf(first)} to ${labelOf(found)}`);
      return await reach(attempt, { ...plan, pinned: true }, found, origin, whole.signal);
    } finally {
      timer.cancel();
    }
  } catch (error) {
    throwIfAborted(signal);
    throw error;
  } finally {
    whole.end();
    await searching;
  }
}

/** `home` is where the options lead, and `first` where to start: the last address, unless `home` has changed. */
async function findRoute(
  { settings, session, kind }: Attempt,
  signal: AbortSignal,
): Promise<{ origin: string; home?: Endpoint; first: Endpoint }> {
  const last = session && { address: session.address, port: session.port };
  try {
    const home = await abortable(resolveHost(settings), signal);
    const origin = labelOf(home);
    return { origin, home, first: last && session.origin === origin ? last : home };
  } catch (error) {
    // Once a unit is known, a failing name server does not keep us from it.
    if (kind === "again" && last) return { origin: session.origin ?? "", first: last };
    if (!signal.aborted) throw error;
    throw new HvacError("HOST_NOT_FOUND", `The name ${settings.host} was not resolved in time; use its address`);
  }
}

/** Where else the MAC answers, if anywhere (G21). Never rejects. */
async function locate(
  settings: Settings,
  mac: string | undefined,
  tried: Endpoint,
  home: Endpoint | undefined,
  signal: AbortSignal,
): Promise<Endpoint | undefined> {
  if (!mac) return undefined;
  const isElsewhere = (endpoint: Endpoint): boolean => labelOf(endpoint) !== labelOf(tried);
  const scope = deadline(settings.clock, undefined, signal);
  let found: Endpoint | undefined;
  try {
    const targets = await abortable(resolveTargets(settings.searchTargets, settings), signal);
    const endpoints = [...(home ? [home] : []), ...targets].filter(isElsewhere);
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

async function reach(
  attempt: Attempt,
  plan: HandshakePlan,
  endpoint: Endpoint,
  origin: string,
  signal: AbortSignal,
): Promise<Contact> {
  const { settings, meter } = attempt;
  const member = { settings, meter };
  const link = Link.join(member, endpoint);
  try {
    await link.channel.opened;
    const { binding, dat } = await link.bind(member, plan, signal);
    let session: GreeSession = {
      ...(attempt.session?.mac === binding.mac && attempt.session),
      ...(settings.subMac && { subMac: settings.subMac }),
      ...(link.device?.mac === binding.mac && { description: describe(link.device) }),
      ...{ mac: binding.mac, key: binding.keyText, cipher: binding.cipher, ...endpoint, origin },
    };
    await refuseGateway(link, member, session, signal);
    // The handshake has asked a known unit for its state already.
    if (!dat && attempt.session?.mac === binding.mac) attempt.onUnread({ session, binds: true });
    const reader = new Reader(link, member);
    const reading = await firstReading(link, reader, attempt, session, dat, signal);
    // Without a setpoint this may be no air conditioner, and must not be shown as one even for a moment.
    const identified = !reading.values.SetTem && (!session.traits || productOf(session) === "airConditioner");
    if (identified) {
      session = await abortable(identify(link, reader, settings, session, "brief", signal), signal);
      await refuseGateway(link, member, session, signal);
    }
    return { link, member, reader, reading, session, identified };
  } catch (error) {
    const known = attempt.session;
    const refusesBind = error instanceof HvacError && error.code === "BIND_FAILED";
    if (refusesBind && known && link.device?.mac === known.mac) {
      attempt.onUnread({ session: { ...known, ...endpoint }, binds: false });
    }
    await link.leave(member);
    if (!(error instanceof HvacError) || error.code !== "ABORTED") throw error;
    const unit = settings.subMac ? ` for the unit ${settings.subMac}; check subMac and its power` : "";
    throw new NoReplyError(`${link.channel.label} is bound, but gives no state${unit}`);
  }
}

/** A gateway's own state is plausible zeros (G19). */
export async function refuseGateway(
  link: Link,
  member: Requester,
  session: Pick<GreeSession, "mac" | "subMac" | "description">,
  signal: AbortSignal,
): Promise<void> {
  const { label } = link.channel;
  if (link.device && link.device.mac !== session.mac) throw wrongDevice(label, session.mac, link.device.mac);
  const namesModule = !session.subMac || session.subMac === session.mac;
  if (!namesModule || session.description?.product !== "gateway") return;
  const { units, warning } = await listSubUnits(link, member, signal);
  if (warning) member.settings.logger.warn(warning);
  const subMacs = units.map(({ mac }) => mac);
  throw isGateway(label, subMacs);
}

async function firstReading(
  link: Link,
  reader: Reader,
  { settings, kind, onUnread }: Attempt,
  session: GreeSession,
  dat: DatReply | undefined,
  signal: AbortSignal,
): Promise<Reading> {
  if (dat) return { answered: REGULAR_COLUMNS, values: dat.values, sentAtMs: settings.clock.nowMs() };
  for (;;) {
    try {
      const reading = await abortable(reader.read(REGULAR_COLUMNS, "brief"), signal);
      if (reading.answered.length > 0 || productOf(session) !== "airConditioner") return reading;
      await sleep(settings.clock, POLL_FLOOR_MS, signal);
    } catch (error) {
      // A gateway's bind does not show that a unit which has never answered is behind it.
      if (error instanceof NoReplyError && !settings.subMac) onUnread({ session, binds: true });
      // A dead unit behind a gateway must not keep the others waiting when it will be tried again anyway.
      if (!(error instanceof NoReplyError) || (link.isShared && kind !== "first")) throw error;
    }
  }
}
