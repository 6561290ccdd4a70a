import type { CallOptions, SendOptions } from "@hvac/core";
import { InputError } from "@hvac/core";
import type { ErdAccess, Extensions } from "../extensions.js";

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
        write: (days, call) => write("schedule", (limits) => get("schedule").write(days, limits), call),
      },
    }),
  };
}
