import { isDeepStrictEqual } from "node:util";
import type { CallOptions, SendOptions } from "@hvac/core";
import { HvacError, InputError } from "@hvac/core";
import type { ErdAccess, Extensions, ScheduleAccess } from "../extensions.js";
import { parseScheduleDays, type Schedule } from "../model/schedule.js";

export interface RawAccessHost {
  /** Those of the present connection, which changes when the device is replaced. */
  readonly current: () => Extensions;
  readonly onErd: ErdAccess["onValue"];
  readonly write: <Result>(
    label: string,
    send: (options: SendOptions) => Promise<Result>,
    options: CallOptions | undefined,
  ) => Promise<Result>;
}

const erdLabel = (erd: number): string => `ERD 0x${erd.toString(16).toUpperCase().padStart(4, "0")}`;

/** The unit is asked afresh, since its own app and panel change the schedule without the hub hearing of it. */
async function refuseIfChanged(schedule: ScheduleAccess, basedOn: unknown, options: CallOptions): Promise<void> {
  const expected = parseScheduleDays(basedOn);
  if (isDeepStrictEqual((await schedule.read(options)).days, expected)) return;
  throw new HvacError("SCHEDULE_CONFLICT", "The schedule was changed elsewhere meanwhile, so nothing was saved.");
}

/** A connection's extensions, with their writes sent through the device's command queue. */
export function queuedExtensions({ current, onErd, write }: RawAccessHost): Extensions {
  const get = <Name extends keyof Extensions>(name: Name): NonNullable<Extensions[Name]> => {
    const extension = current()[name];
    if (!extension) throw new InputError(`This device no longer has ${name}.`);
    return extension;
  };
  const { columns, erds, frames, schedule } = current();
  return {
    ...(columns && {
      columns: {
        get regularNames() {
          return get("columns").regularNames;
        },
        get optionalNames() {
          return get("columns").optionalNames;
        },
        get scan() {
          return get("columns").scan;
        },
        read: (names, call) => get("columns").read(names, call),
        write(values, call) {
          const label = `columns ${Object.keys({ ...values }).join(", ")}`;
          return write(label, (limits) => get("columns").write(values, limits), call);
        },
      },
    }),
    ...(erds && {
      erds: {
        get deviceId() {
          return get("erds").deviceId;
        },
        get bus() {
          return get("erds").bus;
        },
        get values() {
          return get("erds").values;
        },
        get manifests() {
          return get("erds").manifests;
        },
        onValue: onErd,
        explain: (erd, data) => get("erds").explain(erd, data),
        discovered: (call) => get("erds").discovered(call),
        read: (erd, call) => get("erds").read(erd, call),
        write: (erd, data, call) => write(erdLabel(erd), (limits) => get("erds").write(erd, data, limits), call),
      },
    }),
    ...(frames && {
      frames: { latest: () => get("frames").latest(), refresh: (call) => get("frames").refresh(call) },
    }),
    ...(schedule && {
      schedule: {
        read: (call) => get("schedule").read(call),
        write(days: unknown, { basedOn, ...call }: CallOptions & { readonly basedOn?: unknown } = {}) {
          // The check takes its turn in the queue with the write, so that no other write comes between them.
          const send = async (limits: SendOptions): Promise<Schedule> => {
            if (basedOn !== undefined) await refuseIfChanged(get("schedule"), basedOn, limits);
            return get("schedule").write(days, limits);
          };
          return write("schedule", send, call);
        },
      },
    }),
  };
}
