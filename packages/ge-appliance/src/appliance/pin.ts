// Which board to use: any that answers, or only the one that is pinned.

import { NoReplyError, quote, sleep, throwIfAborted, type HvacError, type WrongDeviceError } from "@hvac/core";
import { formatAddress } from "@hvac/gea2-framing";
import { readIdentity, type ErdValues, type GeIdentity } from "../erds/index.js";
import { Board } from "./board.js";
import type { ErdClient } from "./bus.js";
import { anotherAppliance, nobodyAnswered } from "./failures.js";
import { identify, MODEL_ERD, SERIAL_ERD, TYPE_ERD, type Responder } from "./identify.js";
import type { Settings } from "./options.js";
import type { GeStoredRecord } from "./stored.js";

const TAKEN_PAUSE_MS = 1000;

/** What a board must be for us to use it. */
export interface Wanted {
  readonly serial: string | undefined;
  /** The stored record, if it is of the wanted board. It tells apart boards that share a serial number or have none. */
  readonly record: GeStoredRecord | undefined;
  /** Where it may be, likeliest first. Empty means anywhere. */
  readonly addresses: readonly number[];
}

/** A board that has said who it is. */
export interface Candidate {
  readonly address: number;
  readonly values: ErdValues;
  readonly identity: GeIdentity;
}

/** Works out from the options and the stored record which board to look for. `undefined` if any will do. */
export function whoIsWanted(settings: Settings, stored: GeStoredRecord | undefined): Wanted | undefined {
  const serial = settings.serial ?? settings.pin?.();
  if (serial === undefined && !settings.keepToFirst) return undefined;
  const record = serial === undefined || stored?.serial === serial ? stored : undefined;
  // GEA3 is point to point, so no neighbour can answer in a board's place.
  const given = settings.isAddressGiven && settings.protocol === "gea2" ? [settings.address] : [];
  if (!record) return serial === undefined && !given.length ? undefined : { serial, record, addresses: given };
  // A record made without a pin may be of a neighbouring board that was used while the configured one had no power.
  // So the configured address is tried first.
  const addresses = serial === undefined ? [...new Set([...given, record.address])] : [record.address];
  return { serial, record, addresses };
}

export function isWanted({ serial, record, addresses }: Wanted, { address, identity }: Candidate): boolean {
  if (addresses.length > 0 && !addresses.includes(address)) return false;
  if (serial !== undefined) return identity.serial === serial;
  // A board at the configured address is accepted, as the record describes some other board.
  if (address !== record?.address) return true;
  if (record.serial !== null) return identity.serial === record.serial;
  const isSameModel = identity.typeCode === record.typeCode && (record.model ?? identity.model) === identity.model;
  // The record has no serial number. A board that has one is another board, unless the ERD was never read before.
  return isSameModel && (identity.serial === null || !record.erds.includes(SERIAL_ERD));
}

/** Asks a board who it is, without announcing its values, as it may be the wrong one. `undefined` if it is silent. */
export async function interview(
  client: ErdClient,
  address: number,
  settings: Settings,
  signal: AbortSignal,
  skipsModel = false,
): Promise<Candidate | undefined> {
  const board = new Board(client, address, settings);
  try {
    if ((await board.ask(TYPE_ERD, signal)) !== "value") return undefined;
    // A raw read shows no model, and a given serial number is enough to know the board by.
    const isRawReadBySerial = settings.purpose === "rawRead" && settings.serial !== undefined;
    if (!skipsModel && !isRawReadBySerial) await board.probe(MODEL_ERD, signal);
    await board.probe(SERIAL_ERD, signal);
    return { address, values: board.values, identity: readIdentity(board.values) };
  } finally {
    board.release();
  }
}

export function wrongAppliance(settings: Settings, { serial, record }: Wanted, found: Candidate): WrongDeviceError {
  return anotherAppliance(settings, serial ?? record?.serial ?? null, found.identity.serial);
}

function whyNotFound(settings: Settings, wanted: Wanted, others: readonly Candidate[]): HvacError {
  const { stream, isAddressGiven, address: preferred } = settings;
  const expected = wanted.serial ?? wanted.record?.serial;
  const inItsPlace = others.find(({ address }) => address === (wanted.addresses.at(-1) ?? preferred));
  if (inItsPlace) return wrongAppliance(settings, wanted, inItsPlace);
  // A board with the same serial number, or with none, may be another part of the wanted appliance.
  const strangers = new Set(others.map(({ identity }) => identity.serial).filter((one) => one && one !== expected));
  const [found = null] = strangers;
  if (found !== null && !isAddressGiven)
    return anotherAppliance(settings, expected ?? null, strangers.size === 1 ? found : null);
  const who = expected ? `The appliance with the serial number ${quote(expected)}` : "The appliance";
  const answered = others.map(({ address }) => formatAddress(address)).join(", ");
  return new NoReplyError(
    `${who} does not answer on ${stream.name}, though other boards do (${answered}). Check its power and its address.`,
  );
}

/** Looks for the wanted board among those that are free. Gives it, or the reason why it is not there. */
export async function findWanted(
  client: ErdClient,
  settings: Settings,
  wanted: Wanted,
  isFree: (address: number) => boolean,
  signal: AbortSignal,
): Promise<Candidate | HvacError> {
  const [address = settings.address] = wanted.addresses;
  const others = new Map<number, Candidate>();
  const taken = new Set<number>();
  // The first round ends as soon as the likeliest address answers. If the wrong board is there, a second round waits
  // for every board.
  for (const everyone of [false, true]) {
    const responders = await identify(client, { ...settings, address }, signal, everyone);
    for (const { address: at } of responders) {
      if (!isFree(at)) taken.add(at);
      if (taken.has(at) || others.has(at)) continue;
      const candidate = await interview(client, at, settings, signal);
      if (candidate && isWanted(wanted, candidate) && isFree(at)) return candidate;
      if (candidate && isFree(at)) others.set(at, candidate);
    }
    if (wanted.addresses.length > 0 || responders[0]?.address !== address) break;
  }
  if (others.size === 0) return noneFree(settings, [...taken], signal);
  return whyNotFound(settings, wanted, [...others.values()]);
}

/** Takes the preferred board, else the one used last, else the first to answer. */
export async function findAny(
  client: ErdClient,
  settings: Settings,
  lastAddress: number | undefined,
  isFree: (address: number) => boolean,
  signal: AbortSignal,
): Promise<Candidate | HvacError> {
  const responders = await identify(client, settings, signal);
  throwIfAborted(signal);
  const free = responders.filter(({ address }) => isFree(address));
  const at = (wanted?: number): Responder | undefined => free.find(({ address }) => address === wanted);
  const chosen = at(settings.address) ?? at(lastAddress) ?? free[0];
  if (!chosen)
    return noneFree(
      settings,
      responders.map(({ address }) => address),
      signal,
    );
  const values = new Map([[TYPE_ERD, chosen.data]]);
  return { address: chosen.address, values, identity: readIdentity(values) };
}

async function noneFree(settings: Settings, taken: readonly number[], signal: AbortSignal): Promise<HvacError> {
  // A board that another appliance uses answers at once, so without this pause the search would flood the bus.
  if (taken.length) await sleep(settings.clock, TAKEN_PAUSE_MS, signal);
  return nobodyAnswered(settings, taken);
}
