// Tools that look at a port once, and never write.

import { InputError, NoReplyError, throwIfAborted, type CallOptions } from "@hvac/core";
import type { ByteStream } from "@hvac/transports";
import { isSecretErd, readIdentity, type GeIdentity } from "../erds/index.js";
import { Board } from "./board.js";
import { Bus, type ErdClient } from "./bus.js";
import { listsFor, type GeProgress } from "./discovery.js";
import { nobodyAnswered } from "./failures.js";
import { identify, MODEL_ERD, SERIAL_ERD, TYPE_ERD, type Responder } from "./identify.js";
import { toSettings, type GeConnectionOptions, type GeEnvironment, type GeProtocol, type Settings } from "./options.js";

export interface DetectOptions extends GeEnvironment, CallOptions {
  /** Gives the port, unopened, at the protocol's rate in `BAUD_RATES`. */
  openStream: (protocol: GeProtocol) => ByteStream;
}

export interface DetectedAppliance {
  readonly protocol: GeProtocol;
  readonly address: number;
  readonly identity: GeIdentity;
}

export interface ScanOptions extends GeConnectionOptions, CallOptions {
  /** Default: the lists for the appliance's type. Credentials are skipped. */
  erds?: readonly number[];
}

export interface ScannedErd extends GeProgress {
  readonly address: number;
  readonly erd: number;
  /** `null` if the appliance does not have it. */
  readonly data: Uint8Array | null;
}

function boardOf(client: ErdClient, { address, data }: Responder, settings: Settings): Board {
  const board = new Board(client, address, settings);
  board.accept(TYPE_ERD, data);
  return board;
}

/** Rejects if the board has gone silent. */
export async function identityOf(
  client: ErdClient,
  responder: Responder,
  settings: Settings,
  signal: AbortSignal | undefined,
): Promise<GeIdentity> {
  const board = boardOf(client, responder, settings);
  try {
    await board.ask(MODEL_ERD, signal);
    await board.ask(SERIAL_ERD, signal);
    if (board.values.size === 1) await board.read(TYPE_ERD, signal);
    return readIdentity(board.values);
  } finally {
    board.release();
  }
}

/** Tries GEA3, then GEA2, and lists the boards that answer. Empty if none does; rejects if the port fails. */
export async function detectProtocol(options: DetectOptions): Promise<DetectedAppliance[]> {
  const { openStream, signal, clock, logger } = options;
  const found: DetectedAppliance[] = [];
  for (const protocol of ["gea3", "gea2"] as const) {
    throwIfAborted(signal);
    const settings = toSettings({ protocol, stream: openStream(protocol), clock, logger }, []);
    const bus = Bus.of(settings);
    const client = bus.join(settings);
    try {
      await settings.stream.open({ signal });
      for (const responder of await identify(client, settings, signal, true)) {
        const identity = await identityOf(client, responder, settings, signal).catch((error: unknown) => {
          if (error instanceof NoReplyError) return readIdentity(new Map([[TYPE_ERD, responder.data]]));
          throw error;
        });
        found.push({ protocol, address: responder.address, identity });
      }
    } finally {
      await bus.leave(settings);
    }
    if (found.length) break;
  }
  return found;
}

/** Probes ERDs one by one, and yields each, present or not. */
export async function* scanErds(options: ScanOptions): AsyncIterable<ScannedErd> {
  const { signal, erds: wanted } = options;
  const settings = toSettings(options, ["signal", "erds"]);
  if (wanted?.some((erd) => !Number.isInteger(erd) || erd < 0 || erd > 0xffff))
    throw new InputError("The option erds must be a list of whole numbers from 0x0000 to 0xFFFF.");
  const bus = Bus.of(settings);
  const client = bus.join(settings);
  let board: Board | undefined;
  try {
    await settings.stream.open({ signal });
    const [responder] = await identify(client, settings, signal);
    if (!responder) throw nobodyAnswered(settings);
    board = boardOf(client, responder, settings);
    const erds = [...new Set(wanted ?? Object.values(listsFor(board)).flat())].filter((erd) => !isSecretErd(erd));
    let found = 0;
    for (const [index, erd] of erds.entries()) {
      await board.probe(erd, signal);
      const data = board.values.get(erd) ?? null;
      if (data) found++;
      yield { address: board.address, erd, data, done: index + 1, total: erds.length, found };
    }
  } finally {
    board?.release();
    await bus.leave(settings);
  }
}
