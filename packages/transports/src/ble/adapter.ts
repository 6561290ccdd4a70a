import { accessSync, constants, statSync } from "node:fs";
import { HvacError, InputError, quote } from "@hvac/core";

/** `hci` is raw HCI, and `dbus` is BlueZ. `auto` becomes one of the two when the stack starts. */
export type Adapter =
  | { readonly kind: "auto" | "hci" | "dbus"; readonly deviceId?: number }
  | { readonly kind: "uart"; readonly path: string }
  | { readonly kind: "platform" };

/** noble's own states, and `silent` for an adapter that never reaches one. */
export type AdapterFault = "unsupported" | "poweredOff" | "unauthorized" | "silent";

const CAP_NET_RAW = 1n << 13n;

export function parseAdapter(name: unknown): Adapter {
  const linux = process.platform === "linux";
  if (name === undefined) {
    // noble's own way to name the adapter for raw HCI holds for BlueZ too.
    const preset = process.env.NOBLE_HCI_DEVICE_ID ?? "";
    return linux ? { kind: "auto", deviceId: /^\d+$/.test(preset) ? Number(preset) : undefined } : { kind: "platform" };
  }
  if (typeof name === "string") {
    if (/^dbus$/i.test(name)) return { kind: "dbus" };
    if (/^hci\d{1,3}$/i.test(name)) return { kind: linux ? "auto" : "hci", deviceId: Number(name.slice(3)) };
    if (/^raw$/i.test(name)) return { kind: "hci" };
    if (/^raw:hci\d{1,3}$/i.test(name)) return { kind: "hci", deviceId: Number(name.slice(7)) };
    if (/[/\\]|^com\d+$/i.test(name)) return { kind: "uart", path: name };
  }
  const given = typeof name === "string" ? `, not ${quote(name)}` : "";
  throw new InputError(
    `The Bluetooth adapter must be a name such as hci0, dbus or raw:hci0, or a serial port's path${given}.`,
  );
}

function messages(adapter: Adapter): Record<AdapterFault, string> {
  if (adapter.kind === "uart") {
    const silent = `The Bluetooth controller at ${adapter.path} does not answer. Check that it has power and HCI firmware, and that no other program has the port`;
    return {
      unsupported: `There is no Bluetooth LE controller at ${adapter.path}. Plug it in; on Linux, see /dev/serial/by-id for its name`,
      unauthorized: `This user may not open ${adapter.path}. Add it to the port's group (sudo usermod -aG dialout $USER) and log in again`,
      poweredOff: silent,
      silent,
    };
  }
  const silent =
    "The Bluetooth adapter does not answer. Turn Bluetooth off and on, or unplug the adapter and put it back";
  if (adapter.kind === "platform") {
    return {
      unsupported: "This machine has no Bluetooth LE adapter. Plug one in",
      unauthorized: "This program may not use Bluetooth. Allow it, or its terminal, in the system's privacy settings",
      poweredOff: "Bluetooth is off. Turn it on in the system's settings",
      silent,
    };
  }
  const poweredOff = "The Bluetooth adapter is off. Run: rfkill unblock bluetooth && bluetoothctl power on";
  const name = adapter.deviceId === undefined ? "" : ` hci${adapter.deviceId}`;
  if (adapter.kind === "dbus") {
    return {
      unsupported: `BlueZ offers no Bluetooth adapter${name}. Plug one in (bluetoothctl list shows them)`,
      unauthorized: "This user may not use BlueZ. Run: sudo usermod -aG bluetooth $USER, and log in again",
      poweredOff,
      silent,
    };
  }
  return {
    unsupported: `There is no Bluetooth LE adapter${name}. Plug one in (bluetoothctl list shows them); a container also needs host networking`,
    unauthorized: `This user may not use the Bluetooth adapter without BlueZ. Use BlueZ (sudo systemctl start bluetooth), or run: sudo setcap cap_net_raw+eip ${process.execPath}`,
    poweredOff,
    silent,
  };
}

const CODES: Record<AdapterFault, string> = {
  unsupported: "NO_ADAPTER",
  poweredOff: "ADAPTER_OFF",
  silent: "ADAPTER_OFF",
  unauthorized: "PERMISSION_DENIED",
};

export function adapterError(adapter: Adapter, fault: AdapterFault): HvacError {
  return new HvacError(CODES[fault], messages(adapter)[fault]);
}

/** Checks that a serial controller's port can be opened, because noble does not say why a port failed to open. */
export function checkPort(adapter: Adapter): void {
  if (adapter.kind !== "uart" || process.platform === "win32") return;
  let fault: AdapterFault = "unsupported";
  try {
    accessSync(adapter.path, constants.R_OK | constants.W_OK);
    if (statSync(adapter.path).isCharacterDevice()) return;
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "EACCES") fault = "unauthorized";
  }
  throw adapterError(adapter, fault);
}

/** Whether the text of Linux's /proc/self/status shows that raw HCI commands will be refused. */
export function lacksRawAccess(status: string): boolean {
  const mask = /^CapEff:\s*([0-9a-f]+)$/m.exec(status)?.[1];
  return mask !== undefined && (BigInt(`0x${mask}`) & CAP_NET_RAW) === 0n;
}
