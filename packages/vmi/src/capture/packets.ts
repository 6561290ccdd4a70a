import type { AttEvent, Attribute, AttValue, Connection } from "@hvac/btsnoop";
import { decodeFrame, GATT, type Direction, type Frame, type FrameError } from "@hvac/vmi-codec";

/** One ATT value that went to or came from a VMI. */
export interface CapturedPacket {
  /** The log's path inside the zip, or null. */
  entry: string | null;
  /** The 1-based record that completes the value, which is Wireshark's frame number. */
  record: number;
  /** As stored. Some phones store local time as if it were UTC. */
  unixMicros: number;
  adapter: number;
  /** The HCI connection handle. */
  connection: number;
  /** The unit's address, or null if the log starts after it connected. */
  address: string | null;
  direction: Direction;
  attOpcode: number;
  attHandle: number;
  /** `echo` is a request that came back as a notification. */
  status: "ok" | "echo" | FrameError;
  /** With its padding. */
  value: Uint8Array;
  /** The decoded value. Equal commands may share one object, so do not change it. */
  frame: Frame;
}

const NOTIFICATION = 0x1b;
const WRITES = new Set([0x12, 0x52, 0x18]);
const ROLES = ["commands", "replies"] as const;
/**
 * A damaged value is held back until its connection is known to be a VMI's, and later packets wait behind it to keep
 * their order. When more than this many wait, the oldest is dropped.
 */
const MAX_WAITING = 1024;

/** The last command for each value of byte 5, which is a request's param. */
type RecentCommands = ({ value: Uint8Array; frame: Frame } | undefined)[];

interface Peer {
  isVmi: boolean;
  /** Null where discovery showed something else at the usual handle. */
  handles: Record<(typeof ROLES)[number], number | null>;
  /** How many damaged values were dropped before this connection was known to be a VMI's. */
  forgotten: number;
}

/** Picks VMI packets out of ATT events, in order. */
export class PacketPicker {
  /** Damaged values that went unreported although their connection turned out to be a VMI. */
  unreported = 0;
  readonly #peers = new WeakMap<Connection, Peer>();
  readonly #recentCommands: RecentCommands = [];
  readonly #waiting: { peer: Peer; packet: CapturedPacket }[] = [];

  push(events: readonly AttEvent[]): CapturedPacket[] {
    const packets: CapturedPacket[] = [];
    for (const event of events) {
      const peer = this.#peerOf(event.connection);
      if (event.kind === "attribute") this.#learn(peer, event);
      else {
        const packet = packetOf(peer, event, this.#recentCommands);
        if (!packet) continue;
        if (packet.frame.ok) this.#markAsVmi(peer);
        this.#waiting.push({ peer, packet });
      }
      this.#release(packets, MAX_WAITING);
    }
    return packets;
  }

  /** Call this at the end. It gives the packets that were waiting behind those of a connection that was no VMI's. */
  end(): CapturedPacket[] {
    const packets: CapturedPacket[] = [];
    this.#release(packets, 0);
    return packets;
  }

  #release(packets: CapturedPacket[], maxWaiting: number): void {
    for (let first; (first = this.#waiting[0]); this.#waiting.shift()) {
      if (first.peer.isVmi) packets.push(first.packet);
      else if (this.#waiting.length > maxWaiting) first.peer.forgotten++;
      else return;
    }
  }

  #peerOf(connection: Connection): Peer {
    let peer = this.#peers.get(connection);
    if (!peer) {
      // Start with the usual handles: phones cache service discovery, so most logs do not contain it.
      peer = { isVmi: false, handles: { commands: GATT.commands.handle, replies: GATT.replies.handle }, forgotten: 0 };
      this.#peers.set(connection, peer);
    }
    return peer;
  }

  #learn(peer: Peer, { handle, uuid }: Attribute): void {
    for (const role of ROLES) {
      if (uuid === GATT[role].uuid) {
        peer.handles[role] = handle;
        this.#markAsVmi(peer);
      } else if (handle === peer.handles[role]) peer.handles[role] = null;
    }
  }

  #markAsVmi(peer: Peer): void {
    if (!peer.isVmi) this.unreported += peer.forgotten;
    peer.isVmi = true;
  }
}

/** Decodes a command, or reuses the frame of an equal one. That saves time, as half of a log is the same few polls. */
function decodeCommand(value: Uint8Array, recentCommands: RecentCommands): Frame {
  const slot = value[5] ?? 0;
  const recent = recentCommands[slot];
  if (recent && isEqual(recent.value, value)) return recent.frame;
  const frame = decodeFrame(value, "toDevice");
  recentCommands[slot] = { value: value.slice(), frame };
  return frame;
}

function isEqual(a: Uint8Array, b: Uint8Array): boolean {
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return a.length === b.length;
}

function packetOf({ handles }: Peer, event: AttValue, recentCommands: RecentCommands): CapturedPacket | undefined {
  const { connection, opcode, handle, value } = event;
  const isSent = event.direction === "sent";
  const isOnCommands = handle === handles.commands;
  const isOurs = isSent
    ? WRITES.has(opcode) && isOnCommands
    : opcode === NOTIFICATION && (isOnCommands || handle === handles.replies);
  if (!isOurs) return undefined;
  const direction = isSent ? "toDevice" : "fromDevice";
  const frame = isSent ? decodeCommand(value, recentCommands) : decodeFrame(value, direction);
  return {
    entry: event.log.entry,
    record: event.record,
    unixMicros: event.unixMicros,
    adapter: connection.adapter,
    connection: connection.handle,
    address: connection.address,
    direction,
    attOpcode: opcode,
    attHandle: handle,
    status: !frame.ok ? frame.error : !isSent && isOnCommands && frame.name === "REQUEST" ? "echo" : "ok",
    value,
    frame,
  };
}
