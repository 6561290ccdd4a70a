/** What a client may ask of the server. docs/http.md states the same figures. */
export const LIMITS = {
  bodyBytes: 64 * 1024,
  /** How long a request may take to arrive. Its answer may take longer. */
  requestMs: 30_000,
  /** How long a command may wait to be sent to its device, counted from the arrival of the request's headers. */
  sendWithinMs: 30_000,
  connections: 512,
  discoveryTargets: 64,
  discoverySerialPorts: 8,
  discoveryMs: 30_000,
  diagnoses: 4,
  eventStreams: 32,
  eventBacklogBytes: 4 * 1024 * 1024,
  tokenFailures: 10,
  tokenWindowMs: 60_000,
  loggedRefusals: 50,
  sessionMs: 30 * 86_400_000,
  sessions: 200,
  endedSessions: 1000,
  pairingMs: 5 * 60_000,
  pairingCodes: 20,
  diagnosticsMs: 2000,
} as const;
