import { HvacError } from "./errors.js";

/**
 * Every error code in hvac, with its meaning. Only the keys matter. A driver from outside can add its own with
 * `declare module "@hvac/core" { interface ErrorCodes { MY_CODE: true } }`.
 */
export interface ErrorCodes {
  // Any call

  /** A bad name, value or option. Nothing was sent. */
  INVALID_INPUT: true;
  /** The caller's signal fired. What was already sent may still take effect. */
  ABORTED: true;
  /** `close()` was called before or during the call. */
  CLOSED: true;
  /** A bug: something that is not an `HvacError` was thrown. It is kept as the `cause`. */
  INTERNAL: true;

  // Changing a device

  /** The device is not available, so nothing was sent. */
  OFFLINE: true;
  /** The time for sending ran out first, so nothing was sent. */
  EXPIRED: true;
  /** Too many requests are already waiting in the client, so nothing was sent. */
  QUEUE_FULL: true;
  /** The hub has too many commands for the device, or too many searches running. Nothing was sent. */
  BUSY: true;
  /** Another device answers in the place of the expected one, so nothing was sent. */
  WRONG_DEVICE: true;
  /** A newer change replaced this one, which may already have been sent. */
  SUPERSEDED: true;
  /** The device stayed silent through every retry. It may still have applied the request. */
  NO_REPLY: true;
  /** The change was sent, but could not be read back. */
  UNCONFIRMED: true;
  /** The change was sent, but the device reads back something else. */
  NOT_APPLIED: true;
  /** The device answered, and the answer was no. */
  DEVICE_REFUSED: true;
  /** The device does not have this ERD or feature. */
  NOT_SUPPORTED: true;

  // Networks and serial ports

  /** The host name could not be resolved. */
  HOST_NOT_FOUND: true;
  /** There is no route to the host, or it does not answer a connection. */
  UNREACHABLE: true;
  /** The host is up, but nothing listens on the port. */
  PORT_REFUSED: true;
  /** Another program listens on the local port. */
  ADDRESS_IN_USE: true;
  /** A socket failed for another reason. */
  SOCKET_FAILED: true;
  /** There is no such serial port. */
  PORT_NOT_FOUND: true;
  /** Another program has the serial port open. */
  PORT_BUSY: true;
  /** The serial port failed for another reason. */
  PORT_FAILED: true;
  /** This user may not use the serial port or the Bluetooth adapter. */
  PERMISSION_DENIED: true;
  /** An open serial port, TCP connection or Bluetooth link was lost. */
  DISCONNECTED: true;
  /** An optional package, such as `serialport`, is not installed or did not load. */
  MODULE_MISSING: true;

  // Bluetooth

  /** There is no Bluetooth LE adapter, or its software stopped. */
  NO_ADAPTER: true;
  /** The adapter is switched off or does not answer. */
  ADAPTER_OFF: true;
  /** The device was not seen, or did not accept a connection. */
  NOT_FOUND: true;
  /** The device lacks a GATT characteristic that was asked for. */
  NO_SUCH_CHARACTERISTIC: true;
  /** A Bluetooth operation did not finish in time. */
  BLE_TIMEOUT: true;
  /** Bluetooth failed for another reason. */
  BLE_ERROR: true;

  // GREE

  /** The unit answers a scan, but no key could be agreed with it. */
  BIND_FAILED: true;
  /** A pack could not be decrypted with the key. */
  DECRYPT_FAILED: true;
  /** The address is a gateway's, and none of its units was named. */
  IS_GATEWAY: true;
  /** The unit answers, but without its state. */
  NO_DATA: true;
  /** A heat pump was switched off to change its mode, and could not be switched on again. It may still be off. */
  POWER_NOT_RESTORED: true;
  /** The product is not a known one, so only its raw columns can be used. Nothing was sent. */
  RAW_ONLY: true;
  /** The change does not fit the unit's mode or abilities. Nothing was sent. */
  VALIDATION_FAILED: true;

  // GE

  /** The appliance has no room for another subscription. */
  NO_FREE_SUBSCRIPTION: true;
  /** The value is not of the ERD's size, so it was not written. */
  INCORRECT_SIZE: true;
  /** From a diagnosis: our own frames do not come back, as they must on a GEA2 bus. */
  NO_ECHO: true;
  /** From a diagnosis: our own frames come back, which never happens on GEA3. */
  UNEXPECTED_ECHO: true;
  /** From a diagnosis: bytes arrive, but they form no valid frame. */
  GARBLED: true;

  // VMI

  /** Several devices have the name that was given. */
  AMBIGUOUS_DEVICE: true;
  /** The device lacks a VMI's Bluetooth services. */
  NOT_A_VMI: true;
  /** The adapter cuts the unit's replies short. */
  MTU_TOO_SMALL: true;

  // Bluetooth captures

  /** The file is not in a format that can be read. */
  NOT_A_CAPTURE: true;
  /** The file is damaged from some point on. */
  DAMAGED_CAPTURE: true;
  /** The file is over one of `CAPTURE_LIMITS`. */
  CAPTURE_TOO_LARGE: true;
  /** The file could not be read from the disk. */
  READ_FAILED: true;

  // The hub

  /** No device has this id. */
  UNKNOWN_DEVICE: true;
  /** No open alert has this id. */
  UNKNOWN_ALERT: true;
  /** No scene has this name. */
  UNKNOWN_SCENE: true;
  /** The id is taken, or the same device is already there under another id. */
  DUPLICATE_DEVICE: true;
  /** There is no other device to accept in the place of this one. */
  NO_REPLACEMENT: true;
  /** The unit's schedule was changed since the edit began, so it was not overwritten. */
  SCHEDULE_CONFLICT: true;
  /** A device's option is unknown or has a bad value. */
  INVALID_OPTION: true;
  /** A driver is malformed, or claims a URL scheme that it cannot have. */
  INVALID_DRIVER: true;
  /** A driver threw something that is not an `HvacError`. It is kept as the `cause`. */
  DRIVER_FAILED: true;
  /** Another hub is using the data folder. */
  DATA_DIR_IN_USE: true;
  /** The store's file is damaged. */
  STORE_DAMAGED: true;
  /** The store was written by a newer version, and is left as it is. */
  STORE_TOO_NEW: true;

  // The service

  /** The configuration file has a mistake. The message gives its line. */
  INVALID_CONFIG: true;
  /** The configuration file was edited meanwhile, so it was not overwritten. */
  CONFIG_CONFLICT: true;
  /** The configuration file could not be saved. */
  CONFIG_NOT_WRITABLE: true;
  /** The file that holds the hub's token could not be read. */
  TOKEN_UNREADABLE: true;

  // HTTP

  /** The server could not listen on its address. */
  LISTEN_FAILED: true;
  /** The request has no token, or a wrong one. */
  UNAUTHORIZED: true;
  /** Too many wrong tokens were tried, so requests are refused for a while. */
  TOO_MANY_ATTEMPTS: true;
  /** The hub does not answer to the name in the `Host` header. */
  HOST_NOT_ALLOWED: true;
  /** The hub answers only its authenticating proxies, and the request came from elsewhere. */
  SOURCE_NOT_ALLOWED: true;
  /** The request comes from a page of another site. */
  ORIGIN_NOT_ALLOWED: true;
  /** There is no such route. */
  UNKNOWN_ROUTE: true;
  /** The request's body is over the limit. */
  BODY_TOO_LARGE: true;
  /** The request's body is not declared as JSON. */
  UNSUPPORTED_MEDIA_TYPE: true;
  /** Too many event streams are open. */
  TOO_MANY_STREAMS: true;
  /** This hub keeps no history. */
  NO_HISTORY: true;
  /** This hub runs no automation. */
  NO_AUTOMATION: true;
  /** This hub has no configuration that can be edited. */
  NO_SETTINGS: true;
  /** Matter is off in this hub. */
  NO_MATTER: true;
  /** No paired Matter app has this number. */
  UNKNOWN_FABRIC: true;
  /** The hub knows no address at which a phone could reach it. */
  NO_PHONE_ADDRESS: true;
  /** No pairing code has this id. */
  UNKNOWN_PAIRING: true;
  /** No signed-in phone has this id or name. */
  UNKNOWN_PHONE: true;

  // The command line

  /** No hub answers, or it closed the connection. A change may have reached it first. */
  HUB_UNREACHABLE: true;
  /** No device answered a search. */
  NOTHING_FOUND: true;
  /** The file is not a backup that `hvac backup` made. */
  NOT_A_BACKUP: true;
  /** The backup is cut short or altered, so nothing was restored. */
  BACKUP_DAMAGED: true;
  /** The backup was made by a newer version, so nothing was restored. */
  BACKUP_TOO_NEW: true;
  /** The systemd service could not be installed or did not start. */
  SERVICE_FAILED: true;
  /** The failure came with no code of its own. */
  FAILED: true;

  // Testing

  /** `FakeClock.run` ran out of timers or time before the promise settled. */
  STALLED: true;
}

/** A code that an `HvacError` or a failed `Finding` can have. `ErrorCodes` gives the meaning of each. */
export type ErrorCode = keyof ErrorCodes;

/**
 * Whether `thrown` is an `HvacError` with one of these codes. Unlike a comparison with `error.code`, the compiler
 * refuses a misspelt code.
 *
 * @example
 * if (hasCode(thrown, "OFFLINE", "EXPIRED")) console.log(`Try again later: ${thrown.message}`);
 */
export function hasCode<Code extends ErrorCode>(
  thrown: unknown,
  ...codes: readonly Code[]
): thrown is HvacError & { readonly code: Code } {
  return thrown instanceof HvacError && codes.some((code) => code === thrown.code);
}
