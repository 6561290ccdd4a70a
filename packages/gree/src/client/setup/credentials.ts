// No message here quotes the password or gives its length, since messages end up in logs.
import { InputError } from "@hvac/core";

const MAX_SSID_BYTES = 32;
const MIN_WPA_BYTES = 8;
const MAX_PASSWORD_BYTES = 64;
/** Some units cut off a longer password. */
const SAFE_PASSWORD_BYTES = 31;
const CONTROL_CHARACTER = /\p{Cc}/u;

function checkText(what: string, value: unknown, maxBytes: number): void {
  if (typeof value !== "string" || value === "") throw new InputError(`${what} is missing.`);
  if (CONTROL_CHARACTER.test(value)) throw new InputError(`${what} holds a line break or another control character.`);
  if (Buffer.byteLength(value) > maxBytes) throw new InputError(`${what} is too long: Wi-Fi allows ${maxBytes} bytes.`);
}

/** Throws an `InputError` for what cannot work, and gives warnings about what may not. */
export function checkCredentials(ssid: string, password: string): string[] {
  checkText("The network's name", ssid, MAX_SSID_BYTES);
  if (password === "") {
    throw new InputError("The Wi-Fi password is empty. Units are not known to join a network that has none.");
  }
  checkText("The Wi-Fi password", password, MAX_PASSWORD_BYTES);
  const warnings: string[] = [];
  const passwordBytes = Buffer.byteLength(password);
  if (passwordBytes > SAFE_PASSWORD_BYTES) {
    warnings.push(`Some units keep only the first ${SAFE_PASSWORD_BYTES} characters of a password, and cannot join.`);
  }
  if (passwordBytes < MIN_WPA_BYTES) warnings.push("The password is shorter than a WPA network allows.");
  if (password !== password.trim()) warnings.push("The password starts or ends with a space, which is sent too.");
  if (/(?<![\d.])[56] ?G(Hz)?(?![a-z])/i.test(ssid)) {
    warnings.push("The network's name suggests 5 or 6 GHz, but units can join only 2.4 GHz networks.");
  }
  return warnings;
}
