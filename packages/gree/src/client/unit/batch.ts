import { NO_BEEP, toCommand } from "../../properties/index.js";
import { encodeCommand, type Columns, type Reply, type Binding } from "../../protocol/index.js";
import { isMacForName } from "../../protocol/mac.js";
import type { Call } from "./call.js";

type Part = Pick<Call, "write" | "silent">;

export interface EncodedCommand {
  readonly data: Uint8Array;
  /** Every column in the command, including the flags that mute the beep. */
  readonly sent: Columns;
}

/** The calls that went out as one `cmd`. */
export interface Batch extends EncodedCommand {
  readonly calls: readonly Call[];
  readonly changesMode: boolean;
  /** The earliest deadline of the calls whose values it carries. */
  readonly sendByMs: number;
}

export const columnsOf = (calls: readonly Part[]): Columns =>
  Object.fromEntries(calls.flatMap(({ write }) => Object.entries(write.columns)));

export const switchesOff = ({ Pow }: Columns): boolean => Pow !== undefined && Number(Pow) === 0;

export const earliestDeadlineMs = (calls: readonly Call[]): number =>
  calls.reduce((earliest, { sendByMs = Infinity }) => Math.min(earliest, sendByMs), Infinity);

/** Throws an `InputError` if the calls do not fit one command. */
export function encodeCalls(binding: Binding, calls: readonly Part[], subMac: string | undefined): EncodedCommand {
  const command = toCommand(columnsOf(calls), { silent: calls.some(({ silent }) => silent) });
  const data = encodeCommand(binding, command, subMac);
  return { data, sent: Object.fromEntries(command.opt.map((name, at) => [name, command.p[at] ?? 0])) };
}

/**
 * For a product that takes one column at a time: the calls for the column whose turn it is. That is the oldest call's,
 * unless one is more urgent.
 */
export function sameColumnCalls(held: readonly Call[]): Call[] {
  const namesOf = (call: Call | undefined): string => Object.keys(call?.write.columns ?? {}).join();
  const off = switchesOff(columnsOf(held)) ? held.findLast(({ write }) => switchesOff(write.columns)) : undefined;
  const names = namesOf(off ?? held.find(({ unpaced }) => unpaced) ?? held[0]);
  return held.filter((call) => namesOf(call) === names);
}

/** Chooses as many of the oldest calls as fit in one command. A call that switches off is always among them. */
export function chooseCalls(held: readonly Call[], encode: (calls: readonly Call[]) => unknown): Call[] {
  const off = switchesOff(columnsOf(held)) ? held.findLast(({ write }) => switchesOff(write.columns)) : undefined;
  for (let count = held.length; count > 0; count--) {
    const calls = held.filter((call, at) => at < count || call === off);
    try {
      encode(calls);
      return calls;
    } catch {
      // Too large: try with one call fewer.
    }
  }
  return off ? [off] : [];
}

/**
 * Whether a reply answers the command that carried `sent`. The values are compared too, so that a late `res` for an
 * older command is not taken as the answer.
 */
export function answers(reply: Reply, sent: Columns, moduleMac: string, subMac: string | undefined): boolean {
  if (reply.kind !== "res" && reply.kind !== "deviceError") return false;
  if (reply.mac !== null && reply.mac !== moduleMac && reply.mac !== subMac) return false;
  const isSent = (name: string): boolean => Object.hasOwn(sent, name);
  if (reply.kind === "deviceError") return ["res", "cmd", ""].includes(reply.type) && reply.cols.every(isSent);
  const agrees = ([name, value]: [string, unknown]): boolean =>
    !isSent(name) || String(sent[name]) === String(value) || isMacForName(name, value, moduleMac);
  // Every silent command has the same no-beep flags, so those cannot show which command a reply is for.
  const distinctive = Object.keys(sent).filter((name) => !(name in NO_BEEP));
  const isNamed = reply.opt.some((name) => (distinctive.length > 0 ? distinctive.includes(name) : isSent(name)));
  return isNamed && Object.entries(reply.p ?? {}).every(agrees);
}
