import { Emitter, HvacError, silentLogger, systemClock, toHex, type Clock, type Logger, type Timer } from "@hvac/core";
import type { Advertisement, Characteristic, GattPeer, GattPeripheral, GattSession } from "@hvac/transports";
import {
  commandOf,
  decodeFrame,
  encodeReply,
  GATT,
  type Command,
  type LocalTime,
  type Reply,
  type ScheduleSlot,
  type WeekSlot,
} from "@hvac/vmi-codec";
import { Answers } from "./answers.js";
import {
  checkSettings,
  checkSimulatorOptions,
  type SimulatedModel,
  type SimulatedSettings,
  type SimulatedState,
  type VmiFaults,
  type VmiSimulatorOptions,
} from "./options.js";
import type { VmiQuirks } from "./quirks.js";
import { Unit } from "./unit.js";

export interface VmiSimulatorEvents {
  /** A command arrived and was carried out. Its reply, if it gets one, is yet to be sent. */
  command: [command: Command];
  /** Something else was written: a damaged frame, or one that the codec would never build. */
  ignored: [value: Uint8Array];
}

interface Link {
  readonly peer: GattPeer;
  readonly timers: Set<Timer>;
}

const IDENTITIES = {
  purevent: { address: "00:a0:50:00:00:01", name: "VisionAir" },
  urban: { address: "00:a0:50:00:00:02", name: "Urban" },
};
// As measured on real units; the protocol notes have the sources.
const REPLY_DELAY_MS: Partial<Record<Command["name"], number>> = {
  holiday: 130,
  writeSchedule: 200,
  readProbes: 210,
  readSensors: 280,
  greet: 280,
  clock: 430,
};
const USUAL_DELAY_MS = 180;
const DROP_AFTER_ACK_MS = 50;
const AWAY_AFTER_WRITE_MS = 2000;
const SLOW_RECONNECT_MS = 3000;

// Spoils a frame by inverting its checksum. Two checksum rules are accepted, so if the result happens to satisfy the
// other one, a bit of it is changed again.
function damaged(value: Uint8Array): Uint8Array {
  const checksumOffset = 5 + (value[4] ?? 0);
  const flipped = (mask: number): Uint8Array => value.map((byte, at) => (at === checksumOffset ? byte ^ mask : byte));
  return flipped(decodeFrame(flipped(0xff), "fromDevice").ok ? 0xfe : 0xff);
}

/** A VMI unit behind the GATT interface: reach it with `new MemoryRadio([simulator])`. While idle it keeps no timer. */
export class VmiSimulator extends Emitter<VmiSimulatorEvents> implements GattPeripheral {
  readonly model: SimulatedModel;
  readonly address: string;
  readonly name: string;
  readonly mtu: number;
  readonly characteristics: readonly Characteristic[] = [GATT.replies, GATT.commands];
  /** May be changed or replaced at any time. */
  quirks: VmiQuirks;
  /** May be changed or replaced at any time. */
  faults: VmiFaults;
  readonly #clock: Clock;
  readonly #random: () => number;
  readonly #logger: Logger;
  readonly #unit: Unit;
  readonly #answers: Answers;
  #link: Link | null = null;
  #online = true;
  #awayUntilMs = -Infinity;

  /** Throws an `InputError` for a bad option. */
  constructor(options: VmiSimulatorOptions = {}) {
    const { model = "purevent", clock = systemClock, logger = silentLogger } = checkSimulatorOptions(options);
    super(logger);
    this.model = model;
    this.address = (options.address ?? IDENTITIES[model].address).toLowerCase();
    this.name = options.name ?? IDENTITIES[model].name;
    this.mtu = options.mtu ?? 247;
    this.quirks = { ...options.quirks };
    this.faults = { ...options.faults };
    this.#clock = clock;
    this.#random = options.random ?? Math.random;
    this.#logger = logger;
    const serial = options.serial ?? this.address.replaceAll(":", "").slice(-8);
    this.#unit = new Unit(model, serial.toUpperCase(), clock, () => this.quirks);
    this.#answers = new Answers(this.#unit, () => this.quirks, options.recorded);
    for (const reply of options.recorded ?? []) this.#unit.restore(reply);
    this.setState(options.state ?? {});
  }

  get state(): SimulatedState {
    return this.#unit.state;
  }

  /** Changes the unit as its remote control or the weather would. Nobody is notified. */
  setState(changes: Partial<SimulatedSettings>): void {
    this.#unit.set(checkSettings(changes));
  }

  /** The 24 hours that a Purevent follows. At first: medium from 9 to 17 and else low, all at 16 °C. */
  get schedule(): readonly ScheduleSlot[] {
    return this.#unit.timetable.schedule;
  }

  set schedule(slots: readonly ScheduleSlot[]) {
    this.#unit.reprogram((timetable) => (timetable.schedule = slots));
  }

  /** The seven days that an Urban follows, Monday first. At first they are empty. */
  get week(): readonly (readonly WeekSlot[])[] {
    return this.#unit.timetable.week;
  }

  set week(days: readonly (readonly WeekSlot[])[]) {
    this.#unit.reprogram((timetable) => (timetable.week = days));
  }

  /** What the unit's own clock shows. It starts at local time, and knows nothing of daylight saving. */
  get clockTime(): LocalTime {
    return this.#unit.timetable.time;
  }

  set clockTime(time: LocalTime) {
    this.#unit.reprogram((timetable) => (timetable.time = time));
  }

  /** Set it to `false` to take the unit out of range, which drops the link. */
  get online(): boolean {
    return this.#online;
  }

  set online(online: boolean) {
    this.#online = online;
    if (!online) this.dropLink();
  }

  get connected(): boolean {
    return this.#link !== null;
  }

  get advertisement(): Advertisement | null {
    if (!this.#online || this.#link || this.#clock.nowMs() < this.#awayUntilMs) return null;
    const { address, name } = this;
    return { id: address, address, name, rssi: -60, serviceUuids: [GATT.commands.service] };
  }

  /** Ends the link, if there is one. Replies on their way are lost. */
  dropLink(): void {
    const link = this.#link;
    if (!link) return;
    this.#end(link);
    link.peer.drop();
  }

  /** For a radio to call. Throws with the code `NOT_FOUND` while there is no `advertisement`. */
  accept(peer: GattPeer): GattSession {
    if (!this.advertisement) throw new HvacError("NOT_FOUND", `${this.address} is away, or held by another central`);
    const link = (this.#link = { peer, timers: new Set<Timer>() });
    return {
      onWrite: ({ uuid }, value) => {
        if (this.#link === link && uuid === GATT.commands.uuid) this.#receive(link, value);
      },
      onEnd: () => this.#end(link),
    };
  }

  #end(link: Link): void {
    if (this.#link !== link) return;
    this.#link = null;
    for (const timer of link.timers) timer.cancel();
    if (this.quirks.slowReconnect) this.#awayUntilMs = this.#clock.nowMs() + SLOW_RECONNECT_MS;
  }

  #receive(link: Link, value: Uint8Array): void {
    const frame = decodeFrame(value, "toDevice");
    const command = frame.ok ? commandOf(frame) : null;
    if (!frame.ok || !command) {
      this.#logger.warn(`The simulated VMI ignored ${toHex(value)}: ${frame.ok ? "not a known command" : frame.error}`);
      this.emit("ignored", value);
      return;
    }
    const replies = this.#answers.to(command);
    // Emit before the faults are read, so that a listener can set a fault for this very command.
    this.emit("command", command);
    if (this.quirks.echoesRequests && frame.name === "REQUEST") {
      this.#after(link, 0, () => link.peer.notify(GATT.commands, value));
    }
    this.#reply(link, command, replies);
  }

  #reply(link: Link, { name }: Command, replies: readonly Reply[]): void {
    const { quirks, faults } = this;
    const delayMs = faults.delayMs ?? REPLY_DELAY_MS[name] ?? USUAL_DELAY_MS;
    const wroteSchedule = name === "writeSchedule" && replies.length > 0;
    const goAway = (): void => {
      this.#awayUntilMs = this.#clock.nowMs() + AWAY_AFTER_WRITE_MS;
      this.dropLink();
    };
    if (wroteSchedule && quirks.dropsBeforeAck) {
      this.#after(link, delayMs, goAway);
      return;
    }
    if (this.#happens(faults.drops)) {
      this.#after(link, delayMs, () => this.dropLink());
      return;
    }
    for (const reply of this.#happens(faults.lostReplies) ? [] : replies) {
      const sound = encodeReply(reply, quirks.fullChecksum ? "full" : "short");
      const value = this.#happens(faults.damagedReplies) ? damaged(sound) : sound;
      this.#after(link, delayMs, () => link.peer.notify(GATT.replies, value));
    }
    if (wroteSchedule && quirks.dropsAfterScheduleWrite) this.#after(link, delayMs + DROP_AFTER_ACK_MS, goAway);
  }

  #after(link: Link, delayMs: number, work: () => void): void {
    if (this.#link !== link) return;
    if (delayMs === 0) {
      work();
      return;
    }
    const timer = this.#clock.after(delayMs, () => {
      link.timers.delete(timer);
      work();
    });
    link.timers.add(timer);
  }

  #happens(chance: number | undefined): boolean {
    return !!chance && this.#random() < chance;
  }
}
