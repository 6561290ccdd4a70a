import type { EventEmitter } from "node:events";
import type { Noble } from "@stoprocent/noble";

// Some controllers are said to connect only after a reset, so the third attempt in a row still gets one.
const ATTEMPT_WITH_RESET = 3;

interface Hci extends EventEmitter {
  createLeConn?: (address: string, type: string, parameters: unknown, reset: boolean, token: unknown) => void;
}

/**
 * Stops a started noble from resetting the controller before each connection, which cuts off the adapter's other users.
 * noble has no option for this, so its inner method is wrapped. A version without that method is left as it is.
 */
export function connectWithoutReset(noble: Noble): void {
  const hci = (noble as { _bindings?: { _hci?: Hci } })._bindings?._hci;
  const connect = hci?.createLeConn?.bind(hci);
  if (!hci || !connect) return;
  let attempts = 0;
  hci.on("leConnComplete", (status: number) => {
    if (status === 0) attempts = 0;
  });
  hci.createLeConn = (address, type, parameters, reset, token) =>
    connect(address, type, parameters, ++attempts === ATTEMPT_WITH_RESET && reset, token);
}
