const SECRETS = new Set([
  0x0301, // voice module verification link
  0x0415, // Matter pairing code
  0x1171, // keypad PIN
  0x2237, // commercial laundry admin PIN, request
  0x2238, // and status
]);

const DANGERS = new Map([
  [0x0032, "resets the board"],
  [0x0036, "enters service mode"],
  [0x7977, "runs the electric heater in service mode"],
  [0x9435, "restores the factory settings"],
]);

/** Whether an ERD may hold a Wi-Fi credential (0x6000 to 0x60FF), a pairing code or a PIN. */
export function isSecretErd(erd: number): boolean {
  return (erd >= 0x6000 && erd <= 0x60ff) || SECRETS.has(erd);
}

/** What writing this ERD does, if it is a reset or service ERD. */
export function dangerOf(erd: number): string | undefined {
  return DANGERS.get(erd);
}

export function isDangerousErd(erd: number): boolean {
  return DANGERS.has(erd);
}
